//! Random text in the shapes of real specifications, with their usual slips.

use fastrand::Rng;

use crate::spec::{Domain, Owner, Variable};

/// The lines of this seed's text. Each statement and each clause has one to itself.
pub fn draw(seed: u64) -> Vec<String> {
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        variables: Vec::new(),
        lines: vec!["spec Random".into()],
    };
    let (has_monitor, has_counter) = (writer.rng.bool(), writer.rng.bool());
    // Only one variable has three values, which leaves the oracle room for a fix that widens it.
    let wide = if has_counter {
        2
    } else {
        writer.rng.usize(..2)
    };
    writer.variable(Owner::Env, wide == 0);
    writer.variable(Owner::Sys, wide == 1);
    if !(has_monitor && has_counter) {
        writer.variable(Owner::Env, false);
    }
    let monitor = has_monitor.then(|| writer.monitor());
    let counter = has_counter.then(|| writer.counter());
    for _ in 0..writer.rng.u8(..3) {
        writer.statement(Owner::Env);
    }
    for variable in monitor.into_iter().chain(counter) {
        let (premise, demand) = (writer.test(variable, false), writer.atom(Owner::Sys, true));
        writer.lines.push(format!("gar G {premise} -> {demand};"));
    }
    for _ in 0..writer.rng.u8(1..5) {
        writer.statement(Owner::Sys);
    }
    writer.lines
}

struct Writer {
    rng: Rng,
    variables: Vec<Variable>,
    lines: Vec<String>,
}

impl Writer {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn declare(&mut self, owner: Owner, domain: Domain) -> usize {
        self.variables.push(Variable { owner, domain });
        self.variables.len() - 1
    }

    fn variable(&mut self, owner: Owner, is_wide: bool) {
        let (domain, written) = match is_wide {
            true => self.pick(&[
                (Domain::Range(0, 2), "Int(0..2)"),
                (Domain::Values(3), "{E0, E1, E2}"),
            ]),
            false => (Domain::Boolean, "boolean"),
        };
        let keyword = if owner == Owner::Env { "env" } else { "sys" };
        let index = self.declare(owner, domain);
        self.lines.push(format!("{keyword} {written} v{index};"));
    }

    /// Each clause is left out now and then.
    fn block(&mut self, head: String, clauses: &[(u8, String)]) {
        self.lines.push(format!("{head} {{"));
        for (position, (percent, clause)) in clauses.iter().enumerate() {
            if position == 0 || self.rng.u8(..100) < *percent {
                self.lines.push(format!("  {clause};"));
            }
        }
        self.lines.push("}".into());
    }

    fn monitor(&mut self) -> usize {
        let (set, clear) = (self.any_atom(), self.any_atom());
        let index = self.declare(Owner::Aux, Domain::Boolean);
        let clauses = [
            (100, format!("G {set} -> next(v{index})")),
            (85, format!("ini !v{index}")),
            (70, format!("G !({set}) & {clear} -> !next(v{index})")),
            (15, format!("G {clear} -> !next(v{index})")),
            (
                70,
                format!("G !({set}) & !({clear}) -> next(v{index}) = v{index}"),
            ),
        ];
        self.block(format!("monitor boolean v{index}"), &clauses);
        index
    }

    fn counter(&mut self) -> usize {
        let (up, down) = (self.any_atom(), self.any_atom());
        let index = self.declare(Owner::Aux, Domain::Range(0, 2));
        let other = self.pick(&["dec", "reset"]);
        let [over, under] = [(); 2].map(|()| self.pick(&["keep", "modulo"]));
        let clauses = [
            (100, format!("v{index} = {}", self.pick(&[0, 0, 1, 2]))),
            (80, format!("inc: {up}")),
            (60, format!("{other}: !({up}) & {down}")),
            (50, format!("overflow: {over}")),
            (50, format!("underflow: {under}")),
        ];
        self.block(format!("counter v{index}(0..2)"), &clauses);
        index
    }

    fn statement(&mut self, player: Owner) {
        let keyword = if player == Owner::Env { "asm" } else { "gar" };
        // Now and then an assumption is written as a guarantee.
        let owner = if self.rng.u8(..8) == 0 {
            Owner::Env
        } else {
            player
        };
        let (other, own) = (self.any_atom(), self.atom(owner, false));
        let connective = self.pick(&["&", "|", "->"]);
        let body = match self.rng.u8(..8) {
            0 => format!("ini {own}"),
            1 => format!("alw {} -> {own}", self.atom(Owner::Env, false)),
            2..5 => format!("G {other} -> {}", self.atom(owner, true)),
            5 => format!("GF {other} {connective} {own}"),
            _ => format!("GF {own}"),
        };
        self.lines.push(format!("{keyword} {body};"));
    }

    fn any_atom(&mut self) -> String {
        let variable = self.rng.usize(..self.variables.len());
        self.test(variable, false)
    }

    fn atom(&mut self, owner: Owner, next: bool) -> String {
        let owned = (0..self.variables.len()).filter(|&it| self.variables[it].owner == owner);
        let variable = self.pick(&Vec::from_iter(owned));
        self.test(variable, next)
    }

    fn test(&mut self, variable: usize, next: bool) -> String {
        let name = match next {
            true => format!("next(v{variable})"),
            false => format!("v{variable}"),
        };
        let value = self.rng.u8(..3);
        match self.variables[variable].domain {
            Domain::Boolean => format!("{}{name}", self.pick(&["", "!"])),
            Domain::Values(_) => format!("{name} {} E{value}", self.pick(&["=", "!="])),
            Domain::Range(..) => {
                format!("{name} {} {value}", self.pick(&["=", "=", "!=", "<", ">="]))
            }
        }
    }
}
