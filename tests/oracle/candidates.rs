//! The greedy method, on lines and circles.

use crate::{Number, Oracle};

/// The points that can join the required ones at one gap, and which of them can follow which.
pub struct Candidates<'a, T: Number> {
    pub(crate) oracle: &'a Oracle<'a, T>,
    gap: T::Gap,
    /// In order. The other arrays of this module are parallel to it, and their values are slots in it.
    pub(crate) indices: Vec<usize>,
    /// The first later candidate that is `gap` further along the line, or is in another group.
    pub(crate) next: Vec<usize>,
}

impl<'a, T: Number> Candidates<'a, T> {
    pub fn new(oracle: &'a Oracle<'a, T>, gap: T::Gap) -> Self {
        let mut indices = Vec::new();
        let mut next = Vec::new();
        for group in oracle.groups(&oracle.order) {
            let start = indices.len();
            indices.extend(clear_of_required(oracle, group, gap));
            let mut later = start;
            for slot in start..indices.len() {
                later = later.max(slot + 1);
                while later < indices.len()
                    && oracle.case.direct_distance(indices[slot], indices[later]) < gap
                {
                    later += 1;
                }
                next.push(later);
            }
        }
        Self { oracle, gap, indices, next }
    }

    /// The slots of the greedy pass along a line.
    fn greedy_pass(&self) -> impl Iterator<Item = usize> {
        let slots = std::iter::successors(Some(0), |&slot| self.next.get(slot).copied());
        slots.filter(|&slot| slot < self.indices.len())
    }

    /// On a line: the required points, and the earliest other point that fits each time.
    pub fn earliest(&self) -> Vec<usize> {
        let mut is_kept = self.oracle.is_required.clone();
        for slot in self.greedy_pass() {
            is_kept[self.indices[slot]] = true;
        }
        self.oracle.order.iter().copied().filter(|&index| is_kept[index]).collect()
    }

    pub fn max_count(&self) -> usize {
        let picks =
            if self.oracle.case.is_circle() { self.picks_on_circles() } else { self.greedy_pass().count() };
        self.oracle.required_count + picks
    }

    /// Makes a greedy pass from every start, as far as the way back round to that start allows.
    fn picks_on_circles(&self) -> usize {
        let end = self.indices.len();
        // `steps` counts the greedy steps to the end. `jump` holds skew-binary jump pointers (Myers,
        // 1983) along those steps, so that each pass takes O(log n) of them.
        let mut steps = vec![0; end + 1];
        let mut jump = vec![end; end + 1];
        for slot in (0..end).rev() {
            let next = self.next[slot];
            let once = jump[next];
            let twice = jump[once];
            steps[slot] = steps[next] + 1;
            jump[slot] = if steps[next] - steps[once] == steps[once] - steps[twice] { twice } else { next };
        }

        let mut total = 0;
        let mut group_end = 0;
        for group in self.oracle.groups(&self.indices) {
            let slots = group_end..group_end + group.len();
            group_end = slots.end;
            let mut best = 0;
            for start in slots {
                if steps[start] - steps[group_end] <= best {
                    break;
                }
                let fits = |&slot: &usize| {
                    slot < group_end
                        && self.oracle.pair_gap(self.indices[start], self.indices[slot]) >= self.gap
                };
                let mut last = start;
                while let Some(further) = [jump[last], self.next[last]].into_iter().find(fits) {
                    last = further;
                }
                best = best.max(steps[start] - steps[last] + 1);
            }
            total += best;
        }
        total
    }
}

/// The points of `group` that are not required, and are `gap` from each one that is.
fn clear_of_required<T: Number>(oracle: &Oracle<T>, group: &[usize], gap: T::Gap) -> Vec<usize> {
    let required: Vec<usize> = group.iter().copied().filter(|&index| oracle.is_required[index]).collect();
    if required.is_empty() {
        return group.to_vec();
    }
    let mut clear = Vec::new();
    let mut passed = 0;
    for &index in group {
        if oracle.is_required[index] {
            passed += 1;
            continue;
        }
        let (below, above) = required.split_at(passed);
        let nearest = [below.first(), below.last(), above.first(), above.last()];
        if nearest.into_iter().flatten().all(|&other| oracle.pair_gap(index, other) >= gap) {
            clear.push(index);
        }
    }
    clear
}
