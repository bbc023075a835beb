//! The textbook method for each rule. Each checks nothing, writes the kept intervals in order of start,
//! and returns their count.

use std::collections::BTreeMap;

use super::Intervals;

/// The end, the start and the index of each interval, in that order.
fn by_end(intervals: &Intervals) -> Vec<(i64, i64, usize)> {
    let bounds = intervals.ends.iter().zip(&intervals.starts);
    let mut sorted: Vec<_> = bounds.enumerate().map(|(index, (&end, &start))| (end, start, index)).collect();
    sorted.sort_unstable();
    sorted
}

pub fn most(intervals: &Intervals, kept: &mut [usize]) -> usize {
    let mut last_end = i64::MIN;
    let mut count = 0;
    for (end, start, index) in by_end(intervals) {
        if start >= last_end {
            last_end = end;
            kept[count] = index;
            count += 1;
        }
    }
    count
}

pub fn heaviest(intervals: &Intervals, kept: &mut [usize]) -> usize {
    let sorted = by_end(intervals);
    let ended_by = |start: i64| sorted.partition_point(|&(end, ..)| end <= start);
    // `best[k]` is the greatest total among the first k intervals.
    let mut best = vec![0.0f64; sorted.len() + 1];
    for (k, &(_, start, index)) in sorted.iter().enumerate() {
        best[k + 1] = best[k].max(best[ended_by(start)] + intervals.weights[index]);
    }

    let mut count = 0;
    let mut k = sorted.len();
    while k > 0 {
        if best[k] == best[k - 1] {
            k -= 1;
        } else {
            let (_, start, index) = sorted[k - 1];
            kept[count] = index;
            count += 1;
            k = ended_by(start);
        }
    }
    kept[..count].reverse();
    count
}

pub fn strongest_first(intervals: &Intervals, kept: &mut [usize]) -> usize {
    let mut ranked: Vec<(f64, usize)> = intervals.weights.iter().copied().zip(0..).collect();
    ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    let mut by_start = BTreeMap::new();
    for (_, index) in ranked {
        let start = intervals.starts[index];
        let end = intervals.ends[index];
        // The kept intervals are disjoint, so of those that start before `end`, the last reaches furthest.
        let last = by_start.range(..end).next_back();
        if last.is_none_or(|(_, &(last_end, _))| last_end <= start) {
            by_start.insert(start, (end, index));
        }
    }
    for (slot, &(_, index)) in kept.iter_mut().zip(by_start.values()) {
        *slot = index;
    }
    by_start.len()
}
