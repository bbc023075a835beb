//! The orders in which points arrive.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Ascending,
    /// Newest first.
    Descending,
    Shuffled,
    /// 2% of the points are far out of place, and 2% are up to 40 places out.
    NearlyAscending,
    NearlyDescending,
    /// Ascending, but a quarter of the points are shuffled in fours, like a log with late writers.
    LocallyShuffled,
    /// Ascending, but the lowest 1% come last, like a ring buffer.
    Rotated,
}

impl Order {
    /// Ascending comes first.
    pub const ALL: [Self; 7] = [
        Self::Ascending,
        Self::Descending,
        Self::Shuffled,
        Self::NearlyAscending,
        Self::NearlyDescending,
        Self::LocallyShuffled,
        Self::Rotated,
    ];

    /// The same values in this order. It costs no sort where they already ascend.
    pub fn arrange<T: Copy + PartialOrd>(self, rng: &mut Rng, points: &[T]) -> Vec<T> {
        let mut arranged = if self == Self::Shuffled { points.to_vec() } else { sorted(points) };
        match self {
            Self::Ascending => {}
            Self::Descending => arranged.reverse(),
            Self::Shuffled => rng.shuffle(&mut arranged),
            Self::NearlyAscending => displace_a_few(rng, &mut arranged),
            Self::NearlyDescending => {
                arranged.reverse();
                displace_a_few(rng, &mut arranged);
            }
            Self::LocallyShuffled => arranged.chunks_mut(4).step_by(4).for_each(|four| rng.shuffle(four)),
            Self::Rotated => arranged.rotate_left(points.len() / 100),
        }
        arranged
    }
}

/// A copy in ascending order. No point may be NaN.
pub fn sorted<T: Copy + PartialOrd>(points: &[T]) -> Vec<T> {
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.partial_cmp(b).expect("no point is NaN"));
    points
}

fn displace_a_few<T>(rng: &mut Rng, points: &mut [T]) {
    const NEAR: usize = 40;
    let n = points.len();
    for _ in 0..n / 100 {
        points.swap(rng.usize(..n), rng.usize(..n));
        let index = rng.usize(..n - NEAR);
        points.swap(index, index + rng.usize(..NEAR));
    }
}
