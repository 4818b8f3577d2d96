//! Whatever the text, the reader returns: with a module that loads again, or with errors that render.

use std::{fs, panic};

use fastrand::Rng;
use spectra_cores_api::Module;
use spectra_cores_spectra::read_bytes;

use crate::support::specifications;

/// Whether the text was accepted.
fn survives(bytes: &[u8]) -> bool {
    let outcome = panic::catch_unwind(|| match read_bytes("garbage", bytes) {
        Ok(read) => Module::from_json(read.module().to_json().as_bytes())
            .map(|_| true)
            .unwrap(),
        Err(errors) => {
            assert!(errors.iter().count() > 0);
            // The reader turns a panic of its own into an error.
            assert!(
                !errors
                    .iter()
                    .any(|error| error.message().starts_with("internal error"))
            );
            let is_active = |character: char| character.is_control() && character != '\n';
            assert!(!errors.render(false).contains(is_active));
            false
        }
    });
    outcome.unwrap_or_else(|_| panic!("on b\"{}\"", bytes.escape_ascii()))
}

/// The tokens of the fuzzer's dictionary.
fn tokens() -> Vec<&'static str> {
    let lines = include_str!("../../fuzz/spectra.dict").lines();
    lines
        .filter_map(|line| line.strip_prefix('"')?.strip_suffix('"'))
        .collect()
}

#[test]
fn mutated_specifications_never_panic() {
    let (tokens, mut accepted) = (tokens(), 0);
    let texts: Vec<_> = specifications()
        .iter()
        .map(|path| fs::read(path).unwrap())
        .collect();
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let mut text = rng.choice(&texts).unwrap().clone();
        for _ in 0..rng.u8(1..4) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.usize(..8));
            let donor = rng.choice(&texts).unwrap();
            let patch = match rng.u8(..4) {
                0 => Vec::new(),
                1 => vec![rng.u8(..)],
                2 => format!(" {} ", rng.choice(&tokens).unwrap()).into_bytes(),
                _ => donor[rng.usize(..donor.len())..]
                    .iter()
                    .copied()
                    .take(rng.usize(..40))
                    .collect(),
            };
            text.splice(start..end, patch);
        }
        accepted += usize::from(survives(&text));
    }
    assert!(accepted > 100, "too few mutants get past the parser");
}

#[test]
fn random_tokens_and_bytes_never_panic() {
    let tokens = tokens();
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let soup: Vec<_> = (0..rng.u8(..30))
            .map(|_| *rng.choice(&tokens).unwrap())
            .collect();
        survives(format!("spec Soup sys boolean x; {}", soup.join(" ")).as_bytes());
        let noise: Vec<u8> = (0..rng.u8(..60)).map(|_| rng.u8(..)).collect();
        assert!(!survives(&noise));
    }
}

#[test]
fn depth_and_length_never_overflow_the_stack() {
    let shapes = [
        ("gar G ", "(", "x", ")", ";"),
        ("gar G ", "!", "x", "", ";"),
        ("gar G ", "PREV ", "x", "", ";"),
        ("gar G ", "x -> ", "x", "", ";"),
        ("gar G ", "x & ", "x", "", ";"),
        ("gar G ", "x S ", "x", "", ";"),
        ("gar G 1 = ", "1 + ", "1", "", ";"),
        ("gar G ", "forall i in Int(0..1). ", "x", "", ";"),
        ("gar G ", "x[", "0", "]", ";"),
        ("gar trig [x] |=> ", "~", "[x]", "", ";"),
        ("gar trig [x] |=> ", "[x] | ", "[x]", "", ";"),
        ("define d[1] := ", "{", "1", "}", ";"),
    ];
    for (head, open, middle, close, tail) in shapes {
        for count in [30, 200, 20_000] {
            let (open, close) = (open.repeat(count), close.repeat(count));
            survives(
                format!("spec Deep sys boolean x; {head}{open}{middle}{close}{tail}").as_bytes(),
            );
        }
    }
    let chain: String = (0..20_000)
        .map(|n| format!("d{n} := !d{};\n", n + 1))
        .collect();
    survives(format!("spec Deep define {chain} d20000 := true; gar G d0;").as_bytes());
}
