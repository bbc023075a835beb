//! Every question, for every p and every combination of constraints, against every subset.

use fastrand::Rng;

use crate::inputs::{awkward_doubles, awkward_integers, constrain, draw};
use crate::oracle::{Case, Number};

fn check<T: Number>(rng: &mut Rng, case: &Case<T>) {
    let (n, problem, order) = (case.points.len(), case.problem(), case.order());
    let subsets: Vec<(Vec<usize>, T::Gap)> = (0..1usize << n)
        .filter(|set| case.required.iter().all(|index| set >> index & 1 == 1))
        .map(|set| (0..n).filter(|index| set >> index & 1 == 1).collect::<Vec<_>>())
        .map(|chosen| (chosen.clone(), case.score(&chosen)))
        .collect();
    let ps: Vec<usize> = (subsets[0].0.len()..=n).rev().collect();
    let curve = problem.curve(&ps).unwrap();

    for (&p, &gap) in ps.iter().zip(&curve) {
        let mut scores = subsets.iter().filter(|subset| subset.0.len() == p).map(|subset| subset.1);
        assert!(
            scores.clone().all(|score| score <= gap) && scores.any(|score| score == gap),
            "p = {p}: {case:?}"
        );
        let solution = problem.solve(p).unwrap();
        case.assert_well_formed(&order, &solution.indices, p);
        // The text tells -0.0 from 0.0.
        assert_eq!(
            format!("{:?}", solution.gap),
            format!("{:?}", case.score(&solution.indices)),
            "p = {p}: {case:?}"
        );
        assert_eq!(solution.gap, gap, "p = {p}: {case:?}");

        let witness = problem.decide(p, gap).unwrap().expect("the best gap is feasible");
        case.assert_well_formed(&order, &witness, p);
        assert!(case.score(&witness) >= gap, "p = {p}: {case:?}");
        if gap != T::UNLIMITED {
            assert_eq!(problem.decide(p, T::above(gap)).unwrap(), None, "p = {p}: {case:?}");
        }

        let allowed = subsets.iter().filter(|subset| subset.1 >= gap).map(|subset| &subset.0);
        let kept = problem.thin(gap).unwrap();
        case.assert_well_formed(&order, &kept, allowed.clone().map(Vec::len).max().unwrap());
        assert!(case.score(&kept) >= gap, "thin at {gap:?}: {case:?}");
        assert_eq!(case.most(&order, gap), kept.len(), "the oracle for large inputs: {case:?}");

        if case.period.is_none() {
            assert_eq!(problem.weights(&vec![0.1; n]).thin(gap).unwrap(), kept, "equal weights: {case:?}");
            // Sums of these are exact as integers, but not as doubles; the second scale overflows doubles.
            let units = draw(n, |_| [0, 1, 2, 3, 1 << 60, 3 << 60][rng.usize(..6)]);
            let scale = [1.0, 2f64.powi(962)][rng.usize(..2)];
            let heaviest = problem.weights(&draw(n, |i| units[i] as f64 * scale)).thin(gap).unwrap();
            let total = |chosen: &Vec<usize>| chosen.iter().map(|&index| units[index]).sum::<u128>();
            assert!(
                case.score(&heaviest) >= gap && case.required.iter().all(|index| heaviest.contains(index))
            );
            assert_eq!(Some(total(&heaviest)), allowed.map(total).max(), "{units:?} at {gap:?}: {case:?}");
        }
    }
    assert_eq!(problem.decide(n + 1, T::ZERO).unwrap(), None);
}

#[test]
fn doubles_match_every_subset() {
    let mut rng = Rng::with_seed(1);
    for round in 0..12_000 {
        let points = awkward_doubles(&mut rng, 1 + round % 9);
        let case = constrain(&mut rng, points, (round % 8) as u8, |span| span * 1.1);
        check(&mut rng, &case);
    }
}

#[test]
fn integers_match_every_subset() {
    let mut rng = Rng::with_seed(2);
    for round in 0..6_000 {
        let points = awkward_integers(&mut rng, 1 + round % 9);
        let case = constrain(&mut rng, points, (round % 8) as u8, |span| span.saturating_add(span / 3));
        check(&mut rng, &case);
    }
}

#[test]
fn no_points_is_a_valid_problem() {
    check(&mut Rng::with_seed(3), &Case::<f64>::line(Vec::new()));
}

#[test]
fn a_distance_is_a_difference_and_not_a_sum() {
    // The first pair passes `b >= a + gap` alone, and the second `b - a >= gap` alone.
    for (a, b, gap, feasible) in [(0.4, 0.5, 0.1, false), (0.3, 0.9, 0.9 - 0.3, true)] {
        assert_eq!(
            dispersion::Problem::new(&[a, b]).decide(2, gap).unwrap().is_some(),
            feasible,
            "{a} {b} {gap}"
        );
    }
}
