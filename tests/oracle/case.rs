//! A problem that owns its arrays.

use std::fmt;

use dispersion::{Algorithm, Keep, Problem};
use fastrand::Rng;
use support::inputs::{Table, Weights};

use crate::{Number, least};

/// Each field is the setting of [`Problem`] of the same name. It need not be valid.
#[derive(Clone)]
pub struct Case<T: Number> {
    pub points: Vec<T>,
    /// Empty, or where each point's interval ends. Only `thin_intervals` reads them.
    pub ends: Vec<T>,
    pub period: T::Gap,
    pub required: Vec<usize>,
    pub groups: Option<Vec<i32>>,
    pub weights: Option<Vec<f64>>,
    pub keep: Keep,
    pub tolerance: T::Gap,
    pub algorithm: Algorithm,
    pub threads: usize,
    pub assume_sorted: bool,
}

impl<T: Number> Case<T> {
    /// A plain line, with every default.
    pub fn line(points: Vec<T>) -> Self {
        Self {
            points,
            ends: Vec::new(),
            period: T::ZERO,
            required: Vec::new(),
            groups: None,
            weights: None,
            keep: Keep::Heaviest,
            tolerance: T::ZERO,
            algorithm: Algorithm::Auto,
            threads: 1,
            assume_sorted: false,
        }
    }

    pub fn of_table(table: Table<T>) -> Self {
        Self { groups: table.labels, ..Self::line(table.points) }
    }

    pub fn problem(&self) -> Problem<'_, T> {
        let mut problem = Problem::new(&self.points)
            .period(self.period)
            .required(&self.required)
            .keep(self.keep)
            .tolerance(self.tolerance)
            .algorithm(self.algorithm)
            .threads(self.threads)
            .assume_sorted(self.assume_sorted);
        if let Some(groups) = &self.groups {
            problem = problem.groups(groups);
        }
        if let Some(weights) = &self.weights {
            problem = problem.weights(weights);
        }
        problem
    }

    /// Gives it weights that follow the pattern in the sorted order of the points.
    pub fn weighted(mut self, rng: &mut Rng, pattern: Weights) -> Self {
        let mut weights = vec![0.0; self.points.len()];
        for (index, weight) in self.order().into_iter().zip(pattern.draw(rng, self.points.len())) {
            weights[index] = weight;
        }
        self.weights = Some(weights);
        self
    }

    /// Gives it ends, so that a typical interval is about as long as `length`.
    pub fn with_ends(mut self, rng: &mut Rng, length: T::Gap) -> Self {
        let n = self.points.len();
        let style = rng.u8(..4);
        let end = |index: usize| {
            let start = self.points[index];
            match style {
                0 => start.moved(length),
                1 => start.moved(T::scaled(length, f64::from(rng.u8(..4)))),
                // A few are long enough to hold many others.
                2 => start.moved(T::scaled(length, 0.5 / (1.0 - rng.f64()))),
                // Each ends where one nearby starts, or is empty.
                _ => Some(self.points[(index + rng.usize(..6)) % n])
                    .filter(|&end| end >= start)
                    .unwrap_or(start),
            }
        };
        self.ends = (0..n).map(end).collect();
        self
    }

    pub fn best_gaps(&self, ps: &[usize]) -> Vec<T::Gap> {
        Case { weights: None, keep: Keep::Heaviest, ..self.clone() }.problem().curve(ps).unwrap()
    }

    pub fn is_circle(&self) -> bool {
        self.period != T::ZERO
    }

    /// Whether its weights only rank the points, and are not summed.
    pub fn is_ranked(&self) -> bool {
        matches!(self.keep, Keep::StrongestFirst | Keep::LocalMaxima)
    }

    /// The gap that the picks must keep, where `gap` was asked for.
    pub fn shortened(&self, gap: T::Gap) -> T::Gap {
        T::minus(gap, self.tolerance)
    }

    /// Whether it has no constraint and no weights.
    pub fn is_plain(&self) -> bool {
        !self.is_circle() && self.required.is_empty() && self.groups.is_none() && self.weights.is_none()
    }

    pub fn is_finite(&self) -> bool {
        self.points.iter().all(|&point| point.is_finite())
    }

    pub fn is_sorted(&self) -> bool {
        (0..self.points.len()).is_sorted_by_key(|index| self.sort_key(index))
    }

    pub fn label(&self, index: usize) -> i32 {
        self.groups.as_ref().map_or(0, |groups| groups[index])
    }

    pub fn weight(&self, index: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[index])
    }

    /// Orders by group, then coordinate. Equal points have equal keys.
    pub fn sort_key(&self, index: usize) -> (i32, i64) {
        (self.label(index), self.points[index].ordinal())
    }

    /// The distance along the line, even on a circle.
    pub fn direct_distance(&self, a: usize, b: usize) -> T::Gap {
        self.points[a].apart(self.points[b])
    }

    pub fn distance(&self, a: usize, b: usize) -> T::Gap {
        let direct = self.direct_distance(a, b);
        if self.is_circle() { least(direct, T::minus(self.period, direct)) } else { direct }
    }

    /// The indices by group, then coordinate, then index.
    pub fn order(&self) -> Vec<usize> {
        let mut keyed: Vec<_> = (0..self.points.len()).map(|index| (self.sort_key(index), index)).collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The span of the widest group, which is the shortest valid period.
    pub fn span(&self) -> T::Gap {
        let order = self.order();
        let groups = order.chunk_by(|&a, &b| self.label(a) == self.label(b));
        let spans = groups.map(|group| self.direct_distance(group[0], group[group.len() - 1]));
        spans.fold(T::ZERO, |widest, span| if span > widest { span } else { widest })
    }

    /// The same problem, in which point `i` is the old point `permutation[i]`.
    pub fn rearranged(&self, permutation: &[usize]) -> Self {
        let mut new_index = vec![0; permutation.len()];
        for (new, &old) in permutation.iter().enumerate() {
            new_index[old] = new;
        }
        Self {
            points: gather(&self.points, permutation),
            ends: if self.ends.is_empty() { Vec::new() } else { gather(&self.ends, permutation) },
            required: gather(&new_index, &self.required),
            groups: self.groups.as_ref().map(|groups| gather(groups, permutation)),
            weights: self.weights.as_ref().map(|weights| gather(weights, permutation)),
            ..*self
        }
    }
}

fn gather<T: Copy>(items: &[T], indices: &[usize]) -> Vec<T> {
    indices.iter().map(|&index| items[index]).collect()
}

/// As much of an array as a failure should print.
pub(crate) fn head<T>(items: &[T]) -> &[T] {
    &items[..items.len().min(16)]
}

impl<T: Number> fmt::Debug for Case<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Case")
            .field("n", &self.points.len())
            .field("points", &head(&self.points))
            .field("ends", &head(&self.ends))
            .field("period", &self.period)
            .field("required", &head(&self.required))
            .field("groups", &self.groups.as_deref().map(head))
            .field("weights", &self.weights.as_deref().map(head))
            .field("keep", &self.keep)
            .field("tolerance", &self.tolerance)
            .field("algorithm", &self.algorithm)
            .field("threads", &self.threads)
            .field("assume_sorted", &self.assume_sorted)
            .finish()
    }
}
