//! Where each constraint and each generated variable comes from.

use spectra_cores_module::{BoundValue, Constraint, Module, Position, Span};
use spectra_cores_spectra::read_file;

use crate::support::{read_files, specifications};

const HEAD: &str = "spec Main env boolean[2] r; sys boolean[2] g; sys boolean a;\n";

fn lower(statements: &str) -> Module {
    let read = read_files(&[("main.spectra", format!("{HEAD}{statements}"))]);
    read.unwrap().into_module()
}

fn text_of(span: &Span, module: &Module) -> String {
    let mut files = module.sources().iter();
    let file = files.find(|it| span.file.as_ref().is_none_or(|path| it.path == *path));
    let text = file.unwrap().text.replace("\r\n", "\n");
    let offset = |Position { line, column }| {
        let above = text.split_inclusive('\n').take(line as usize - 1);
        above.flat_map(str::chars).count() + column as usize - 1
    };
    let characters = text.chars().take(offset(span.end));
    characters.skip(offset(span.start)).collect()
}

/// Each constraint, as in ``Safety `g[i]` i=0``, and then what implies it.
fn origins(module: &Module) -> Vec<String> {
    let describe = |constraint: &Constraint| {
        let origin = constraint.origin.as_ref().unwrap();
        let mut line = format!("{:?} `{}`", constraint.kind, text_of(&origin.span, module));
        for (name, value) in &origin.bindings {
            line += &match value {
                BoundValue::Boolean(value) => format!(" {name}={value}"),
                BoundValue::Integer(value) => format!(" {name}={value}"),
                BoundValue::Name(value) => format!(" {name}={value}"),
            };
        }
        line.extend(origin.implied.map(|it| format!(" {it:?}")));
        line
    };
    let constraints = module.elements().iter().flat_map(|it| &it.constraints);
    constraints.map(describe).collect()
}

#[test]
fn each_instance_of_each_conjunct_has_its_text_and_its_values() {
    let module = lower("gar G forall i in Int(0..1). (r[i] -> next(g[i])) & (g[i] | a);");
    assert_eq!(
        origins(&module),
        [
            "Safety `r[i] -> next(g[i])` i=0",
            "Safety `g[i] | a` i=0",
            "Safety `r[i] -> next(g[i])` i=1",
            "Safety `g[i] | a` i=1",
        ]
    );
}

#[test]
fn parameters_come_before_quantified_variables() {
    let module =
        lower("type One = {ON};\ngar all{One k, boolean b}: forall i in Int(1..1). g[i] = b;");
    assert_eq!(module.elements()[0].name.as_deref(), Some("all"));
    assert_eq!(
        origins(&module),
        [
            "Initial `g[i] = b` k=ON b=false i=1",
            "Initial `g[i] = b` k=ON b=true i=1"
        ]
    );
}

#[test]
fn a_counter_implies_that_it_stays_otherwise() {
    let module = lower("counter c(0..3) { c = 0; inc: a; }\ngar GF c = 3;");
    assert_eq!(
        origins(&module),
        [
            "Safety `counter c(0..3) { c = 0; inc: a; }` Counter",
            "Initial `c = 0;`",
            "Safety `inc: a;`",
            "Justice `c = 3`",
        ]
    );
    assert!(!module.variables().iter().any(|it| it.is_generated()));
}

#[test]
fn a_past_operator_implies_the_rules_of_its_variable() {
    let module = lower("gar G forall i in Int(1..1). g[i] -> ONCE(r[i]);\ngar GF next(a);");
    assert_eq!(
        origins(&module),
        [
            "Initial `g[i] -> ONCE(r[i])` i=1 Past",
            "Safety `g[i] -> ONCE(r[i])` i=1 Past",
            "Safety `g[i] -> ONCE(r[i])` i=1",
            "Initial `next(a)` Past",
            "Safety `next(a)` Past",
            "Justice `next(a)`",
        ]
    );
    let once = module
        .variables()
        .iter()
        .find(|it| it.is_generated())
        .unwrap();
    assert_eq!(once.label.as_deref(), Some("ONCE(r[1])"));
    assert_eq!(once.bindings, [("i".into(), BoundValue::Integer(1))]);
}

#[test]
fn a_trigger_implies_its_automaton() {
    let statement = "gar trig [true]*[r[0]] |=> [true]*[a];";
    assert_eq!(
        origins(&lower(statement)),
        ["Initial", "Safety", "Justice"].map(|kind| format!("{kind} `{statement}` Trigger"))
    );
}

#[test]
fn a_pattern_points_into_the_file_that_declares_it() {
    let main = format!("import \"lib.spectra\"\n{HEAD}asm each{{Int(1..1) i}}: seen(r[i]);");
    let library =
        "spec Library // é\r\npattern seen(p) { var boolean s; !s; G next(s) = p; GF s; }";
    let read = read_files(&[("main.spectra", &*main), ("lib.spectra", library)]);
    let module = read.unwrap().into_module();
    assert_eq!(
        origins(&module),
        [
            "Initial `!s` i=1 Pattern",
            "Safety `next(s) = p` i=1 Pattern",
            "Justice `s` i=1 Pattern",
        ]
    );
    let inner = module.variables().last().unwrap();
    assert!(inner.is_generated());
    assert_eq!(inner.bindings, [("i".into(), BoundValue::Integer(1))]);
}

#[test]
fn every_sample_has_its_origins_and_keeps_them_in_a_module_file() {
    let samples = specifications().into_iter();
    let modules = Vec::from_iter(samples.filter_map(|path| read_file(&path).ok()));
    assert!(!modules.is_empty());
    for module in modules.iter().map(|it| it.module()) {
        assert!(origins(module).iter().all(|it| !it.contains("``")));
        assert!(module.elements().iter().all(|it| it.span.is_some()));
        let copy = Module::from_json(module.to_json().as_bytes()).unwrap();
        assert_eq!(copy.variables(), module.variables());
        assert_eq!(copy.elements(), module.elements());
        assert!((0..module.variables().len()).all(|it| copy.label(it) == module.label(it)));
    }
}
