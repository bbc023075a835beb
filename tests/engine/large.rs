//! The fast paths, against a plain sort and a plain greedy walk.

use fastrand::Rng;

use crate::inputs::{awkward_doubles, constrain, double_shapes, draw, integer_shapes, orders};
use crate::oracle::{Case, Number, least};

/// Proves each answer optimal, and the same in every order, which is to say by every strategy.
fn check_line<T: Number>(rng: &mut Rng, shape: &str, points: &[T], ps: &[usize]) {
    let mut expected: Vec<(T::Gap, Vec<T>)> = Vec::new();
    for (arrangement, points) in orders(rng, points) {
        let case = Case::line(points);
        let (order, is_first) = (case.order(), expected.is_empty());
        let problem = case.problem().threads(rng.usize(1..=3));
        for (k, &p) in ps.iter().enumerate() {
            let context = format!("{shape}, {arrangement}, n = {}, p = {p}", order.len());
            let solution = problem.solve(p).unwrap();
            let (gap, chosen) = (solution.gap, &solution.indices);
            case.assert_well_formed(&order, chosen, p);
            let values: Vec<T> = chosen.iter().map(|&index| case.points[index]).collect();
            if is_first {
                let smallest = values.windows(2).map(|pair| pair[0].apart(pair[1])).fold(T::UNLIMITED, least);
                assert_eq!(gap, smallest, "{context}");
                assert!(gap == T::UNLIMITED || case.greedy(&order, T::above(gap)).len() < p, "{context}");
                assert!(values[0] == case.points[0] && values.last() == case.points.last(), "{context}");
                let distinct = |values: &[T]| values.chunk_by(|a, b| a == b).count();
                assert_eq!(distinct(&values), p.min(distinct(&case.points)), "{context}");
                assert_eq!(case.problem().assume_sorted(true).solve(p).unwrap(), solution, "{context}");
                expected.push((gap, values));
            } else {
                assert!((gap, values) == expected[k], "{context}");
            }
            let greedy = case.greedy(&order, gap);
            assert!(problem.thin(gap).unwrap() == greedy, "{context}");
            assert!(problem.decide(p, gap).unwrap().unwrap() == greedy[..p], "{context}");
            if gap != T::UNLIMITED {
                assert_eq!(problem.decide(p, T::above(gap)).unwrap(), None, "{context}");
            }
        }
        let gaps: Vec<T::Gap> = expected.iter().map(|answer| answer.0).collect();
        assert_eq!(problem.curve(ps).unwrap(), gaps, "{shape}, {arrangement}");
        assert_eq!(problem.curve(&ps[..2]).unwrap(), gaps[..2], "{shape}, {arrangement}");
    }
}

fn check_lines(seed: u64, n: usize, ps: &[usize]) {
    let mut rng = Rng::with_seed(seed);
    for (shape, points) in double_shapes(&mut rng, n) {
        check_line(&mut rng, shape, &points, ps);
    }
    for (shape, points) in integer_shapes(&mut rng, n) {
        check_line(&mut rng, shape, &points, ps);
    }
}

#[test]
fn lines_that_fit_in_cache_are_exact() {
    for (seed, n) in [(1, 60), (2, 333), (3, 1024), (4, 5_000)] {
        check_lines(seed, n, &[2, 3, 11, n / 20 + 2, n / 5, n / 2, n - 1, n]);
    }
}

#[test]
fn long_lines_are_exact() {
    let n = 150_001;
    check_lines(5, n, &[2, 7, 19, 300, n / 50, n / 9, n / 2]);
}

#[test]
fn sieved_lines_are_exact() {
    for seed in 6..12 {
        check_lines(seed, 30_000, &[2, 3, 4, 5, 6]);
    }
}

fn check_constrained<T: Number>(rng: &mut Rng, case: &Case<T>) {
    let (order, problem) = (case.order(), case.problem());
    let fewest = case.is_required().iter().filter(|&&required| required).count();
    let free = order.len() - fewest;
    let mut ps = [3, free / 40, free / 6, free / 2, free].map(|picks| fewest + picks.min(free));
    rng.shuffle(&mut ps);

    let mut sorted = Case { points: order.iter().map(|&index| case.points[index]).collect(), ..case.clone() };
    sorted.groups = case.groups.as_ref().map(|groups| order.iter().map(|&index| groups[index]).collect());
    sorted.required = (0..order.len()).filter(|&at| case.required.contains(&order[at])).collect();

    for (p, gap) in ps.into_iter().zip(problem.curve(&ps).unwrap()) {
        let solution = problem.solve(p).unwrap();
        case.assert_well_formed(&order, &solution.indices, p);
        assert!(solution.gap == gap && case.score(&solution.indices) == gap, "p = {p}: {case:?}");
        assert!(gap == T::UNLIMITED || case.most(&order, T::above(gap)) < p, "p = {p}: {case:?}");
        let kept = problem.thin(gap).unwrap();
        assert!(kept.len() == case.most(&order, gap) && case.score(&kept) >= gap, "p = {p}: {case:?}");
        for promised in [false, true] {
            let positions = sorted.problem().assume_sorted(promised).solve(p).unwrap().indices;
            assert!(
                positions.iter().map(|&at| order[at]).eq(solution.indices.iter().copied()),
                "p = {p}: {case:?}"
            );
        }
    }
}

#[test]
fn constraints_hold_across_sections_and_legs() {
    let mut rng = Rng::with_seed(20);
    for which in 1..8 {
        for (_, points) in
            double_shapes(&mut rng, 500).into_iter().chain([("", awkward_doubles(&mut rng, 200))])
        {
            let case = constrain(&mut rng, points, which, |span| span * 1.01);
            check_constrained(&mut rng, &case);
        }
        for (_, points) in integer_shapes(&mut rng, 700) {
            let case = constrain(&mut rng, points, which, |span| span.saturating_add(span / 50));
            check_constrained(&mut rng, &case);
        }
    }
}

#[test]
fn many_points_in_groups_are_ordered_and_exact() {
    let (mut rng, n) = (Rng::with_seed(21), 200_000);
    for labels in [1, 2, 25, 20_000] {
        let mut case = Case::line(draw(n, |_| rng.i64(0..1_000_000)));
        case.groups = Some(draw(n, |_| rng.i32(0..labels) - labels / 2));
        let (order, problem) = (case.order(), case.problem().threads(2));
        assert!(problem.thin(0).unwrap() == order);
        for p in [n / 8, n / 2] {
            let solution = problem.solve(p).unwrap();
            case.assert_well_formed(&order, &solution.indices, p);
            let pairs = solution.indices.windows(2).filter(|pair| case.label(pair[0]) == case.label(pair[1]));
            assert_eq!(pairs.map(|pair| case.distance(pair[0], pair[1])).min(), Some(solution.gap));
            assert!(case.most(&order, solution.gap + 1) < p);
        }
    }
}

#[test]
fn circles_of_many_points_are_exact() {
    let mut rng = Rng::with_seed(23);
    let n = 30_000;
    for (shape, points) in double_shapes(&mut rng, n).into_iter().filter(|shape| shape.0 != "overflowing") {
        let case = constrain(&mut rng, points, 1, |span| span * 1.000_01);
        let order = case.order();
        for p in [3, 40, n / 5, n / 2] {
            let solution = case.problem().solve(p).unwrap();
            let (gap, chosen) = (solution.gap, &solution.indices);
            case.assert_well_formed(&order, chosen, p);
            let neighbours = (0..p).map(|rank| case.distance(chosen[rank], chosen[(rank + 1) % p]));
            assert_eq!(neighbours.fold(f64::INFINITY, least), gap, "{shape}, p = {p}");
            assert!(!case.fits_on_circle(&order, p, gap.next_up()), "{shape}, p = {p}");
            // A lone `decide` takes its laps another way, and must choose the same.
            assert!(case.problem().decide(p, gap).unwrap().as_ref() == Some(chosen), "{shape}, p = {p}");
        }
    }
}

/// Shuffled points are sieved, and sorted ones are not.
fn check_sieved_circle<T: Number>(points: Vec<T>, period: T::Gap) {
    let case = Case { period: Some(period), ..Case::line(points) };
    let order = case.order();
    let sorted = Case { points: order.iter().map(|&index| case.points[index]).collect(), ..case.clone() };
    for p in [2, 3] {
        let (solution, expected) = (case.problem().solve(p).unwrap(), sorted.problem().solve(p).unwrap());
        assert_eq!(solution.gap, expected.gap, "p = {p}, period {period:?}");
        assert!(
            expected.indices.iter().map(|&at| order[at]).eq(solution.indices),
            "p = {p}, period {period:?}"
        );
    }
}

#[test]
fn sieved_circles_match_sorted_ones() {
    let mut rng = Rng::with_seed(25);
    for round in 0..20 {
        let n = 33_000 + 2_000 * round;
        check_sieved_circle(draw(n, |_| rng.f64() * 360.0 - 180.0), 360.0);
        check_sieved_circle(draw(n, |_| 1e9 + rng.f64().powf(1.2)), 1.001);
        check_sieved_circle(draw(n, |_| rng.i64(..)), u64::MAX);
        // From many ties to hardly any.
        let period = 3_000 << round;
        check_sieved_circle(draw(n, |_| rng.i64(0..=period)), period as u64);
        // The best triangle has a corner just before the seam, or just after it, or on both.
        let mut points = draw(n, |_| rng.i64(10..2_999_999_999_990));
        points[..4].copy_from_slice(&[
            0,
            3_000_000_000_000 - rng.i64(0..3),
            999_999_999_998,
            1_999_999_999_999,
        ]);
        check_sieved_circle(points, 3_000_000_000_000);
    }
}

#[test]
fn many_required_points_leave_an_exact_gap() {
    let (mut rng, n) = (Rng::with_seed(24), 100_000);
    let mut case = Case::line(draw(n, |i| 1_000 * i as i64 + rng.i64(0..1_000)));
    case.required = (0..n).filter(|_| rng.bool()).collect();
    let required = case.is_required();
    let most = |gap: u64| {
        let mut last = None;
        let mut fits = |i: usize| {
            let clear = |j: usize| case.distance(i, j) >= gap;
            let picked =
                required[i] || last.is_none_or(clear) && (i..n).find(|&j| required[j]).is_none_or(clear);
            last = if picked { Some(i) } else { last };
            picked
        };
        (0..n).filter(|&i| fits(i)).count()
    };
    for p in [case.required.len() + 100, n / 4 * 3] {
        let solution = case.problem().solve(p).unwrap();
        case.assert_well_formed(&Vec::from_iter(0..n), &solution.indices, p);
        let pairs = solution.indices.windows(2).filter(|pair| !(required[pair[0]] && required[pair[1]]));
        assert_eq!(pairs.map(|pair| case.distance(pair[0], pair[1])).min(), Some(solution.gap));
        assert!(most(solution.gap + 1) < p);
    }
}

#[test]
fn weighted_thinning_matches_the_quadratic_program() {
    let mut rng = Rng::with_seed(22);
    for gap in [1, 7, 100, 3_000] {
        let case = Case::line(draw(2_000, |_| rng.i64(0..10_000)));
        let (order, weights) = (case.order(), draw(2_000, |_| f64::from(rng.u8(..))));
        let mut ending_at: Vec<f64> = Vec::new();
        for &index in &order {
            let earlier =
                ending_at.iter().zip(&order).filter(|&(_, &other)| case.distance(index, other) >= gap);
            ending_at.push(weights[index] + earlier.map(|(&total, _)| total).fold(0.0, f64::max));
        }
        let kept = case.problem().weights(&weights).thin(gap).unwrap();
        assert!(case.score(&kept) >= gap);
        assert_eq!(
            kept.iter().map(|&index| weights[index]).sum::<f64>(),
            ending_at.into_iter().fold(0.0, f64::max)
        );
    }
}
