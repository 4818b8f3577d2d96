//! Prints an unrealizable specification of any size: `arbiter N`.
//!
//! N clients share a bus by a four-phase handshake, one at a time. The bus must be busy infinitely
//! often, but nobody need ever ask for it. The elements grow with the square of the clients, and
//! every client is in every core.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let clients: usize = std::env::args().nth(1).ok_or("usage: arbiter N")?.parse()?;
    println!("spec Arbiter sys boolean busy;");
    let mut starts = String::new();
    for i in 0..clients {
        println!(
            "env boolean request{i}; sys boolean grant{i};
            asm ini !request{i};
            asm G request{i} & !grant{i} -> next(request{i});
            asm G grant{i} -> !next(request{i});
            gar ini !grant{i};
            gar G !request{i} & !grant{i} -> !next(grant{i});
            gar G request{i} & grant{i} -> next(grant{i});
            gar G !grant{i} & next(grant{i}) -> next(busy);
            gar GF request{i} <-> grant{i};"
        );
        (0..i).for_each(|other| println!("gar G !grant{i} | !grant{other};"));
        starts += &format!(" | !grant{i} & next(grant{i})");
    }
    println!("gar G !next(busy){starts};\ngar GF busy;");
    Ok(())
}
