//! The table `intervals`: the three rules on a million shuffled intervals, beside a sort and a loop.

mod loops;

use std::hint::black_box;

use fastrand::Rng;
use support::inputs::{Order, Shape, draw};

use crate::c_calls::{self, KEEP_HEAVIEST, KEEP_STRONGEST_FIRST};
use crate::inputs::{MEDIUM, points};
use crate::table::Table;

/// Half-open, and none is empty. The weights are random, so that one set alone is the heaviest.
struct Intervals {
    starts: Vec<i64>,
    ends: Vec<i64>,
    weights: Vec<f64>,
}

impl Intervals {
    /// `bounds(i)` is the start and the end of interval `i`, before they are shuffled.
    fn shuffled(mut bounds: impl FnMut(i64) -> (i64, i64)) -> Self {
        let rng = &mut Rng::with_seed(5);
        let mut intervals = draw(MEDIUM, |i| bounds(i as i64));
        rng.shuffle(&mut intervals);
        let (starts, ends) = intervals.into_iter().unzip();
        Self { starts, ends, weights: draw(MEDIUM, |_| rng.f64()) }
    }

    /// On average, `depth` of them cover a position.
    fn random(depth: i64) -> Self {
        const MEAN_STEP: i64 = 1_000;
        let rng = &mut Rng::with_seed(6);
        Self::shuffled(|_| {
            let start = rng.i64(0..MEAN_STEP * MEDIUM as i64);
            (start, start + rng.i64(1..2 * depth * MEAN_STEP))
        })
    }
}

pub fn fill(table: &mut Table) {
    table.note(
        "Each has 1M shuffled intervals. The loops sort first; then the heaviest is a dynamic program with a \
         binary search, and strongest first uses a `BTreeMap`. Our sort is timed as in the table `sorts`.",
    );
    race(table, "random, 2 deep", &Intervals::random(2));
    race(table, "random, 50 deep", &Intervals::random(50));
    race(table, "all nest", &Intervals::shuffled(|i| (i, 2 * MEDIUM as i64 - i)));
    race(table, "all coincide", &Intervals::shuffled(|_| (0, 1)));
    race(table, "all touch", &Intervals::shuffled(|i| (i, i + 1)));

    let points = points(Shape::Uniform, Order::Shuffled, MEDIUM);
    let mut order = vec![0; MEDIUM];
    table.time("as many shuffled points", "our sort", || crate::sorts::ours(&points, &mut order));
}

fn race(table: &mut Table, row: &str, intervals: &Intervals) {
    type Loop = fn(&Intervals, &mut [usize]) -> usize;
    let Intervals { starts, ends, weights } = intervals;
    let rules: [(&str, Option<&[f64]>, u32, Loop); 3] = [
        ("most", None, KEEP_HEAVIEST, loops::most),
        ("heaviest", Some(weights), KEEP_HEAVIEST, loops::heaviest),
        ("strongest first", Some(weights), KEEP_STRONGEST_FIRST, loops::strongest_first),
    ];
    let mut ours = vec![0; MEDIUM];
    let mut theirs = vec![0; MEDIUM];
    for (rule, weights, keep, plain_loop) in rules {
        let count = c_calls::thin_intervals(starts, ends, weights, keep, &mut ours);
        assert_eq!(plain_loop(intervals, &mut theirs), count, "{row}, {rule}");
        assert!(ours[..count] == theirs[..count], "{row}, {rule}: the kept intervals differ");
        table.time(row, rule, || c_calls::thin_intervals(starts, ends, weights, keep, &mut ours));
        table.time(row, &format!("{rule}, loop"), || plain_loop(intervals, black_box(&mut theirs)));
    }
}
