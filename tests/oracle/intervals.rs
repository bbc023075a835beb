//! What `thin_intervals` keeps.

use std::collections::BTreeSet;

use dispersion::Keep;

use crate::verify::{Verdict, require, rounding_allowance};
use crate::{BRUTE_FORCE_LIMIT, Number, Oracle, Units, to_units};

/// The intervals of a case at one gap.
pub struct Intervals<'a, T: Number> {
    oracle: &'a Oracle<'a, T>,
    gap: T::Gap,
    /// The indices by group, start, end, then index. A position is a place in this list.
    listing: Vec<usize>,
}

impl<'a, T: Number> Intervals<'a, T> {
    pub fn new(oracle: &'a Oracle<'a, T>, gap: T::Gap) -> Self {
        let case = oracle.case;
        let mut listing = oracle.order.clone();
        listing.sort_by_key(|&index| (case.sort_key(index), case.ends[index].ordinal()));
        Self { oracle, gap, listing }
    }

    pub(crate) fn judge(&self, kept: &[usize]) -> Verdict {
        let Oracle { case, is_required, .. } = self.oracle;
        let is_small = self.listing.len() <= BRUTE_FORCE_LIMIT;
        let keep_in_turn = |turns: &[usize]| {
            if is_small { self.keep_in_turn_by_pairs(turns) } else { self.keep_in_turn(turns) }
        };
        let Some(weights) = &case.weights else {
            require(kept == keep_in_turn(&self.by_end()), "the intervals that end first are kept")?;
            let is_most =
                !is_small || kept.len() as Units == self.max_total_of_subsets(&[1; BRUTE_FORCE_LIMIT]);
            return require(is_most, "as many intervals as possible are kept");
        };
        if case.keep == Keep::StrongestFirst {
            return require(kept == keep_in_turn(&self.by_weight()), "the strongest are kept first");
        }

        // Given the first turns, a valid choice is kept whole, and a full one leaves room for no other.
        require(kept.iter().all(|&index| index < is_required.len()), "the indices are in range")?;
        let is_kept = self.oracle.mask(kept);
        let kept_first = self.positions_by(|index| !is_kept[index]);
        require(
            kept == keep_in_turn(&kept_first),
            "they are listed, keep the gap, and leave room for no more",
        )?;
        let units = to_units(weights);
        let total: Units = kept.iter().map(|&index| units[index]).sum();
        let best = if is_small { self.max_total_of_subsets(&units) } else { self.max_total(&units) };
        require(total + rounding_allowance(units.len(), best) >= best, "the total weight is the greatest")
    }

    /// The positions in order of a key of their indices, and then as they are listed.
    fn positions_by<K: Ord>(&self, key: impl Fn(usize) -> K) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..self.listing.len()).collect();
        positions.sort_by_cached_key(|&position| key(self.listing[position]));
        positions
    }

    pub fn by_end(&self) -> Vec<usize> {
        self.positions_by(|index| self.oracle.case.ends[index].ordinal())
    }

    pub fn by_weight(&self) -> Vec<usize> {
        self.positions_by(|index| -self.oracle.case.weight(index).ordinal())
    }

    /// Whether interval `b` is in a later group than `a`, or starts at least the gap after `a` ends.
    fn precedes(&self, a: usize, b: usize) -> bool {
        let case = self.oracle.case;
        if case.label(a) != case.label(b) {
            return case.label(a) < case.label(b);
        }
        case.points[b] >= case.ends[a] && case.points[b].apart(case.ends[a]) >= self.gap
    }

    fn are_neighbours(&self, a: usize, b: usize) -> bool {
        !self.precedes(a, b) && !self.precedes(b, a)
    }

    /// The required intervals and, going through the positions in `turns`, each with no kept neighbour.
    pub fn keep_in_turn_by_pairs(&self, turns: &[usize]) -> Vec<usize> {
        let mut is_kept = self.oracle.is_required.clone();
        for index in turns.iter().map(|&position| self.listing[position]) {
            let is_free =
                !(0..is_kept.len()).any(|other| is_kept[other] && self.are_neighbours(index, other));
            is_kept[index] |= is_free;
        }
        self.listed(&is_kept)
    }

    /// The same. The kept intervals that are not required follow one another, so only the one listed
    /// before an interval and the one listed after it can be its first neighbour.
    pub fn keep_in_turn(&self, turns: &[usize]) -> Vec<usize> {
        let is_candidate = self.candidates();
        let mut is_kept = self.oracle.is_required.clone();
        let mut kept = BTreeSet::new();
        for &position in turns.iter().filter(|&&position| is_candidate[self.listing[position]]) {
            let index = self.listing[position];
            let nearest: [Option<&usize>; 2] =
                [kept.range(..position).next_back(), kept.range(position..).next()];
            if !nearest.into_iter().flatten().any(|&other| self.are_neighbours(index, self.listing[other])) {
                kept.insert(position);
                is_kept[index] = true;
            }
        }
        self.listed(&is_kept)
    }

    fn listed(&self, is_kept: &[bool]) -> Vec<usize> {
        self.listing.iter().copied().filter(|&index| is_kept[index]).collect()
    }

    /// For each index, whether it is neither required nor the neighbour of an interval that is.
    fn candidates(&self) -> Vec<bool> {
        let Oracle { case, is_required, .. } = self.oracle;
        let required = self.listed(is_required);
        // Of the first k + 1 required intervals, the one that ends last in the last group.
        let mut furthest = required.clone();
        for k in 1..furthest.len() {
            let end = |index: usize| (case.label(index), case.ends[index].ordinal());
            furthest[k] = std::cmp::max_by_key(furthest[k - 1], furthest[k], |&index| end(index));
        }
        let is_clear = |index: usize| {
            let not_after = required.partition_point(|&other| !self.precedes(index, other));
            not_after == 0 || self.precedes(furthest[not_after - 1], index)
        };
        (0..is_required.len()).map(|index| !is_required[index] && is_clear(index)).collect()
    }

    /// The textbook program: `best[slot]` is the greatest total of the candidates from `slot` on.
    pub fn max_total(&self, units: &[Units]) -> Units {
        let candidates = self.listed(&self.candidates());
        let mut best = vec![0; candidates.len() + 1];
        for (slot, &index) in candidates.iter().enumerate().rev() {
            let skipped = candidates[slot + 1..].partition_point(|&other| !self.precedes(index, other));
            best[slot] = best[slot + 1].max(units[index] + best[slot + 1 + skipped]);
        }
        let required = self.listed(&self.oracle.is_required);
        best[0] + required.iter().map(|&index| units[index]).sum::<Units>()
    }

    /// Brute force. A subset is a mask, with a bit for each index.
    pub fn max_total_of_subsets(&self, units: &[Units]) -> Units {
        let is_required = &self.oracle.is_required;
        let n = is_required.len();
        let mask_of = |has: &dyn Fn(usize) -> bool| (0..n).map(|i| usize::from(has(i)) << i).sum::<usize>();
        let conflicts =
            |a: usize, b: usize| a != b && !(is_required[a] && is_required[b]) && self.are_neighbours(a, b);
        let rivals: Vec<usize> = (0..n).map(|a| mask_of(&|b| conflicts(a, b))).collect();
        let required = mask_of(&|index| is_required[index]);

        let members = |mask: usize| (0..n).filter(move |index| mask >> index & 1 == 1);
        let is_allowed =
            |&mask: &usize| mask & required == required && members(mask).all(|i| rivals[i] & mask == 0);
        let totals = (0..1 << n).filter(is_allowed).map(|mask| members(mask).map(|index| units[index]).sum());
        totals.max().expect("the required intervals alone are allowed")
    }
}
