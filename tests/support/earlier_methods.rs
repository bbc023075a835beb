//! The two earlier methods that the paper measures itself against. They share no code with the library.
//!
//! Both take `2 <= p <= n` and the `distance(i, j)` of sorted points `i <= j`, as an ordered integer.

/// Sorts all the distances and bisects them with a greedy test: O(n² log n).
pub fn sort_all_distances(n: usize, p: usize, distance: impl Fn(usize, usize) -> u64) -> u64 {
    let is_feasible = |&gap: &u64| {
        let mut last = 0;
        let mut count = 1;
        for i in 1..n {
            if distance(last, i) >= gap {
                last = i;
                count += 1;
            }
        }
        count >= p
    };
    let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
    let mut distances: Vec<_> = pairs.map(|(i, j)| distance(i, j)).collect();
    distances.sort_unstable();
    distances[distances.partition_point(is_feasible) - 1]
}

/// The O(pn) dynamic program.
pub fn dynamic_program(n: usize, p: usize, distance: impl Fn(usize, usize) -> u64) -> u64 {
    // The best gap of `chosen` points that end at each point, from point `chosen - 1` on.
    let mut best = vec![u64::MAX; n];
    let mut next = vec![0; n];
    for chosen in 1..p {
        // As the point before i moves right, `best` rises and its distance to i falls. The maximum of
        // their minimum is where they cross, and that place only moves right as i does.
        let mut before = chosen - 1;
        for (i, gap) in next.iter_mut().enumerate().skip(chosen) {
            while before + 1 < i && best[before + 1] <= distance(before + 1, i) {
                before += 1;
            }
            let gap_through = |from: usize| best[from].min(distance(from, i));
            *gap = gap_through(before).max(gap_through((before + 1).min(i - 1)));
        }
        std::mem::swap(&mut best, &mut next);
    }
    best[n - 1]
}
