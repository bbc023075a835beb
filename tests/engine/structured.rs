//! All seven calls on large, structured inputs, where the speed-ups take over from one another: ticks with
//! outages, grids, ties and bursts, as one run, as runs and as logs, and some with a few late rows.

use std::ops::Range;
use std::panic;

use dispersion::Keep;
use fastrand::Rng;
use oracle::c_api::{Functions, Lengths, agrees_with_less_room};
use oracle::{Answer, Case, Oracle, Question};
use support::inputs::{Generate, Layout, Names, Table, Weights, arbitrary_permutation, log_uniform};

use crate::check::{Constraints, RULES_BY_RANK, ask, check, check_thin_and_assign};

/// The oracle's methods for weights, circles and intervals are the slow ones, so they get at most this
/// many points.
const MAX_POINTS_WITH_OPTIONS: usize = 100_000;

/// Half of the seeds give one run, and the others count through the other layouts and the names.
fn draw_case<T: Functions + Generate>(rng: &mut Rng, seed: usize, sizes: Range<usize>) -> Case<T> {
    let n = sizes.start * log_uniform(rng, sizes.end / sizes.start) + rng.usize(..1_000);
    let turn = seed / 2;
    let layout = if seed % 2 == 0 { Layout::OneRun } else { Layout::ALL[1 + turn % (Layout::ALL.len() - 1)] };
    let names = Names::ALL[turn % Names::ALL.len()];
    let late_rows = if rng.u8(..4) == 0 { log_uniform(rng, 10) } else { 0 };
    let mut case = Case::of_table(Table::draw(rng, n, layout, names).with_late_rows(rng, late_rows));
    match rng.u8(..8) {
        0 => case = case.rearranged(&arbitrary_permutation(rng, n)),
        1 => case.assume_sorted = case.is_sorted(),
        _ => {}
    }
    case.threads = rng.usize(1..=2);
    case
}

/// The C function must give the same with no room for the indices, and with too little.
fn check_less_room<T: Functions>(
    rng: &mut Rng,
    case: &Case<T>,
    question: &Question<T::Gap>,
    answer: &Answer<T::Gap>,
) {
    let capacity = rng.usize(..=answer.indices.len());
    let agrees = agrees_with_less_room(case, Lengths::of(case), question, answer, capacity);
    assert!(agrees, "with room for none or for {capacity}: {question:?} on {case:?}");
}

/// Checks `solve`, `decide` and `curve` for sparse and for dense picks, and returns the best gaps.
fn check_choosing<T: Functions>(rng: &mut Rng, oracle: &Oracle<T>) -> Vec<T::Gap> {
    let case = oracle.case;
    let n = case.points.len();
    // One point of each group is free, and leaves the gap unlimited.
    let fewest = oracle.groups(&oracle.order).count() + oracle.required_count + 1;
    let ps = [log_uniform(rng, n), n / log_uniform(rng, 40)].map(|picks| (fewest + picks).min(n));
    let mut gaps = Vec::new();
    for p in ps {
        let solution = check(oracle, &Question::Solve { p });
        check_less_room(rng, case, &Question::Solve { p }, &solution);
        let best = solution.gaps[0];
        check(oracle, &Question::Decide { p, gap: if rng.bool() { best } else { T::above(best) } });
        gaps.push(best);
    }
    assert_eq!(ask(case, &Question::Curve { ps: ps.to_vec() }).gaps, gaps, "{ps:?} on {case:?}");
    gaps
}

/// The distance across a few points somewhere. At that gap the picks are dense in some phases of a
/// timeline, and sparse in others.
fn local_distance<T: Functions>(rng: &mut Rng, oracle: &Oracle<T>) -> T::Gap {
    let steps = log_uniform(rng, 100);
    let first = rng.usize(..oracle.order.len() - steps);
    oracle.case.direct_distance(oracle.order[first], oracle.order[first + steps])
}

fn check_without_options<T: Functions>(rng: &mut Rng, case: &Case<T>) {
    let oracle = Oracle::new(case);
    let pausing = Case { keep: Keep::AfterPause, ..case.clone() };
    let pausing = Oracle::new(&pausing);
    let mut gaps = check_choosing(rng, &oracle);
    gaps.push(local_distance(rng, &oracle));
    gaps.push(T::above(local_distance(rng, &oracle)));
    for &gap in &gaps {
        for oracle in [&oracle, &pausing] {
            let thinned = check_thin_and_assign(oracle, gap);
            check_less_room(rng, oracle.case, &Question::Thin { gap }, &thinned);
        }
    }
    check(&oracle, &Question::Split { limit: gaps[0] });
    check(&oracle, &Question::Split { limit: gaps[2] });
}

/// One random choice of options, with each call that takes them.
fn check_with_options<T: Functions>(rng: &mut Rng, case: Case<T>) {
    let constraints = Constraints { period: rng.u8(..3) == 0, required: rng.bool(), groups: false };
    let mut case = constraints.apply(rng, case);
    let gap = local_distance(rng, &Oracle::new(&case));
    if rng.u8(..4) == 0 {
        case.tolerance = T::scaled(gap, 0.25);
    }
    let gap = if rng.bool() { gap } else { check_choosing(rng, &Oracle::new(&case))[0] };

    let pattern = Weights::any_summable(rng);
    match rng.u8(..4) {
        0 => {}
        1 => case = Case { keep: RULES_BY_RANK[rng.usize(..2)], ..case.weighted(rng, pattern) },
        _ => case = Case { period: T::ZERO, ..case.weighted(rng, pattern) },
    }
    let length = T::scaled(gap, 2.0 * rng.f64());
    let case = case.with_ends(rng, length);
    let oracle = Oracle::new(&case);
    let kept = check_thin_and_assign(&oracle, gap).indices.len();
    let p = (oracle.required_count + log_uniform(rng, 30)).min(kept);
    let interval_gap = if rng.bool() { T::ZERO } else { gap };
    let questions = [
        Question::Solve { p },
        Question::ThinIntervals { gap: interval_gap },
        Question::Split { limit: gap },
    ];
    for question in questions.iter().filter(|question| case.is_supported(question)) {
        check(&oracle, question);
    }
}

fn check_seed<T: Functions + Generate>(rng: &mut Rng, seed: usize, sizes: Range<usize>) {
    let case = draw_case::<T>(rng, seed, sizes);
    check_without_options(rng, &case);
    if case.points.len() <= MAX_POINTS_WITH_OPTIONS {
        check_with_options(rng, case);
    }
}

fn check_seeds(seeds: Range<usize>, sizes: Range<usize>) {
    for seed in seeds {
        let outcome = panic::catch_unwind(|| {
            let rng = &mut Rng::with_seed(seed as u64);
            let check = if rng.bool() { check_seed::<f64> } else { check_seed::<i64> };
            check(rng, seed, sizes.clone());
        });
        if let Err(failure) = outcome {
            // The library silences the panic hook while any thread is in a C call.
            println!("seed {seed}: {}", failure.downcast_ref::<String>().map_or("", String::as_str));
            panic::resume_unwind(failure);
        }
    }
}

#[test]
fn every_call_agrees_with_plain_methods_on_thousands_of_rows() {
    check_seeds(0..120, 1_000..20_000);
}

#[test]
fn every_call_agrees_with_plain_methods_on_100_000_rows() {
    check_seeds(1_000..1_012, 70_000..210_000);
}

/// Words with one stride are marked by arithmetic, those with a dropout row by row, and the rest by lanes.
#[test]
fn ticks_with_dropouts_are_thinned_at_each_dense_stride() {
    let rng = &mut Rng::with_seed(1);
    for (rarity, run_length) in [(30, 100_000), (300, 7_001), (5_000, 150), (5_000, 100_000)] {
        let ticks: Vec<i64> = (0..60_000).filter(|_| rng.usize(..rarity) != 0).collect();
        // Each run starts its clock again.
        let labels = ticks.iter().map(|tick| (tick / run_length) as i32).collect();
        let points = ticks.iter().map(|tick| tick % run_length).collect();
        let case = Case { groups: Some(labels), ..Case::line(points) };
        let oracle = Oracle::new(&case);
        for gap in [1, 2, 3, 7, 13] {
            check_thin_and_assign(&oracle, gap);
        }
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn every_call_agrees_with_plain_methods_on_more_tables() {
        check_seeds(2_000..2_160, 2_000..100_000);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn every_call_agrees_with_plain_methods_on_a_million_rows() {
        check_seeds(3_000..3_008, 300_000..1_500_000);
    }
}
