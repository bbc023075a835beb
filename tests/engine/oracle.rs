//! The definitions, written as plainly as possible.

use std::fmt::Debug;

use dispersion::{Coordinate, Problem};

pub trait Number: Coordinate + Copy + PartialOrd + Debug {
    const UNLIMITED: Self::Gap;
    const ZERO: Self::Gap;
    fn apart(self, other: Self) -> Self::Gap;
    fn minus(period: Self::Gap, direct: Self::Gap) -> Self::Gap;
    fn above(gap: Self::Gap) -> Self::Gap;
}

impl Number for f64 {
    const UNLIMITED: f64 = f64::INFINITY;
    const ZERO: f64 = 0.0;
    fn apart(self, other: f64) -> f64 {
        (self - other).abs()
    }
    fn minus(period: f64, direct: f64) -> f64 {
        period - direct
    }
    fn above(gap: f64) -> f64 {
        gap.next_up()
    }
}

impl Number for i64 {
    const UNLIMITED: u64 = u64::MAX;
    const ZERO: u64 = 0;
    fn apart(self, other: i64) -> u64 {
        self.abs_diff(other)
    }
    fn minus(period: u64, direct: u64) -> u64 {
        period - direct
    }
    fn above(gap: u64) -> u64 {
        gap + 1
    }
}

pub fn least<G: PartialOrd>(a: G, b: G) -> G {
    if b < a { b } else { a }
}

#[derive(Clone, Debug)]
pub struct Case<T: Number> {
    pub points: Vec<T>,
    pub period: Option<T::Gap>,
    pub required: Vec<usize>,
    pub groups: Option<Vec<i32>>,
}

impl<T: Number> Case<T> {
    pub fn line(points: Vec<T>) -> Self {
        Self { points, period: None, required: Vec::new(), groups: None }
    }

    pub fn problem(&self) -> Problem<'_, T> {
        let problem =
            Problem::new(&self.points).period(self.period.unwrap_or(T::ZERO)).required(&self.required);
        self.groups.as_ref().map_or(problem, |groups| problem.groups(groups))
    }

    pub fn label(&self, index: usize) -> i32 {
        self.groups.as_ref().map_or(0, |groups| groups[index])
    }

    pub fn is_required(&self) -> Vec<bool> {
        let mut flags = vec![false; self.points.len()];
        self.required.iter().for_each(|&index| flags[index] = true);
        flags
    }

    pub fn distance(&self, i: usize, j: usize) -> T::Gap {
        let direct = self.points[i].apart(self.points[j]);
        self.period.map_or(direct, |period| least(direct, T::minus(period, direct)))
    }

    /// The smallest distance that counts, over all pairs.
    pub fn score(&self, chosen: &[usize]) -> T::Gap {
        let required = self.is_required();
        let pairs = chosen.iter().enumerate().flat_map(|(k, &i)| chosen[..k].iter().map(move |&j| (i, j)));
        pairs
            .filter(|&(i, j)| self.label(i) == self.label(j) && !(required[i] && required[j]))
            .fold(T::UNLIMITED, |best, (i, j)| least(best, self.distance(i, j)))
    }

    /// The indices by label, then position, then index.
    pub fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.points.len()).collect();
        order.sort_by(|&i, &j| {
            (self.label(i), self.points[i]).partial_cmp(&(self.label(j), self.points[j])).unwrap()
        });
        order
    }

    /// Checks the count and order of `chosen`, its required points, and that of equal points the
    /// lower index came first. `order` is from [`Self::order`].
    pub fn assert_well_formed(&self, order: &[usize], chosen: &[usize], p: usize) {
        assert_eq!(chosen.len(), p);
        let (required, mut rest, mut passed_over) = (self.is_required(), chosen, None);
        for &index in order {
            let place = Some((self.label(index), self.points[index]));
            if rest.first() == Some(&index) {
                assert!(required[index] || passed_over != place, "{index} is not the first of its equals");
                rest = &rest[1..];
            } else {
                assert!(!required[index], "required point {index} is missing");
                passed_over = place;
            }
        }
        assert!(rest.is_empty(), "indices repeat or are out of order");
    }

    /// The earliest greedy choice on a plain line.
    pub fn greedy(&self, order: &[usize], gap: T::Gap) -> Vec<usize> {
        let mut kept: Vec<usize> = Vec::new();
        for &index in order {
            if kept.last().is_none_or(|&last| self.distance(last, index) >= gap) {
                kept.push(index);
            }
        }
        kept
    }

    /// Whether `p >= 2` points of one circle keep `gap`. It takes `p - 1` greedy steps from every
    /// start at once, by repeated doubling.
    pub fn fits_on_circle(&self, order: &[usize], p: usize, gap: T::Gap) -> bool {
        let (n, point) = (order.len(), |at: usize| self.points[order[at]]);
        let step =
            |at: usize| at + 1 + order[at + 1..].partition_point(|&i| point(at).apart(self.points[i]) < gap);
        let (mut jump, mut last): (Vec<usize>, Vec<usize>) =
            ((0..n).map(step).chain([n]).collect(), (0..n).collect());
        for bit in 0..=(p - 1).ilog2() {
            if (p - 1) >> bit & 1 == 1 {
                last.iter_mut().for_each(|at| *at = jump[*at]);
            }
            jump = jump.iter().map(|&at| jump[at]).collect();
        }
        (0..n).any(|start| last[start] < n && self.distance(order[start], order[last[start]]) >= gap)
    }

    /// The most points that keep `gap`: the best greedy choice over every first free pick. A line
    /// needs only the earliest. It is quadratic on a circle.
    pub fn most(&self, order: &[usize], gap: T::Gap) -> usize {
        let required = self.is_required();
        let most_in = |group: &[usize]| {
            let (fixed, mut free): (Vec<usize>, Vec<usize>) =
                group.iter().partition(|&&index| required[index]);
            free.retain(|&i| fixed.iter().all(|&j| self.distance(i, j) >= gap));
            let from = |start: usize| {
                let (mut count, mut last) = (1, free[start]);
                for &index in &free[start + 1..] {
                    if self.distance(last, index) >= gap && self.distance(free[start], index) >= gap {
                        (count, last) = (count + 1, index);
                    }
                }
                count
            };
            let starts = if self.period.is_some() { free.len() } else { free.len().min(1) };
            fixed.len() + (0..starts).map(from).max().unwrap_or(0)
        };
        order.chunk_by(|&i, &j| self.label(i) == self.label(j)).map(most_in).sum()
    }
}
