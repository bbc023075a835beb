//! The two earlier methods that the paper measures itself against. Both take sorted points and `2 <= p <= n`.

use super::coordinate::{Distance, Point};
use super::paper::greedy;
use super::paper::meter::Unmetered;

/// The distance of every pair.
pub fn pairwise<T: Point>(points: &[T]) -> impl Iterator<Item = Distance> {
    (0..points.len()).flat_map(move |j| (0..j).map(move |i| points[i].distance_to(points[j])))
}

/// Sorts all the distances and bisects them with Algorithm 1: O(n² log n).
pub fn sort_all_distances<T: Point>(points: &[T], p: usize) -> Distance {
    let mut distances: Vec<_> = pairwise(points).collect();
    distances.sort_unstable();
    distances[distances.partition_point(|&k| greedy::test(points, k, p, Unmetered)) - 1]
}

/// The O(pn) dynamic program. It shares no code with the searches.
pub fn dynamic_program<T: Point>(points: &[T], p: usize) -> Distance {
    let n = points.len();
    // The best gap of `chosen` points that end at each point, from point `chosen - 1` on.
    let (mut best, mut next) = (vec![T::UNLIMITED; n], vec![0; n]);
    for chosen in 1..p {
        // As the point before i moves right, `best` rises and its distance to i falls. The maximum of
        // their minimum is where they cross, and that place only moves right as i does.
        let mut before = chosen - 1;
        for i in chosen..n {
            let distance = |from: usize| points[from].distance_to(points[i]);
            while before + 1 < i && best[before + 1] <= distance(before + 1) {
                before += 1;
            }
            let gap_through = |from: usize| best[from].min(distance(from));
            next[i] = gap_through(before).max(gap_through((before + 1).min(i - 1)));
        }
        std::mem::swap(&mut best, &mut next);
    }
    best[n - 1]
}
