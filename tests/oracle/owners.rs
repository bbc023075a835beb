//! The owners that `assign` gives, once it is known which points are kept.

use std::collections::BTreeSet;

use crate::ranks::{Point, Rivals, every_rival, nearest_rivals};
use crate::{BRUTE_FORCE_LIMIT, Number, Oracle};

impl<T: Number> Oracle<'_, T> {
    /// The points that own themselves, in order.
    pub fn kept_of(&self, owners: &[usize]) -> Vec<usize> {
        self.order.iter().copied().filter(|&index| owners[index] == index).collect()
    }

    /// What `thin` keeps by `AFTER_PAUSE`.
    pub fn kept_after_pause(&self, gap: T::Gap) -> Vec<usize> {
        let mut kept = Vec::new();
        for group in self.groups(&self.order) {
            let pauses = group.windows(2).filter(|pair| self.case.distance(pair[0], pair[1]) >= gap);
            kept.push(group[0]);
            kept.extend(pauses.map(|pair| pair[1]));
        }
        kept
    }

    /// The owner of each index, where `kept` is what the case's rule keeps.
    pub fn owners(&self, gap: T::Gap, kept: &[usize]) -> Vec<usize> {
        if self.order.len() <= BRUTE_FORCE_LIMIT {
            self.owners_by_rank(gap, kept, every_rival)
        } else {
            self.owners_of_many(gap, kept)
        }
    }

    pub fn owners_of_many(&self, gap: T::Gap, kept: &[usize]) -> Vec<usize> {
        let case = self.case;
        if case.weights.is_some() || case.is_circle() || !case.required.is_empty() {
            return self.owners_by_rank(gap, kept, nearest_rivals);
        }
        // Earlier points rank higher, so each belongs to the last kept point at or before it.
        let is_kept = self.mask(kept);
        let mut owners = vec![0; self.order.len()];
        let mut latest = 0;
        for &index in &self.order {
            if is_kept[index] {
                latest = index;
            }
            owners[index] = latest;
        }
        owners
    }

    /// From the highest rank down, each kept point claims its neighbours that have no owner yet. Then
    /// every point does, for its own owner, which it has by then since a neighbour outranks it.
    fn owners_by_rank(&self, gap: T::Gap, kept: &[usize], rivals: Rivals) -> Vec<usize> {
        let is_kept = self.mask(kept);
        let point_at = |position: usize| (self.case.label(self.order[position]), position);
        let dropped = (0..self.order.len()).filter(|&position| !is_kept[self.order[position]]);
        let mut unclaimed: BTreeSet<Point> = dropped.map(point_at).collect();
        let mut owners: Vec<usize> = (0..self.order.len()).collect();

        let by_rank = self.positions_by_rank();
        let kept_by_rank = by_rank.iter().filter(|&&position| is_kept[self.order[position]]);
        for &position in kept_by_rank.chain(&by_rank) {
            let point = point_at(position);
            while let Some(other) =
                rivals(&unclaimed, point).into_iter().find(|&other| self.are_neighbours(point, other, gap))
            {
                owners[self.order[other.1]] = owners[self.order[position]];
                unclaimed.remove(&other);
            }
        }
        owners
    }
}
