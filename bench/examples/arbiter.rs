//! Prints an unrealizable module of any size: `arbiter CLIENTS`.
//!
//! Clients share a bus by a four-phase handshake, one at a time. The bus must be busy infinitely
//! often, but nobody need ever ask for it. The elements grow with the square of the clients, and
//! every client is in every core.

use std::error::Error;
use std::io::{self, Write};

use spectra_cores_api::module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_api::module::{Domain, ModuleBuilder};

fn main() -> Result<(), Box<dyn Error>> {
    let clients: usize = std::env::args()
        .nth(1)
        .ok_or("usage: arbiter CLIENTS")?
        .parse()?;
    let mut module = ModuleBuilder::new();
    module.name("Arbiter").sys("busy", Domain::Boolean);
    let (mut assumptions, mut guarantees) = (Vec::new(), Vec::new());
    for client in 0..clients {
        let (request, grant) = (format!("request{client}"), format!("grant{client}"));
        assumptions.extend([
            (Initial, format!("!{request}")),
            (Safety, format!("{request} & !{grant} -> next({request})")),
            (Safety, format!("{grant} -> !next({request})")),
        ]);
        guarantees.extend([
            (Initial, format!("!{grant}")),
            (Safety, format!("!{request} & !{grant} -> !next({grant})")),
            (Safety, format!("{request} & {grant} -> next({grant})")),
            (Safety, format!("!{grant} & next({grant}) -> next(busy)")),
            (Justice, format!("{request} <-> {grant}")),
        ]);
        guarantees.extend((0..client).map(|other| (Safety, format!("!{grant} | !grant{other}"))));
        module
            .env(request, Domain::Boolean)
            .sys(grant, Domain::Boolean);
    }
    let starts: Vec<_> = (0..clients)
        .map(|client| format!(" | !grant{client} & next(grant{client})"))
        .collect();
    guarantees.extend([
        (Safety, format!("!next(busy){}", starts.concat())),
        (Justice, "busy".into()),
    ]);

    let mut ids = 1..;
    for ((kind, expr), id) in assumptions.iter().zip(&mut ids) {
        module.assumption(id, *kind, expr);
    }
    for ((kind, expr), id) in guarantees.iter().zip(&mut ids) {
        module.guarantee(id, *kind, expr);
    }
    Ok(io::stdout().write_all(module.build()?.to_json().as_bytes())?)
}
