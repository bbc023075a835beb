//! Turns labels, which are any integers, into *numbers* that are small enough to index an array.

use crate::base::sample::mix;
use crate::error::Result;
use crate::order::sort;
use crate::platform::buffer::Buffer;
use crate::platform::simd;

/// Labels are numbered this many at a time, so that the cache misses of a batch overlap.
pub(super) const BATCH: usize = 256;

/// The hash table has at least this many slots for each label, and in all, so that few lookups take a
/// second probe.
const SLOTS_PER_LABEL: usize = 3;
const MIN_SLOTS: usize = 1 << 10;
/// No label lies further than this from its hash, so no choice of labels makes a pass quadratic. By
/// chance, one in 10^20 would.
const MAX_PROBES: usize = 128;
/// More labels than this would overflow a number.
const MAX_LABELS: usize = i32::MAX as usize;
/// A table of up to this many slots stays in cache.
const MAX_CACHED_SLOTS: usize = 1 << 15;

pub(super) enum Numbering {
    /// A number is the label less `lowest`, and is below `len`. Some may have no label.
    Offset {
        lowest: i32,
        len: usize,
    },
    Hashed(LabelTable),
}

impl Numbering {
    /// Every number so far is below this.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Offset { len, .. } => *len,
            Self::Hashed(table) => table.labels.len(),
        }
    }

    /// Writes the number of each label. False where the hash table gives up on a new one.
    #[inline(always)]
    pub(super) fn add(&mut self, labels: &[i32], numbers: &mut [u32]) -> Result<bool> {
        if let Self::Hashed(table) = self {
            return table.add_all(labels, numbers);
        }
        self.find(labels, numbers);
        Ok(true)
    }

    /// Writes the number of each label, which has been added.
    #[inline(always)]
    pub(super) fn find(&self, labels: &[i32], numbers: &mut [u32]) {
        match self {
            Self::Offset { lowest, .. } => {
                for (number, label) in numbers.iter_mut().zip(labels) {
                    *number = label.wrapping_sub(*lowest) as u32;
                }
            }
            Self::Hashed(table) => table.find_all(labels, numbers),
        }
    }

    /// Visits every number, in order of label.
    #[inline(always)]
    pub(super) fn for_each_by_label(&self, mut visit: impl FnMut(usize)) -> Result<()> {
        match self {
            Self::Offset { len, .. } => (0..*len).for_each(visit),
            Self::Hashed(table) => {
                sort::sorted(&table.labels, 1)?.indices.iter().for_each(|&number| visit(number as usize));
            }
        }
        Ok(())
    }
}

/// Numbers the labels in the order in which they first come, by open addressing with linear probing.
#[derive(Default)]
pub(super) struct LabelTable {
    /// The label of each number.
    labels: Buffer<i32>,
    /// A label and its number plus one, or zeros. The length is zero or a power of two.
    slots: Buffer<[u32; 2]>,
}

impl LabelTable {
    #[inline(never)]
    fn add_all(&mut self, labels: &[i32], numbers: &mut [u32]) -> Result<bool> {
        let most_labels = self.labels.len() + labels.len();
        if most_labels > MAX_LABELS || most_labels > self.slots.len() / SLOTS_PER_LABEL && !self.grow()? {
            return Ok(false);
        }
        self.prefetch(labels);
        for (number, &label) in numbers.iter_mut().zip(labels) {
            let Some(slot) = probe(&self.slots, label) else { return Ok(false) };
            if self.slots[slot][1] == 0 {
                self.labels.push(label)?;
                self.slots[slot] = [label as u32, self.labels.len() as u32];
            }
            *number = self.slots[slot][1] - 1;
        }
        Ok(true)
    }

    #[inline(never)]
    fn find_all(&self, labels: &[i32], numbers: &mut [u32]) {
        self.prefetch(labels);
        for (number, &label) in numbers.iter_mut().zip(labels) {
            *number = self.slots[probe(&self.slots, label).expect("the label has been added")][1] - 1;
        }
    }

    /// Doubles the slots, which makes room for a batch more. False where a label then lies too far from its hash.
    #[cold]
    fn grow(&mut self) -> Result<bool> {
        const { assert!(MIN_SLOTS / SLOTS_PER_LABEL >= BATCH) };
        let length = MIN_SLOTS.max(2 * self.slots.len());
        // Freed first, so that the two never count together.
        self.slots = Buffer::new();
        self.slots = Buffer::zeroed(length)?;
        for (&label, number_plus_one) in self.labels.iter().zip(1..) {
            let Some(slot) = probe(&self.slots, label) else { return Ok(false) };
            self.slots[slot] = [label as u32, number_plus_one];
        }
        Ok(true)
    }

    #[inline(always)]
    fn prefetch(&self, labels: &[i32]) {
        if self.slots.len() > MAX_CACHED_SLOTS {
            labels.iter().for_each(|&label| simd::prefetch(&self.slots, hash(label, self.slots.len()), 1));
        }
    }
}

/// The slot that has `label`, or the empty one where it belongs.
#[inline(always)]
fn probe(slots: &[[u32; 2]], label: i32) -> Option<usize> {
    let first = hash(label, slots.len());
    let mut probes = (first..first + MAX_PROBES).map(|slot| slot & (slots.len() - 1));
    probes.find(|&slot| slots[slot][0] == label as u32 || slots[slot][1] == 0)
}

#[inline(always)]
fn hash(label: i32, slots: usize) -> usize {
    (mix(u64::from(label as u32)) >> (u64::BITS - slots.trailing_zeros())) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_that_are_made_to_collide_are_given_up_on() {
        let colliding: Vec<i32> =
            (0..).filter(|&label| hash(label, MIN_SLOTS) == 0).take(MAX_PROBES + 1).collect();
        let mut numbering = Numbering::Hashed(LabelTable::default());
        let mut numbers = [0; MAX_PROBES];
        assert!(numbering.add(&colliding[1..], &mut numbers).unwrap());
        assert!(numbers.into_iter().eq(0..MAX_PROBES as u32));
        assert!(!numbering.add(&colliding[..1], &mut numbers).unwrap());
    }
}
