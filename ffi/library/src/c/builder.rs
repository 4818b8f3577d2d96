//! Builds a module call by call. Owners, kinds and players go by their names in the format.

use std::mem::MaybeUninit;

use spectra_cores_api::module::{Bit, Body, Constraint, Domain, Element, ModuleBuilder, Variable};

use super::arguments::{Utf8, array, required};
use super::module::Module;
use super::status::{create, perform};
use crate::failure::{Code, Failure, Outcome};

/// Collects the parts of a module. Variables and bits are numbered from 0 as they are added, and
/// nodes from 2. A `line` of 0 means none.
#[derive(Default)]
pub struct Builder(ModuleBuilder);

fn edit(builder: Option<&mut Builder>) -> Outcome<&mut ModuleBuilder> {
    Ok(&mut required(builder, "builder")?.0)
}

fn add_variable(
    builder: Option<&mut Builder>,
    name: Utf8,
    owner: Utf8,
    line: u32,
    domain: impl FnOnce() -> Outcome<Domain>,
) -> Code {
    perform(|| {
        let mut variable = Variable::new(name.read("name")?, owner.variant("owner")?, domain()?);
        variable.line = (line > 0).then_some(line);
        edit(builder)?.variable(variable);
        Ok(())
    })
}

fn add_constraint(
    builder: Option<&mut Builder>,
    id: i64,
    player: Utf8,
    kind: Utf8,
    body: impl FnOnce() -> Outcome<Body>,
) -> Code {
    perform(|| {
        let constraint = Constraint::new(player.variant("player")?, kind.variant("kind")?, body()?);
        edit(builder)?.constraint(id, constraint)?;
        Ok(())
    })
}

/// Makes an empty builder.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_new(out: Option<&mut MaybeUninit<*mut Builder>>) -> Code {
    create(out, || Ok(Builder::default()))
}

/// Sets the module's name.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_set_name(
    builder: Option<&mut Builder>,
    name: Utf8,
) -> Code {
    perform(|| {
        edit(builder)?.name(name.read("name")?);
        Ok(())
    })
}

/// Adds a boolean variable. `owner` is "env", "sys" or "aux".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_boolean(
    builder: Option<&mut Builder>,
    name: Utf8,
    owner: Utf8,
    line: u32,
) -> Code {
    add_variable(builder, name, owner, line, || Ok(Domain::Boolean))
}

/// Adds an integer variable from `low` to `high`, both included.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_range(
    builder: Option<&mut Builder>,
    name: Utf8,
    owner: Utf8,
    line: u32,
    low: i64,
    high: i64,
) -> Code {
    add_variable(builder, name, owner, line, || Ok(Domain::Range(low, high)))
}

/// Adds a variable with `count` named values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_builder_add_enum(
    builder: Option<&mut Builder>,
    name: Utf8,
    owner: Utf8,
    line: u32,
    values: *const Utf8,
    count: usize,
) -> Code {
    add_variable(builder, name, owner, line, || {
        // SAFETY: the host promises `count` strings.
        let values = unsafe { array(values, count, "values") }?
            .iter()
            .enumerate();
        let values = values.map(|(index, value)| value.read(&format!("values[{index}]")));
        Ok(Domain::values(values.collect::<Outcome<Vec<_>>>()?))
    })
}

/// Says whether a lowering generated the variable `name`, which must have been added, or the
/// engineer declared it. `label` is what a generated one tracks, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_set_generated(
    builder: Option<&mut Builder>,
    name: Utf8,
    generated: bool,
    label: Utf8,
) -> Code {
    perform(|| {
        let (name, label) = (name.read("name")?, label.optional("label")?);
        let unknown = || Failure::new(Code::BadArgument, format!("no variable is named {name:?}"));
        let variable = edit(builder)?.variable_mut(name).ok_or_else(unknown)?;
        let marked = variable.clone().generated(label.filter(|_| generated));
        *variable = if generated { marked } else { marked.declared() };
        Ok(())
    })
}

/// Adds an element under the host's `id`. `kind` is "assumption", "guarantee" or "auxiliary".
/// `text` may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_element(
    builder: Option<&mut Builder>,
    id: i64,
    kind: Utf8,
    line: u32,
    text: Utf8,
) -> Code {
    spectra_cores_builder_add_named_element(builder, id, kind, line, text, Utf8::null())
}

/// The same with a `name`, or NULL. Sentences call an element that has no line by its name.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_named_element(
    builder: Option<&mut Builder>,
    id: i64,
    kind: Utf8,
    line: u32,
    text: Utf8,
    name: Utf8,
) -> Code {
    perform(|| {
        let mut element = Element::new(id, kind.variant("kind")?);
        element.line = (line > 0).then_some(line);
        element.text = text.optional("text")?.map(Into::into);
        element.name = name.optional("name")?.map(Into::into);
        edit(builder)?.element(element);
        Ok(())
    })
}

/// Says that the element `id`, which must have been added, is in `file` and not in the
/// specification's main file.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_set_element_file(
    builder: Option<&mut Builder>,
    id: i64,
    file: Utf8,
) -> Code {
    perform(|| {
        edit(builder)?.file(id, file.read("file")?)?;
        Ok(())
    })
}

/// Adds an expression to the element `id`, which must have been added. `player` is "env" or
/// "sys"; `kind` is "initial", "safety" or "justice".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_expr_constraint(
    builder: Option<&mut Builder>,
    id: i64,
    player: Utf8,
    kind: Utf8,
    expr: Utf8,
) -> Code {
    add_constraint(builder, id, player, kind, || {
        Ok(Body::Expr(expr.read("expr")?.into()))
    })
}

/// Adds a decision diagram to the element `id`, by the number of its root: 0 is false, 1 is true.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_add_node_constraint(
    builder: Option<&mut Builder>,
    id: i64,
    player: Utf8,
    kind: Utf8,
    node: u32,
) -> Code {
    add_constraint(builder, id, player, kind, || Ok(Body::Node(node)))
}

/// Adds `count` bits, from the top of the variable order down. Each is three numbers of `bits`:
/// the variable, the position (0 is the least significant), and 1 for the next state or else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_builder_add_bits(
    builder: Option<&mut Builder>,
    bits: *const u32,
    count: usize,
) -> Code {
    perform(|| {
        // SAFETY: the host promises `count` triples.
        let bits = unsafe { array(bits.cast::<[u32; 3]>(), count, "bits") }?;
        if let Some(index) = bits.iter().position(|&[_, _, next]| next > 1) {
            let cause = format!("`bits[{index}]`: the third number must be 0 or 1");
            return Err(Failure::new(Code::BadArgument, cause));
        }
        let bit = |&[variable, position, next]: &[u32; 3]| {
            Bit::new(variable as usize, position, next == 1)
        };
        edit(builder)?.bits(bits.iter().map(bit));
        Ok(())
    })
}

/// Adds `count` nodes, children before parents. Each is three numbers of `nodes`: the bit, the
/// low child and the high child.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_builder_add_nodes(
    builder: Option<&mut Builder>,
    nodes: *const u32,
    count: usize,
) -> Code {
    perform(|| {
        // SAFETY: the host promises `count` triples.
        let nodes = unsafe { array(nodes.cast::<[u32; 3]>(), count, "nodes") }?;
        edit(builder)?.nodes(nodes.iter().copied());
        Ok(())
    })
}

/// Validates what was added, and makes a module of it. The builder stays usable.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_build(
    builder: Option<&Builder>,
    out: Option<&mut MaybeUninit<*mut Module>>,
) -> Code {
    create(out, || Ok(required(builder, "builder")?.0.build()?.into()))
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_builder_free(builder: Option<Box<Builder>>) {
    drop(builder);
}
