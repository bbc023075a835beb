//! Other ways to do the job of the library's sort: to order the points, with ties by index, and say
//! where each came from.

use voracious_radix_sort::{RadixSort as _, Radixable};

/// The points of the benchmark are positive, so their bits order as they do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    bits: u64,
    pub index: u32,
}

impl Radixable<u64> for Entry {
    type Key = u64;

    fn key(&self) -> u64 {
        self.bits
    }
}

type Sort = fn(&mut [Entry]);

/// `voracious_radix_sort` leaves ties in any order, which is to its advantage.
pub const SORTS: [(&str, Sort); 4] = [
    ("`sort_unstable`", <[Entry]>::sort_unstable),
    ("glidesort", |entries| glidesort::sort_by_key(entries, |entry| entry.bits)),
    ("radsort", |entries| radsort::sort_by_key(entries, |entry| entry.bits)),
    ("voracious_radix_sort", |entries| entries.voracious_sort()),
];

pub fn sorted(points: &[f64], sort: Sort) -> Vec<Entry> {
    let mut entries: Vec<_> =
        points.iter().zip(0..).map(|(point, index)| Entry { bits: point.to_bits(), index }).collect();
    sort(&mut entries);
    entries
}
