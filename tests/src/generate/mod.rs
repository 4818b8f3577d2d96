//! Draws small specifications from a seed. Uniformly random formulas are almost always trivial, so
//! most constraints follow shapes of real specifications (reactions, latches, counters, monitors,
//! response patterns), and a guarantee that is unrealizable alone is usually drawn again.

mod edit;

use fastrand::Rng;

pub use self::edit::edited;
use crate::arena::MAX_STATES;
use crate::oracle::Oracle;
use crate::spec::When::{Initial, Justice, Safety};
use crate::spec::{
    Constraint, Domain, Element, Expr, Kind, Owner, Player, Read, Spec, Variable, When,
};

/// The specification of this seed.
pub fn spec(seed: u64) -> Spec {
    let mut rng = Rng::with_seed(seed);
    loop {
        let mut generator = Generator::with_variables(rng.fork());
        generator.write_assumptions();
        generator.write_guarantees();
        rng.shuffle(&mut generator.spec.elements);
        // Half of all draws are realizable, and those test little.
        let oracle = Oracle::new(&generator.spec);
        if generator.percent(25) || !oracle.is_realizable(&oracle.assumptions, &oracle.guarantees) {
            return generator.spec;
        }
    }
}

/// A specification whose assumptions matter: it is realizable, but not without them. Then, in
/// one of five, an assumption is made to bind the system as a guarantee would.
pub fn spec_with_needed_assumptions(seed: u64) -> Spec {
    let mut rng = Rng::with_seed(seed);
    loop {
        let mut generator = Generator::with_variables(rng.fork());
        for _ in 0..generator.rng.u8(2..=4) {
            let constraints = generator.constraints(Player::Env);
            generator.push(Kind::Assumption, constraints);
        }
        for _ in 0..generator.rng.u8(1..=4) {
            let constraints = generator.constraints(Player::Sys);
            generator.push(Kind::Guarantee, constraints);
        }
        // The pattern comes last, so that nothing else reads its variable.
        if let Some(pattern) = generator.response(Player::Env, 50) {
            generator.push(Kind::Assumption, pattern);
        }
        let oracle = Oracle::new(&generator.spec);
        let is_realizable = |assumptions| oracle.is_realizable(assumptions, &oracle.guarantees);
        if is_realizable(&oracle.assumptions) && !is_realizable(&[]) {
            if generator.percent(20) {
                let demands = generator.constraints(Player::Sys);
                generator.spec.elements[0].constraints.extend(demands);
            }
            rng.shuffle(&mut generator.spec.elements);
            return generator.spec;
        }
    }
}

/// The specification of this seed, in which the first input never changes.
pub fn spec_with_frozen_input(seed: u64) -> Spec {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        spec: spec(seed),
    };
    let variables = &generator.spec.variables;
    if let Some(input) = variables.iter().position(|it| it.owner == Owner::Env) {
        let stays = Constraint {
            player: Player::Env,
            when: Safety,
            body: next(input).op("=", now(input)),
        };
        generator.push(Kind::Assumption, vec![stays]);
    }
    generator.spec
}

const ANYONE: &[Owner] = &[Owner::Env, Owner::Sys, Owner::Aux];
const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];

/// One or two constraints on the variables of `spec`.
pub fn claim(spec: &Spec, seed: u64) -> Vec<Constraint> {
    let (rng, spec) = (Rng::with_seed(seed), spec.clone());
    let mut generator = Generator { rng, spec };
    let constraints = (0..generator.rng.u8(1..3)).map(|_| {
        let when = generator.pick(&[Initial, Safety, Safety, Justice]);
        sys(when, generator.body(Player::Sys, when))
    });
    constraints.collect()
}

pub(crate) fn now(variable: usize) -> Expr {
    Expr::Read(Read {
        variable,
        next: false,
    })
}

pub(crate) fn next(variable: usize) -> Expr {
    Expr::Read(Read {
        variable,
        next: true,
    })
}

pub(crate) fn not(operand: Expr) -> Expr {
    Expr::Not(Box::new(operand))
}

fn sys(when: When, body: Expr) -> Constraint {
    Constraint {
        player: Player::Sys,
        when,
        body,
    }
}

struct Generator {
    rng: Rng,
    spec: Spec,
}

impl Generator {
    fn with_variables(rng: Rng) -> Self {
        let spec = Spec::default();
        let mut generator = Self { rng, spec };
        generator.declare_variables();
        generator
    }

    fn percent(&mut self, chance: u8) -> bool {
        self.rng.u8(..100) < chance
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn declare_variables(&mut self) {
        let wishes = [
            (Owner::Sys, 100),
            (Owner::Env, 97),
            (Owner::Sys, 65),
            (Owner::Env, 25),
        ];
        for (owner, chance) in wishes {
            let size = self.pick(&[1, 2, 3, 3, 3, 3, 4, 5, 6]);
            let low = self.pick(&[0, 0, 1, -1, -7]);
            let range = Domain::Range(low, low + size - 1);
            let domain = self.pick(&[
                Domain::Boolean,
                Domain::Boolean,
                range,
                range,
                Domain::Values(size),
            ]);
            if self.percent(chance) {
                self.declare(owner, domain);
            }
        }
        self.rng.shuffle(&mut self.spec.variables);
    }

    /// The new variable, if there is room for its states.
    fn declare(&mut self, owner: Owner, domain: Domain) -> Option<usize> {
        let variables = &mut self.spec.variables;
        let states: usize = variables
            .iter()
            .map(|variable| variable.domain.size())
            .product();
        (states * domain.size() <= MAX_STATES).then(|| {
            variables.push(Variable { owner, domain });
            variables.len() - 1
        })
    }

    fn push(&mut self, kind: Kind, constraints: Vec<Constraint>) -> i64 {
        loop {
            let id = match self.rng.u8(..20) {
                0 => self.pick(&[i64::MIN, i64::MAX, 1 << 53 | 1]),
                _ => self.rng.i64(-9..40),
            };
            if self.spec.elements.iter().all(|element| element.id != id) {
                self.spec.elements.push(Element {
                    id,
                    kind,
                    constraints,
                });
                return id;
            }
        }
    }

    fn write_assumptions(&mut self) {
        for _ in 0..self.rng.u8(..=3) {
            let constraints = self.constraints(Player::Env);
            self.push(Kind::Assumption, constraints);
        }
        if let Some(mut pattern) = self.response(Player::Env, 25) {
            // No lowering does this, but the format allows it.
            if self.percent(10) {
                pattern.push(sys(Justice, now(self.spec.variables.len() - 1)));
            }
            self.push(Kind::Assumption, pattern);
        }
    }

    fn write_guarantees(&mut self) {
        if self.percent(25) {
            let event = self.atom(ANYONE, now);
            if let Some(seen) = self.declare(Owner::Aux, Domain::Boolean) {
                self.push(Kind::Auxiliary, vec![sys(Initial, not(now(seen)))]);
                let update = next(seen).op("<->", now(seen).op("|", event));
                self.push(Kind::Auxiliary, vec![sys(Safety, update)]);
            }
        }
        if let Some(pattern) = self.response(Player::Sys, 20) {
            self.push(Kind::Guarantee, pattern);
        }
        let wanted = self.pick(&[0, 1, 3, 5, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8]);
        let is_guarantee = |element: &&Element| element.kind != Kind::Assumption;
        while self.spec.elements.iter().filter(is_guarantee).count() < wanted {
            let constraints = self.constraints(Player::Sys);
            let id = self.push(Kind::Guarantee, constraints);
            if self.percent(90) && !self.is_realizable_alone(id) {
                self.spec.elements.pop();
            }
        }
    }

    fn is_realizable_alone(&self, id: i64) -> bool {
        let mut alone = self.spec.clone();
        alone
            .elements
            .retain(|element| element.kind == Kind::Assumption || element.id == id);
        let oracle = Oracle::new(&alone);
        oracle.is_realizable(&oracle.assumptions, &[id])
    }

    /// With this chance in percent: "every request is answered", lowered to an automaton.
    fn response(&mut self, player: Player, chance: u8) -> Option<Vec<Constraint>> {
        let (request, answer) = (self.atom(ANYONE, now), self.atom(owned_by(player), now));
        let waiting = self
            .percent(chance)
            .then(|| self.declare(Owner::Aux, Domain::Boolean))??;
        let update = now(waiting).op("|", request).op("&", not(answer));
        Some(vec![
            sys(Initial, not(now(waiting))),
            sys(Safety, next(waiting).op("<->", update)),
            Constraint {
                player,
                when: Justice,
                body: not(now(waiting)),
            },
        ])
    }

    fn constraints(&mut self, player: Player) -> Vec<Constraint> {
        let times: &[When] = match self.rng.u8(..100) {
            0..2 => &[],
            2..14 => &[Initial],
            14..50 => &[Safety],
            50..80 => &[Justice],
            80..86 => &[Initial, Safety],
            86..92 => &[Safety, Justice],
            92..94 => &[Initial, Initial],
            94..96 => &[Safety, Safety],
            96..98 => &[Justice, Justice],
            _ => &[Justice, Initial],
        };
        times
            .iter()
            .map(|&when| Constraint {
                player,
                when,
                body: self.body(player, when),
            })
            .collect()
    }

    fn body(&mut self, player: Player, when: When) -> Expr {
        // Now and then a player speaks of the other's variables: for the environment, of values
        // that it cannot know.
        let own = if self.percent(12) {
            ANYONE
        } else {
            owned_by(player)
        };
        match when {
            Safety => self.step(own),
            Initial if player == Player::Env && self.percent(15) => self.step(ANYONE),
            _ if self.percent(55) => self.atom(own, now),
            _ => {
                let connective = self.pick(&["&", "&", "|", "->", "<->", "xor"]);
                self.atom(ANYONE, now).op(connective, self.atom(own, now))
            }
        }
    }

    fn step(&mut self, own: &[Owner]) -> Expr {
        let Some(variable) = self.variable(own) else {
            return self.atom(ANYONE, now);
        };
        let counts = matches!(self.spec.variables[variable].domain, Domain::Range(..));
        let change = match self.rng.u8(..10) {
            0..3 if counts => {
                let bound = now(variable).op(self.pick(&["+", "-"]), Expr::Int(self.rng.i64(0..2)));
                next(variable).op(self.pick(&COMPARISONS), bound)
            }
            0..5 => {
                let mut twin = self.rng.clone();
                let before = test(&mut twin, &self.spec, variable, now);
                before.op("->", test(&mut self.rng, &self.spec, variable, next))
            }
            5 => next(variable).op(self.pick(&["=", "!="]), now(variable)),
            6 => return self.atom(ANYONE, now).op("|", self.atom(ANYONE, now)),
            _ => {
                let connective = self.pick(&["->", "->", "<->"]);
                return self.condition(own).op(connective, self.atom(own, next));
            }
        };
        if self.percent(30) {
            self.condition(own).op("->", change)
        } else {
            change
        }
    }

    /// Something that whoever sets `own` can see.
    fn condition(&mut self, own: &[Owner]) -> Expr {
        if own.contains(&Owner::Sys) && self.percent(30) {
            self.atom(&[Owner::Env], next)
        } else {
            self.atom(ANYONE, now)
        }
    }

    fn variable(&mut self, owners: &[Owner]) -> Option<usize> {
        let variables = &self.spec.variables;
        let owned = (0..variables.len()).filter(|&index| owners.contains(&variables[index].owner));
        self.rng.choice(owned.collect::<Vec<_>>())
    }

    fn atom(&mut self, owners: &[Owner], read: fn(usize) -> Expr) -> Expr {
        match self.variable(owners) {
            Some(variable) if self.percent(99) => test(&mut self.rng, &self.spec, variable, read),
            _ => Expr::Bool(self.rng.bool()),
        }
    }
}

fn owned_by(player: Player) -> &'static [Owner] {
    match player {
        Player::Env => &[Owner::Env],
        Player::Sys => &[Owner::Sys],
    }
}

/// A statement about one variable. Equal generators give the same one, which makes a latch.
fn test(rng: &mut Rng, spec: &Spec, variable: usize, read: fn(usize) -> Expr) -> Expr {
    let domain = spec.variables[variable].domain;
    let (subject, value) = (read(variable), rng.i64(domain.values()));
    let equality = if rng.u8(..3) == 0 { "!=" } else { "=" };
    let comparison = COMPARISONS[rng.usize(..COMPARISONS.len())];
    match domain {
        Domain::Boolean if value == 1 => subject,
        Domain::Boolean => not(subject),
        Domain::Values(_) => subject.op(equality, Expr::Value(value)),
        Domain::Range(low, _) => match rng.u8(..10) {
            0 => {
                let offset = subject.op("-", Expr::Int(low));
                let operator = if rng.bool() { "mod" } else { "/" };
                offset
                    .op(operator, Expr::Int(2))
                    .op(equality, Expr::Int(rng.i64(0..2)))
            }
            1 => subject
                .op("*", Expr::Int(-3))
                .op(comparison, Expr::Int(-3 * value + 1)),
            2..5 => subject.op(comparison, Expr::Int(value)),
            _ => subject.op(equality, Expr::Int(value)),
        },
    }
}
