//! A fragment of Spectra's language, with monitors and counters: [`draw`] writes random text in it, and
//! [`Program::read`] says what such text means, also after the product has edited it.
//!
//! The variable with the index `n` is named `vn`. A block's head and its end have their own lines.

mod draw;

pub use self::draw::draw;
use crate::arena::MAX_STATES;
use crate::generate::{next, not, now};
use crate::parse::expression;
use crate::spec::{Constraint, Domain, Element, Expr, Kind, Owner, Player, Spec, Variable, When};

/// The meaning of a text.
#[derive(Default)]
pub struct Program {
    /// An element's ID is its line. A monitor or a counter is one element, at its head.
    pub spec: Spec,
    /// Those that are in the game.
    pub blocks: Vec<Block>,
}

/// A monitor or a counter.
pub struct Block {
    /// The line of its head.
    pub id: i64,
    /// Its index.
    pub variable: usize,
    /// `None` for a monitor.
    pub counter: Option<Counter>,
}

/// The ends of a counter's range that have no `overflow` or `underflow` clause.
#[derive(Default)]
pub struct Counter {
    /// For each such end, the clause that it lacks, and when the counter would pass it.
    pub exits: Vec<(&'static str, Expr)>,
}

impl Program {
    /// `None` if there are too many states for the oracle. Panics on text outside the fragment.
    pub fn read(text: &str) -> Option<Self> {
        let mut program = Self::default();
        let mut lines = text.lines().map(str::trim).zip(1..).skip(1);
        while let Some((line, id)) = lines.next() {
            if let Some(head) = line.strip_suffix('{') {
                let body = lines.by_ref().map(|it| it.0).take_while(|&it| it != "}");
                program.block(id, head, &Vec::from_iter(body.flat_map(statements)));
            } else {
                statements(line).for_each(|it| program.statement(id, it));
            }
        }
        program.drop_unread_blocks();
        (program.spec.states().len() <= MAX_STATES).then_some(program)
    }

    fn declare(&mut self, owner: Owner, domain: Domain) -> usize {
        self.spec.variables.push(Variable { owner, domain });
        self.spec.variables.len() - 1
    }

    fn push(&mut self, id: i64, kind: Kind, constraints: Vec<Constraint>) {
        self.spec.elements.push(Element {
            id,
            kind,
            constraints,
        });
    }

    fn statement(&mut self, id: i64, statement: &str) {
        let (kind, player, rest) = match statement.split_once(' ').expect("a keyword") {
            (keyword @ ("env" | "sys"), rest) => {
                let owner = if keyword == "env" {
                    Owner::Env
                } else {
                    Owner::Sys
                };
                self.declare(owner, domain(rest));
                return;
            }
            ("asm", rest) => (Kind::Assumption, Player::Env, rest),
            ("gar", rest) => (Kind::Guarantee, Player::Sys, rest),
            _ => panic!("`{statement}` is no statement"),
        };
        let constraints = self.assertion(player, rest);
        self.push(id, kind, constraints);
    }

    fn assertion(&mut self, player: Player, text: &str) -> Vec<Constraint> {
        let (tense, text) = match text.split_once(' ') {
            Some((tense @ ("ini" | "G" | "alw" | "GF"), rest)) => (tense, rest),
            _ => ("ini", text),
        };
        let body = expression(text);
        let reads = self.spec.reads(&body);
        let reads_next = reads.iter().any(|it| it.next);
        let reads_system =
            (reads.iter()).any(|it| self.spec.variables[it.variable].owner != Owner::Env);
        let of = |player, when, body| Constraint { player, when, body };
        match tense {
            "ini" => vec![of(player, When::Initial, body)],
            "alw" if !(reads_next || player == Player::Env && reads_system) => vec![
                of(player, When::Initial, body),
                of(player, When::Safety, expression(&format!("next({text})"))),
            ],
            "GF" if reads_next => {
                let held = self.declare(Owner::Aux, Domain::Boolean);
                vec![
                    of(Player::Sys, When::Safety, next(held).op("<->", body)),
                    of(player, When::Justice, now(held)),
                ]
            }
            "GF" => vec![of(player, When::Justice, body)],
            _ => vec![of(player, When::Safety, body)],
        }
    }

    fn block(&mut self, id: i64, head: &str, clauses: &[&str]) {
        let (keyword, declaration) = head.split_once(' ').expect("a keyword");
        let variable = self.declare(Owner::Aux, domain(declaration));
        let (constraints, counter) = if keyword == "monitor" {
            let assertions = clauses
                .iter()
                .flat_map(|it| self.assertion(Player::Sys, it));
            (assertions.collect(), None)
        } else {
            let (constraints, counter) = self.counter(variable, clauses);
            (constraints, Some(counter))
        };
        self.push(id, Kind::Auxiliary, constraints);
        self.blocks.push(Block {
            id,
            variable,
            counter,
        });
    }

    fn counter(&self, variable: usize, clauses: &[&str]) -> (Vec<Constraint>, Counter) {
        let clause = |name| {
            clauses
                .iter()
                .find_map(|it| it.strip_prefix(name)?.strip_prefix(": "))
        };
        let rule = |when, body| Constraint {
            player: Player::Sys,
            when,
            body,
        };
        let (low, high) = self.spec.variables[variable].domain.values().into_inner();
        let starts = clauses.iter().filter(|it| !it.contains(':'));
        let mut rules = Vec::from_iter(starts.map(|it| rule(When::Initial, expression(it))));
        let (mut counter, mut is_idle) = (Counter::default(), Expr::Bool(true));
        let mut add = |condition: Expr, value| {
            is_idle = is_idle.clone().op("&", not(condition.clone()));
            rules.push(rule(
                When::Safety,
                condition.op("->", next(variable).op("=", value)),
            ));
        };
        for (action, change, mode, end, opposite) in [
            ("inc", 1, "overflow", high, low),
            ("dec", -1, "underflow", low, high),
        ] {
            let Some(condition) = clause(action).map(expression) else {
                continue;
            };
            let at_end = |test| {
                condition
                    .clone()
                    .op("&", now(variable).op(test, Expr::Int(end)))
            };
            add(at_end("!="), now(variable).op("+", Expr::Int(change)));
            let landing = match clause(mode) {
                Some("keep") => end,
                Some("modulo") => opposite,
                _ => end + change,
            };
            add(at_end("="), Expr::Int(landing));
            if clause(mode).is_none() {
                counter.exits.push((mode, at_end("=")));
            }
        }
        if let Some(condition) = clause("reset") {
            add(expression(condition), Expr::Int(low));
        }
        let stays = next(variable).op("=", now(variable));
        rules.push(rule(When::Safety, is_idle.op("->", stays)));
        (rules, counter)
    }

    /// Keeps those that a statement reads, directly or through others.
    fn drop_unread_blocks(&mut self) {
        let elements = std::mem::take(&mut self.spec.elements).into_iter();
        let (mut unread, mut kept): (Vec<_>, Vec<_>) =
            elements.partition(|it| it.kind == Kind::Auxiliary);
        loop {
            let bodies = kept.iter().flat_map(|it| &it.constraints);
            let reads = Vec::from_iter(bodies.flat_map(|it| self.spec.reads(&it.body)));
            let is_read = |element: &Element| {
                let mut blocks = self.blocks.iter().filter(|it| it.id == element.id);
                blocks.any(|block| reads.iter().any(|it| it.variable == block.variable))
            };
            match unread.iter().position(is_read) {
                Some(index) => kept.push(unread.remove(index)),
                None => break,
            }
        }
        self.blocks
            .retain(|block| unread.iter().all(|it| it.id != block.id));
        self.spec.elements = kept;
    }
}

fn statements(line: &str) -> impl Iterator<Item = &str> {
    line.split(';').map(str::trim).filter(|it| !it.is_empty())
}

fn domain(declaration: &str) -> Domain {
    if let Some((_, rest)) = declaration.split_once('(') {
        let bounds = rest.split_once(')').and_then(|it| it.0.split_once(".."));
        let (low, high) = bounds.expect("a range");
        let bound = |text: &str| text.parse().expect("a bound");
        Domain::Range(bound(low), bound(high))
    } else if declaration.starts_with('{') {
        Domain::Values(declaration.split(',').count() as i64)
    } else {
        Domain::Boolean
    }
}
