//! An analysis of a selection answers as the oracle does for a module that has only those elements.

use fastrand::Rng;
use serde_json::Value;
use spectra_cores_api::{Analysis, Module, Request, analyze};
use spectra_cores_tests::oracle::{Ids, sorted};
use spectra_cores_tests::spec::{Element, Kind, Owner, Read, Spec, When};

use crate::case::{Case, for_each_case, specs};

/// The module in which the element with the index `n` is named `s{n}` and stands on line `n + 1`.
fn named(module: &Module) -> Module {
    let mut json: Value = serde_json::from_str(&module.to_json()).unwrap();
    for (index, element) in json["elements"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .enumerate()
    {
        (element["name"], element["line"]) = (format!("s{index}").into(), (index + 1).into());
    }
    Module::from_json(json.to_string().as_bytes()).unwrap()
}

/// Whether it has the shape of a past operator's definition, which would outlive it.
fn may_define_for(element: &Element, kept: &Spec) -> bool {
    let reads = |element: &Element, when: Option<When>, variable| {
        let mut own =
            (element.constraints.iter()).filter(|it| when.is_none_or(|when| it.when == when));
        own.any(|it| {
            [false, true]
                .iter()
                .any(|&next| it.body.mentions(Read { variable, next }))
        })
    };
    (0..kept.variables.len()).any(|variable| {
        kept.variables[variable].owner == Owner::Aux
            && reads(element, Some(When::Initial), variable)
            && reads(element, Some(When::Safety), variable)
            && kept.elements.iter().any(|it| reads(it, None, variable))
    })
}

#[test]
fn a_selection_is_analysed_as_if_the_rest_were_not_written() {
    let (mut changed_verdicts, mut claims) = (0, [0, 0]);
    for_each_case(specs(120), |whole| {
        let (mut rng, elements) = (Rng::with_seed(whole.seed), &whole.spec.elements);
        let mut draw =
            |tenths| Vec::from_iter((0..elements.len()).filter(|_| rng.u8(..10) < tenths));
        let only = (whole.seed % 3 != 0).then(|| draw(7));
        let without = (whole.seed % 3 != 1).then(|| draw(2));
        let is_kept = |index: usize| {
            let is_chosen = |only: &Vec<usize>| match elements[index].kind {
                _ if only.contains(&index) => true,
                Kind::Guarantee => false,
                Kind::Assumption => only.iter().all(|&it| elements[it].kind != Kind::Assumption),
                Kind::Auxiliary => true,
            };
            only.as_ref().is_none_or(is_chosen) && !without.iter().flatten().any(|&it| it == index)
        };
        let (kept, omitted): (Vec<_>, Vec<_>) = (0..elements.len()).partition(|&it| is_kept(it));
        let mut spec = whole.spec.clone();
        spec.elements = kept.iter().map(|&it| elements[it].clone()).collect();
        if omitted
            .iter()
            .any(|&it| may_define_for(&elements[it], &spec))
        {
            return;
        }
        let mut case = Case::new(whole.seed, spec);
        case.module = named(&whole.module);
        changed_verdicts += usize::from(case.cores.is_empty() != whole.cores.is_empty());

        let item = |&index: &usize| match index % 2 {
            0 => format!("s{index}"),
            _ => (index + 1).to_string(),
        };
        let list = |indexes: &Vec<usize>| Vec::from_iter(indexes.iter().map(item)).join(",");
        let ids = |indexes: &Vec<usize>| sorted(indexes.iter().map(|&it| elements[it].id));
        let select = |mut request: Request| {
            (request.only, request.without) = (only.as_ref().map(list), without.as_ref().map(list));
            request
        };
        for request in case.requests(Analysis::ALL) {
            let echo = case.answer(&select(request)).selection.expect("an echo");
            assert_eq!(echo.only, only.as_ref().map(ids));
            assert_eq!(echo.without, without.as_ref().map(ids));
        }
        if let Some(named) = only.as_ref().map(ids) {
            let claim = Ids::from_iter(
                named
                    .into_iter()
                    .filter(|it| case.oracle.guarantees.contains(it)),
            );
            let report = analyze(&case.module, &select(Request::new(Analysis::Verify))).unwrap();
            assert_eq!(report.is_core, Some(case.cores.contains(&claim)));
            claims[usize::from(case.cores.contains(&claim))] += 1;
        }
    });
    assert!(
        changed_verdicts > 0 && !claims.contains(&0),
        "{changed_verdicts}, {claims:?}"
    );
}
