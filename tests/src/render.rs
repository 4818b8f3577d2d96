//! Writes a specification in the module format, as awkwardly as the format allows: bits come in any
//! order, unused ones may be missing, and diagrams hold junk for codes outside a domain.

use std::collections::HashMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::spec::{Domain, Expr, Read, Spec};

/// How constraints are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As text.
    Expr,
    /// As decision diagrams.
    Node,
    /// Each in either way.
    Mixed,
}

impl Form {
    /// Every form.
    pub const ALL: [Self; 3] = [Self::Expr, Self::Node, Self::Mixed];
}

/// The module's JSON. The seed decides only what has no meaning.
pub fn module(spec: &Spec, form: Form, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut diagrams = Diagrams::new(spec, rng.fork());
    let mut elements = Vec::new();
    for element in &spec.elements {
        let mut constraints = Vec::new();
        for constraint in &element.constraints {
            let mut written = json!({"player": constraint.player, "type": constraint.when});
            if form == Form::Node || form == Form::Mixed && rng.bool() {
                written["node"] = diagrams.add(&constraint.body).into();
            } else {
                written["expr"] = text(&constraint.body).into();
            }
            constraints.push(written);
        }
        elements.push(json!({"id": element.id, "kind": element.kind, "constraints": constraints}));
    }
    let variables = spec.variables.iter().enumerate().map(|(index, variable)| {
        let domain = match variable.domain {
            Domain::Boolean => json!("boolean"),
            Domain::Range(low, high) => json!({"range": [low, high]}),
            Domain::Values(count) => {
                json!({"values": (0..count).map(|value| text(&Expr::Value(value))).collect::<Value>()})
            }
        };
        let name = text(&Expr::Read(Read { variable: index, next: false }));
        json!({"name": name, "owner": variable.owner, "type": domain})
    });
    let mut module = json!({
        "format": "gr1-module",
        "version": 1,
        "variables": variables.collect::<Value>(),
        "elements": elements,
    });
    if form != Form::Expr {
        let bit = |bit: &Bit| json!([bit.read.variable, bit.position, u8::from(bit.read.next)]);
        module["bits"] = diagrams.bits.iter().map(bit).collect();
        module["nodes"] = json!(diagrams.nodes);
    }
    module.to_string()
}

/// An expression as both a module and Spectra write it.
pub fn text(expr: &Expr) -> String {
    match expr {
        Expr::Bool(truth) => truth.to_string(),
        Expr::Int(value) if *value < 0 => format!("({value})"),
        Expr::Int(value) => value.to_string(),
        Expr::Value(index) => format!("E{index}"),
        Expr::Read(Read {
            variable,
            next: false,
        }) => format!("v{variable}"),
        Expr::Read(Read {
            variable,
            next: true,
        }) => format!("next(v{variable})"),
        Expr::Not(operand) => format!("(!{})", text(operand)),
        Expr::Binary(left, operator, right) => {
            format!("({} {operator} {})", text(left), text(right))
        }
    }
}

#[derive(Clone, Copy)]
struct Bit {
    read: Read,
    position: u32,
}

/// Reduced ordered diagrams, made by trying every code of the variables that a body mentions.
struct Diagrams<'a> {
    spec: &'a Spec,
    rng: Rng,
    bits: Vec<Bit>,
    nodes: Vec<[usize; 3]>,
    unique: HashMap<[usize; 3], usize>,
}

impl<'a> Diagrams<'a> {
    fn new(spec: &'a Spec, mut rng: Rng) -> Self {
        let constraints = || {
            spec.elements
                .iter()
                .flat_map(|element| &element.constraints)
        };
        let mut bits = Vec::new();
        for (index, variable) in spec.variables.iter().enumerate() {
            for position in 0..variable.domain.size().next_power_of_two().ilog2().max(1) {
                for read in [false, true].map(|next| Read {
                    variable: index,
                    next,
                }) {
                    if constraints().any(|constraint| constraint.body.mentions(read)) || rng.bool()
                    {
                        bits.push(Bit { read, position });
                    }
                }
            }
        }
        if rng.u8(..4) > 0 {
            rng.shuffle(&mut bits);
        }
        Self {
            spec,
            rng,
            bits,
            nodes: Vec::new(),
            unique: HashMap::new(),
        }
    }

    fn add(&mut self, body: &Expr) -> usize {
        self.expand(body, 0, &mut vec![[0; 2]; self.spec.variables.len()])
    }

    /// `codes` holds each variable's current and next code, as the bits above `level` set them.
    fn expand(&mut self, body: &Expr, level: usize, codes: &mut [[i64; 2]]) -> usize {
        let Some(&Bit { read, position }) = self.bits.get(level) else {
            return self.leaf(body, codes);
        };
        let low = self.expand(body, level + 1, codes);
        if !body.mentions(read) {
            return low;
        }
        codes[read.variable][usize::from(read.next)] ^= 1 << position;
        let high = self.expand(body, level + 1, codes);
        codes[read.variable][usize::from(read.next)] ^= 1 << position;
        if low == high {
            return low;
        }
        *self
            .unique
            .entry([level, low, high])
            .or_insert_with_key(|&node| {
                self.nodes.push(node);
                self.nodes.len() + 1
            })
    }

    fn leaf(&mut self, body: &Expr, codes: &[[i64; 2]]) -> usize {
        let domain = |variable: usize| self.spec.variables[variable].domain;
        let outside = |variable: usize| {
            codes[variable]
                .iter()
                .any(|&code| code >= domain(variable).size() as i64)
        };
        if (0..codes.len()).any(outside) {
            return usize::from(self.rng.bool());
        }
        let value = |Read { variable, next }| {
            domain(variable).values().start() + codes[variable][usize::from(next)]
        };
        usize::from(body.evaluate(&value) == 1)
    }
}
