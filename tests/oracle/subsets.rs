//! Brute force: the gap of every subset.

use crate::{Number, Oracle, Units, least};

/// A subset is a mask, with a bit for each index.
pub struct Subsets<T: Number> {
    /// By mask.
    gaps: Vec<T::Gap>,
    required: usize,
}

impl<T: Number> Subsets<T> {
    pub(crate) fn new(oracle: &Oracle<T>) -> Self {
        let n = oracle.order.len();
        let mut gaps = vec![T::UNLIMITED; 1 << n];
        for mask in 1..gaps.len() {
            // Every pair lacks the lowest index, or lacks the highest, or is those two.
            let lowest = mask.trailing_zeros() as usize;
            let highest = mask.ilog2() as usize;
            let others = least(gaps[mask ^ 1 << lowest], gaps[mask ^ 1 << highest]);
            gaps[mask] = least(others, oracle.pair_gap(lowest, highest));
        }
        let required = oracle.case.required.iter().fold(0, |mask, index| mask | 1 << index);
        Self { gaps, required }
    }

    /// Those that hold the required points and keep `gap`.
    fn allowed(&self, gap: T::Gap) -> impl Iterator<Item = usize> {
        (0..self.gaps.len())
            .filter(move |&mask| mask & self.required == self.required && self.gaps[mask] >= gap)
    }

    pub fn max_count(&self, gap: T::Gap) -> usize {
        self.allowed(gap).map(size).max().expect("the required points alone keep any gap")
    }

    pub fn max_total(&self, units: &[Units], gap: T::Gap, count: Option<usize>) -> Units {
        let total =
            |mask: usize| (0..units.len()).filter(|index| mask >> index & 1 == 1).map(|i| units[i]).sum();
        let masks = self.allowed(gap).filter(|&mask| count.is_none_or(|count| size(mask) == count));
        masks.map(total).max().expect("the count is feasible")
    }
}

fn size(mask: usize) -> usize {
    mask.count_ones() as usize
}
