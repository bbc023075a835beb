//! The invariants from which the paper's bounds follow, shown by counting.

use std::collections::BTreeSet;

use crate::support::SEARCHES;
use crate::support::baselines::pairwise;
use crate::support::counter::Counter;
use crate::support::paper::fast_search::preprocess;
use crate::support::paper::greedy;
use crate::support::paper::meter::{Unmetered, Work};
use crate::{Algorithm, for_each_case};

const SIZES: [usize; 6] = [5, 100, 1024, 1025, 10_000, 65_537];

#[test]
fn each_stage_keeps_at_most_twice_its_chains_and_each_round_halves() {
    for_each_case(SIZES, |points, p, case| {
        for (algorithm, searches) in SEARCHES.into_iter().zip([1, 2]) {
            let logs = Counter::solve(algorithm, points, p).1.searches.take();
            assert_eq!(logs.len(), searches);
            for log in &logs {
                assert_eq!(log.stages.len() + 1, log.side.ilog2() as usize, "{case}");
                for (s, &(kept, side)) in (1..).zip(&log.stages) {
                    assert_eq!(side, log.side >> s, "{case}");
                    let d_s = 2 << s;
                    assert!(kept <= 2 * d_s * log.matrices, "stage {s} kept {kept}: {algorithm:?}, {case}");
                }
                // The last stage is the first two rounds, and leaves at most 4n distances.
                assert!(log.remaining.get(2).is_none_or(|&left| left <= 4 * points.len()), "{case}");
                assert!(log.remaining.windows(2).all(|round| round[1] <= round[0] / 2), "{case}");
            }
            assert_eq!(logs[searches - 1].remaining.last(), Some(&0), "{case}");
        }
    });
}

#[test]
fn few_subpaths_are_active_and_they_are_those_with_an_open_distance() {
    let mut seen_active = 0;
    for_each_case(SIZES, |points, p, case| {
        let (subpaths, bracket) = preprocess(points, p, Unmetered).unwrap();
        let (n, log_n) = (points.len() as f64, (points.len() as f64).log2());
        assert!((log_n..2.0 * log_n.ceil()).contains(&(subpaths.length as f64)), "{case}");
        let (mut active, mut remaining) = (0, 0);
        for (t, subpath) in points.chunks(subpaths.length).enumerate() {
            let open = pairwise(subpath).filter(|&distance| bracket.is_open(distance)).count();
            assert_eq!(subpaths.is_active(t * subpaths.length), open > 0, "subpath {t}: {case}");
            active += usize::from(open > 0);
            remaining += open;
        }
        assert!(remaining as f64 <= n / log_n.powi(2), "{remaining} distances in {active} subpaths: {case}");
        seen_active += active;
    });
    assert!(seen_active > 0, "no case has an active subpath");
}

#[test]
fn algorithm_3_counts_as_algorithm_1_does_across_the_bracket() {
    let mut rng = fastrand::Rng::with_seed(5);
    for_each_case([5, 100, 1025, 10_000], |points, p, case| {
        let (subpaths, bracket) = preprocess(points, p, Unmetered).unwrap();
        // The answer can change only at a distance, so try those, their successors and both ends.
        let within = points.chunks(subpaths.length).flat_map(pairwise);
        let across: Vec<_> = (0..40).map(|_| rng.usize(..points.len())).collect();
        let gaps: BTreeSet<_> = within
            .chain(across.windows(2).map(|ends| (points[ends[0]] - points[ends[1]]).abs().to_bits()))
            .chain([bracket.low, bracket.last_open, rng.u64(bracket.low..=bracket.last_open)])
            .flat_map(|k| [k, k.saturating_add(1)])
            .filter(|&k| bracket.is_open(k))
            .collect();
        let ps: Vec<_> = (1..=points.len()).collect();
        for k in gaps {
            let most = ps.partition_point(|&p| greedy::test(points, k, p, Unmetered));
            assert!(subpaths.test(k, most, Unmetered), "k = {k}: {case}");
            assert!(!subpaths.test(k, most + 1, Unmetered), "k = {k}: {case}");
        }
    });
}

#[test]
fn algorithm_3_takes_n_log_log_n_over_log_n_steps() {
    for_each_case([1024, 65_537], |points, p, case| {
        let (subpaths, bracket) = preprocess(points, p, Unmetered).unwrap();
        let (counter, n, length) = (Counter::default(), points.len() as f64, subpaths.length as f64);
        subpaths.test(bracket.low + 1, p, &counter);
        let (lookups, scans) = ((n / length).ceil() * (length.log2() + 4.0), n / n.log2().powi(2) * length);
        assert!(counter.total() as f64 <= lookups + scans, "{} steps: {case}", counter.total());
    });
}

#[test]
fn tests_are_as_few_as_the_theorems_need_and_all_else_is_linear() {
    for_each_case([1 << 8, 1 << 12, 1 << 17], |points, p, case| {
        let (n, log_n) = (points.len(), (points.len() as f64).log2());
        // Two tests in each stage, and a binary search of 4n distances.
        let whole_search = 3.0 * log_n + 3.0;
        // Two tests in each of `log c + log log n` stages, and `2 + 2 log log n` rounds, both rounded up.
        let preprocessing = 4.0 * log_n.log2() + 5.0;
        for algorithm in SEARCHES {
            let (most_greedy, most_faster, most_steps) = match algorithm {
                Algorithm::MatrixSearch => (whole_search, 0.0, 250),
                _ => (preprocessing, whole_search, 400),
            };
            let counter = Counter::solve(algorithm, points, p).1;
            let (greedy, faster) = (counter.greedy_tests.get(), counter.faster_tests.get());
            assert!((1.0..=most_greedy).contains(&(greedy as f64)), "{greedy} tests: {algorithm:?}, {case}");
            assert!(faster as f64 <= most_faster, "{faster} faster tests: {algorithm:?}, {case}");
            let steps = (counter.total() - counter.steps(Work::Tests)) / n;
            assert!(steps <= most_steps, "{steps} steps a point besides tests: {algorithm:?}, {case}");
        }
    });
}
