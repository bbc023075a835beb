//! Plain, slow answers for a valid problem, which share no code with the library.

use super::case::Case;

/// Up to this many points, every subset is tried.
pub const BRUTE_FORCE_LIMIT: usize = 10;

pub struct Oracle<'a> {
    case: &'a Case,
    pub order: Vec<usize>,
    pub is_required: Vec<bool>,
    pub required_count: usize,
}

impl<'a> Oracle<'a> {
    pub fn new(case: &'a Case) -> Self {
        let mut is_required = vec![false; case.points.len()];
        case.required.iter().for_each(|&index| is_required[index] = true);
        let required_count = is_required.iter().filter(|&&required| required).count();
        Self { case, order: case.order(), is_required, required_count }
    }

    /// Splits indices that are in order into their groups.
    pub fn groups<'b>(&self, indices: &'b [usize]) -> impl Iterator<Item = &'b [usize]> {
        indices.chunk_by(|&a, &b| self.case.group(a) == self.case.group(b))
    }

    /// The gap that a pair allows, where `low` comes first in order.
    fn pair(&self, low: usize, high: usize) -> u64 {
        let ignored = self.is_required[low] && self.is_required[high];
        if low == high || ignored || self.case.group(low) != self.case.group(high) {
            self.case.unlimited()
        } else {
            self.case.distance(low, high)
        }
    }

    /// The smallest distance that counts among `chosen`, which are in order.
    pub fn gap_of(&self, chosen: &[usize]) -> u64 {
        let mut gap = self.case.unlimited();
        for group in self.groups(chosen) {
            // Rounding is monotonic, so a point's nearest are its neighbours or, on a circle, the ends.
            for (at, &index) in group.iter().enumerate() {
                let (first, previous, last) = (group[0], group[at.saturating_sub(1)], group[group.len() - 1]);
                gap = gap
                    .min(self.pair(first, index))
                    .min(self.pair(previous, index))
                    .min(self.pair(index, last));
            }
        }
        gap
    }

    /// The greatest total `worth` of a selection that keeps `gap`. On a circle each point is worth 1.
    pub fn most(&self, gap: u64, worth: &dyn Fn(usize) -> f64) -> f64 {
        if self.order.len() <= BRUTE_FORCE_LIMIT {
            return self.most_by_brute_force(gap, worth);
        }
        let required: f64 =
            self.order.iter().filter(|&&index| self.is_required[index]).map(|&i| worth(i)).sum();
        let free =
            self.groups(&self.order).map(|group| self.most_among(&self.allowed(group, gap), gap, worth));
        required + free.sum::<f64>()
    }

    fn most_by_brute_force(&self, gap: u64, worth: &dyn Fn(usize) -> f64) -> f64 {
        let (mut totals, mut required) = (vec![0.0], 0);
        // A subset's bits are places in the order. One with a conflict is worth minus infinity.
        for (at, &index) in self.order.iter().enumerate() {
            let conflicts: usize =
                (0..at).filter(|&i| self.pair(self.order[i], index) < gap).map(|i| 1 << i).sum();
            required |= usize::from(self.is_required[index]) << at;
            for subset in 0..1 << at {
                totals.push(if subset & conflicts == 0 {
                    totals[subset] + worth(index)
                } else {
                    f64::NEG_INFINITY
                });
            }
        }
        (0..totals.len())
            .filter(|subset| subset & required == required)
            .map(|s| totals[s])
            .fold(0.0, f64::max)
    }

    /// The free points of a group that are `gap` from each of its required points.
    fn allowed(&self, group: &[usize], gap: u64) -> Vec<usize> {
        let required: Vec<_> = group.iter().copied().filter(|&index| self.is_required[index]).collect();
        let (mut allowed, mut passed) = (Vec::new(), 0);
        for &index in group {
            let (below, above) = required.split_at(passed);
            if self.is_required[index] {
                passed += 1;
            } else if below.first().into_iter().chain(below.last()).all(|&low| self.pair(low, index) >= gap)
                && above.first().into_iter().chain(above.last()).all(|&high| self.pair(index, high) >= gap)
            {
                allowed.push(index);
            }
        }
        allowed
    }

    /// For each of `free`, the place of the first later one that is `gap` further along the line.
    fn successors(&self, free: &[usize], gap: u64) -> Vec<usize> {
        let mut next = 0;
        let successor = |at: usize| {
            next = next.max(at + 1);
            while next < free.len() && self.case.direct(free[at], free[next]) < gap {
                next += 1;
            }
            next
        };
        (0..free.len()).map(successor).collect()
    }

    fn most_among(&self, free: &[usize], gap: u64, worth: &dyn Fn(usize) -> f64) -> f64 {
        let next = self.successors(free, gap);
        let mut on_line = vec![0.0f64; free.len() + 1];
        for at in (0..free.len()).rev() {
            on_line[at] = on_line[at + 1].max(worth(free[at]) + on_line[next[at]]);
        }
        if self.case.period == 0.0 { on_line[0] } else { self.most_on_circle(free, gap, &next, &on_line) }
    }

    /// Walks from every start, as far as the way round allows. `left` counts the picks of the walk
    /// from each place to the end of the line.
    fn most_on_circle(&self, free: &[usize], gap: u64, next: &[usize], left: &[f64]) -> f64 {
        // Skew-binary jump pointers along the walks, so that each takes O(log n) steps.
        let mut jump = vec![free.len(); free.len() + 1];
        for at in (0..free.len()).rev() {
            let (a, b, c) = (next[at], jump[next[at]], jump[jump[next[at]]]);
            jump[at] = if left[a] - left[b] == left[b] - left[c] { c } else { a };
        }
        let picks_from = |start: usize| {
            let fits = |&at: &usize| at < free.len() && self.pair(free[start], free[at]) >= gap;
            let mut last = start;
            while let Some(further) = [jump[last], next[last]].into_iter().find(fits) {
                last = further;
            }
            left[start] - left[last] + 1.0
        };
        (0..free.len())
            .fold(0.0, |best, start| if left[start] > best { picks_from(start).max(best) } else { best })
    }

    /// On a line: the required points, and the earliest free point that fits each time.
    pub fn earliest(&self, gap: u64) -> Vec<usize> {
        let mut is_kept = self.is_required.clone();
        for group in self.groups(&self.order) {
            let free = self.allowed(group, gap);
            let (next, mut at) = (self.successors(&free, gap), 0);
            while at < free.len() {
                is_kept[free[at]] = true;
                at = next[at];
            }
        }
        self.order.iter().copied().filter(|&index| is_kept[index]).collect()
    }
}
