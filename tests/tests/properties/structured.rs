//! Modules beyond brute force, large enough that nodes are collected and variables sifted. Their
//! cores follow from their construction, and every engine and mode must give the same reports.

use std::collections::HashSet;

use spectra_cores_api::module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_api::module::{Domain, ModuleBuilder};
use spectra_cores_api::{
    Analysis, Cancellation, Engine, Event, Module, Observer, Report, Request, analyze_with,
};
use spectra_cores_tests::oracle::{Ids, sorted};

use crate::sameness::assert_same;

/// Notes whether a pass of sifting is logged. Each comes right after a collection.
struct SiftWatch(bool);

impl Observer for SiftWatch {
    fn event(&mut self, _: &Event) {}

    fn log_level(&self) -> log::LevelFilter {
        log::LevelFilter::Debug
    }

    fn log(&mut self, _: log::Level, message: &str) {
        self.0 |= message.starts_with("sifted");
    }
}

/// Compares all modes with each other and with `cores`. Returns the report on all cores, and the
/// engines that sifted.
fn examine(module: &Module, cores: Vec<Ids>) -> (Report, HashSet<Engine>) {
    let mut sifted = HashSet::new();
    let [_, _, all] = [Analysis::Core, Analysis::Repairs, Analysis::All].map(|analysis| {
        assert_same(Request::new(analysis), |request| {
            let mut watch = SiftWatch(false);
            let report = analyze_with(module, request, &mut watch, &Cancellation::new());
            sifted.extend(request.engine.filter(|_| watch.0));
            report.expect("a report")
        })
    });
    assert_eq!(all.cores.clone().map(sorted), Some(sorted(cores)));
    (all, sifted)
}

/// Grants need requests, and clients 0 and 1 do not promise any.
#[test]
fn an_arbiter_starves_the_clients_that_need_not_ask() {
    const CLIENTS: i64 = 5;
    let mut builder = ModuleBuilder::new();
    for i in 0..CLIENTS {
        builder
            .env(format!("r{i}"), Domain::Boolean)
            .sys(format!("g{i}"), Domain::Boolean);
        let others = (0..CLIENTS).filter(|&j| j != i).map(|j| format!("!g{j}"));
        builder
            .guarantee(100 + i, Safety, &format!("next(g{i}) -> r{i}"))
            .guarantee(200 + i, Justice, &format!("g{i}"))
            .guarantee(
                300 + i,
                Safety,
                &format!("g{i} -> {}", Vec::from_iter(others).join(" & ")),
            )
            .guarantee(400 + i, Initial, &format!("!g{i}"));
        if i > 1 {
            builder.assumption(i, Justice, &format!("r{i}"));
        }
    }
    examine(
        &builder.build().expect("a module"),
        vec![vec![100, 200], vec![101, 201]],
    );
}

/// The register `b` takes over `a` in a scrambled order, and each is written as one long formula, so
/// that no order derived from the text is good. An input of all ones breaks guarantee 3 by way of
/// `c`. One of all zeros starves the justice, unless `c` is free to be all ones.
#[test]
fn a_scrambled_pipeline_is_sifted_and_fails_after_its_length() {
    const WIDTH: usize = 9;
    let joined = |term: &dyn Fn(usize) -> String| Vec::from_iter((0..WIDTH).map(term)).join(" & ");
    let mut builder = ModuleBuilder::new();
    for i in 0..WIDTH {
        builder.env(format!("a{i}"), Domain::Boolean);
    }
    for register in ["b", "c"] {
        for i in 0..WIDTH {
            builder.sys(format!("{register}{i}"), Domain::Boolean);
        }
    }
    builder
        .guarantee(
            1,
            Safety,
            &joined(&|i| format!("(next(b{i}) <-> a{})", i * 5 % WIDTH)),
        )
        .guarantee(
            2,
            Safety,
            &joined(&|i| format!("(next(c{i}) <-> b{})", WIDTH - 1 - i)),
        )
        .guarantee(3, Safety, &format!("!({})", joined(&|i| format!("c{i}"))))
        .guarantee(
            4,
            Justice,
            &joined(&|i| format!("(b{i} xor c{})", i * 7 % WIDTH)),
        );
    let (all, sifted) = examine(
        &builder.build().expect("a module"),
        vec![vec![1, 2, 3], vec![1, 2, 4], vec![1, 3, 4]],
    );
    assert_eq!(all.failures.expect("failures")[0].steps, Some(3));
    assert!(sifted.contains(&Engine::Compact), "only {sifted:?} sifted");
}
