//! The table `sorts`: other ways to do the job of the library's sort, which is to order the points, with
//! ties by index, and say where each came from.

use std::hint::black_box;

use support::inputs::{Order, Shape};
use voracious_radix_sort::{RadixSort as _, Radixable};

use crate::c_calls;
use crate::inputs::{LARGE, SMALL_POOL, points};
use crate::table::{Table, short};

#[link(name = "vqsort", kind = "static")]
#[link(name = "hwy_contrib")]
#[link(name = "hwy")]
#[link(name = "stdc++")]
unsafe extern "C" {
    fn vqsort_doubles(values: *mut f64, n: usize);
}

pub fn vqsort(values: &mut [f64]) {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { vqsort_doubles(values.as_mut_ptr(), values.len()) }
}

/// The points of the benchmark are positive, so their bits order as they do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    bits: u64,
    index: u32,
}

impl Radixable<u64> for Entry {
    type Key = u64;

    fn key(&self) -> u64 {
        self.bits
    }
}

type Sort = fn(&mut [Entry]);

/// `voracious_radix_sort` leaves ties in any order, which is to its advantage.
const SORTS: [(&str, Sort); 4] = [
    ("`sort_unstable`", <[Entry]>::sort_unstable),
    ("glidesort", |entries| glidesort::sort_by_key(entries, |entry| entry.bits)),
    ("radsort", |entries| radsort::sort_by_key(entries, |entry| entry.bits)),
    ("voracious_radix_sort", |entries| entries.voracious_sort()),
];

fn sorted(points: &[f64], sort: Sort) -> Vec<Entry> {
    let mut entries: Vec<_> =
        points.iter().zip(0..).map(|(point, index)| Entry { bits: point.to_bits(), index }).collect();
    sort(&mut entries);
    entries
}

/// The library does not export its sort. But at a gap of zero, thinning lists every index in order.
pub fn ours(points: &[f64], order: &mut [usize]) -> usize {
    c_calls::thin(points, None, 0.0, order)
}

pub fn fill(table: &mut Table) {
    table.note(
        "Ours is a whole call of `thin` at a gap of 0. After the sort it keeps every point and writes all n \
         indices, where `solve` writes only p. So it can take longer than a `solve` that sorts as many points.",
    );
    for n in [1_000, 100_000, LARGE] {
        let column = format!("n = {}", short(n));
        let pool = points(Shape::Uniform, Order::Shuffled, n.max(SMALL_POOL));
        let mut inputs = pool.chunks(n).cycle();
        let mut next = || black_box(inputs.next().unwrap());
        let mut order = vec![0; n];
        table.time("dispersion, with a pass that lists all n", &column, || ours(next(), &mut order));

        let sample = &pool[..n.min(SMALL_POOL)];
        let count = ours(sample, &mut order);
        for (name, sort) in SORTS {
            let theirs: Vec<usize> = sorted(sample, sort).iter().map(|entry| entry.index as usize).collect();
            assert!(theirs == order[..count], "{name} gives another order");
            table.time(name, &column, || sorted(next(), sort));
        }
        table.time("VQSort, without indices", &column, || vqsort(&mut next().to_vec()));
    }
}
