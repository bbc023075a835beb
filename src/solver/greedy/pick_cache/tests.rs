//! Every pass of the cache, against the textbook's.

use fastrand::Rng;

use super::{PickCache, Stretch};
use crate::base::fast_path::FastPath;
use crate::coordinate::Distance;
use crate::platform::buffer::Buffer;
use crate::solver::greedy::count::search_limit;
use crate::solver::greedy::textbook;

fn textbook_picks(points: &[i64], gap: Distance) -> Vec<usize> {
    let mut picks = vec![0; points.len()];
    let pass = textbook::scan(points, 0..points.len(), gap, |rank, position| picks[rank] = position);
    picks.truncate(pass.total.count);
    picks
}

/// Crowded runs, in which two passes part, between spaces in which they meet again.
fn bursts(rng: &mut Rng) -> Vec<i64> {
    let space_bits = rng.u32(1..12);
    let mut point = 0;
    let mut next = |rng: &mut Rng| {
        let bits = if rng.u8(..8) == 0 { rng.u32(..=space_bits) } else { 2 };
        point += rng.i64(0..1 << bits);
        point
    };
    (0..rng.usize(2..300)).map(|_| next(rng)).collect()
}

/// Checks the count at `gap`, and at both ends of the range of gaps that is claimed for it.
fn check_count(cache: &mut PickCache<i64>, gap: Distance, limit: usize, wanted: usize) -> usize {
    let total = cache.pass(gap, limit, wanted, None).unwrap().total;
    assert!(total.holds_at(gap));
    for gap in [total.max_rejected + 1, gap, total.min_accepted] {
        assert_eq!(total.count.min(limit), textbook_picks(cache.points, gap).len().min(limit));
    }
    total.count
}

fn check_list(cache: &mut PickCache<i64>, gap: Distance, limit: usize, wanted: usize) {
    let mut picks = Buffer::new();
    cache.pass(gap, limit, wanted, Some(&mut picks)).unwrap();
    let mut expected = textbook_picks(cache.points, gap);
    expected.truncate(limit);
    assert_eq!(picks[..], expected);
}

/// Several searches share one cache, as in a curve, and other passes come between their tests.
#[test]
fn any_sequence_of_passes_is_exact() {
    let rng = &mut Rng::with_seed(1);
    let ((), has_skipped) = FastPath::SharedPicks.watch(|| {
        for _ in 0..2_000 {
            let points = bursts(rng);
            let max_gap = points[points.len() - 1] as Distance + 1;
            let mut cache = PickCache::new(&points);
            for _ in 0..3 {
                let wanted = rng.usize(1..40);
                let (mut low, mut high) = (0, max_gap);
                while low < high {
                    let gap = rng.u64(low + 1..=high);
                    match rng.u8(..12) {
                        0 => check_list(&mut cache, gap, rng.usize(1..80), wanted),
                        1 => _ = check_count(&mut cache, rng.u64(1..=max_gap), rng.usize(1..80), wanted),
                        2 => _ = check_count(&mut cache, gap, rng.usize(1..80), wanted),
                        _ if check_count(&mut cache, gap, search_limit(wanted), wanted) >= wanted => {
                            low = gap
                        }
                        _ => high = gap - 1,
                    }
                }
                check_list(&mut cache, low.max(1), usize::MAX, wanted);
            }
        }
    });
    assert!(has_skipped);
}

#[test]
fn a_count_between_two_passes_makes_only_the_steps_where_they_disagree() {
    let points = [0, 20, 31, 34, 43, 100, 120];
    let mut cache = PickCache::new(&points);
    assert_eq!(check_count(&mut cache, 10, usize::MAX, 6), 6);
    assert_eq!(check_count(&mut cache, 15, usize::MAX, 6), 5);

    cache.new_picks.clear();
    let Stretch { start, tail, total } = cache.walk_unshared(12, usize::MAX).unwrap();
    let walked: Vec<i64> = cache.new_picks.iter().map(|&pick| points[pick]).collect();
    assert_eq!(walked, [20, 34, 100]);
    assert_eq!((start, tail, total.count), (1, 1, 5));
}
