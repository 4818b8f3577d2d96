//! Prints a specification of N requests and grants that do not meet, one of which lacks its assumption.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pairs: usize = std::env::args().nth(1).ok_or("usage: pairs N")?.parse()?;
    println!("spec Pairs env boolean[{pairs}] r; sys boolean[{pairs}] g;");
    for i in 0..pairs {
        println!("gar G r[{i}] -> next(g[{i}]);\ngar GF !g[{i}];");
        if i != pairs / 2 {
            println!("asm GF !r[{i}];");
        }
    }
    Ok(())
}
