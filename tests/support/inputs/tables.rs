//! Tables of events: a timeline for each group, in the layouts in which rows arrive.

use fastrand::Rng;

use super::timelines::timeline;
use super::{Generate, Labels, draw, log_uniform};

/// How the rows lie. In each layout, every group ascends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// No labels.
    OneRun,
    /// A run of rows for each group, by label.
    AscendingRuns,
    DescendingRuns,
    ShuffledRuns,
    /// Shuffled runs, of which the last continues the first.
    ReturningRun,
    /// The groups take turns at random.
    Turns,
    /// All the rows are in order of time.
    Log,
}

impl Layout {
    pub const ALL: [Self; 7] = [
        Self::OneRun,
        Self::AscendingRuns,
        Self::DescendingRuns,
        Self::ShuffledRuns,
        Self::ReturningRun,
        Self::Turns,
        Self::Log,
    ];

    fn labels(self) -> Labels {
        match self {
            Self::OneRun | Self::AscendingRuns | Self::Log => Labels::AscendingBlocks,
            Self::DescendingRuns => Labels::DescendingBlocks,
            Self::ShuffledRuns => Labels::ShuffledBlocks,
            Self::ReturningRun => Labels::ReturningLabel,
            Self::Turns => Labels::Interleaved,
        }
    }
}

/// Which integers the labels are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Names {
    /// Consecutive, or a few apart.
    Dense,
    Sparse,
    /// Next to both ends of the range.
    Extreme,
    /// Multiples of a power of two, which collide where a hash takes the low bits.
    Strided,
    /// Up to a few hundred that collide in the hash table of `src/table`, among sparse ones.
    Colliding,
}

impl Names {
    pub const ALL: [Self; 5] = [Self::Dense, Self::Sparse, Self::Extreme, Self::Strided, Self::Colliding];

    /// `count` distinct labels, ascending.
    fn draw(self, rng: &mut Rng, count: usize) -> Vec<i32> {
        // An odd multiplier permutes the integers.
        let sparse = (1..).map(|k: i32| k.wrapping_mul(0x2c1b_3c6d));
        let mut names: Vec<i32> = match self {
            Self::Dense => {
                let first = [0, 1, -7, 1_000_000][rng.usize(..4)];
                (first..).step_by(log_uniform(rng, 12)).take(count).collect()
            }
            Self::Sparse => sparse.take(count).collect(),
            Self::Extreme => draw(count, |k| [i32::MIN, i32::MAX][k % 2] ^ (k / 2) as i32),
            Self::Strided => draw(count, |k| (k as i32) << (count as u32).leading_zeros()),
            Self::Colliding => {
                let colliding = (0..).filter(|&label| collides(label)).take(log_uniform(rng, 20) * 20);
                colliding.chain(sparse.filter(|&label| !collides(label))).take(count).collect()
            }
        };
        names.sort_unstable();
        names
    }
}

/// Whether the library's hash of `label` is in the first thousandth of its range.
fn collides(label: i32) -> bool {
    let product = u64::from(label as u32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).leading_zeros() >= 10
}

pub struct Table<T> {
    pub points: Vec<T>,
    pub labels: Option<Vec<i32>>,
}

impl<T: Generate> Table<T> {
    /// `n >= 1` rows, in anything from one group to about as many.
    pub fn draw(rng: &mut Rng, n: usize, layout: Layout, names: Names) -> Self {
        let count = if layout == Layout::OneRun { 1 } else { log_uniform(rng, n) };
        let names = names.draw(rng, count);
        let groups = layout.labels().draw_numbers(rng, n, count);
        let mut sizes = vec![0; count];
        groups.iter().for_each(|&group| sizes[group] += 1);
        let step = log_uniform(rng, 1_000) as i64;
        let mut timelines = draw(count, |group| timeline(rng, sizes[group], step).into_iter());
        let next_row = |group: usize| (timelines[group].next().expect("each row has a time"), names[group]);
        let mut rows: Vec<(i64, i32)> = groups.into_iter().map(next_row).collect();
        if layout == Layout::Log {
            rows.sort_by_key(|&(time, _)| time);
        }
        let (ticks, labels): (Vec<i64>, Vec<i32>) = rows.into_iter().unzip();
        Self { points: T::from_ticks(rng, &ticks), labels: (layout != Layout::OneRun).then_some(labels) }
    }

    /// Moves `count` rows later: by a few places or by many, and half of them to the end.
    pub fn with_late_rows(mut self, rng: &mut Rng, count: usize) -> Self {
        let n = self.points.len();
        for _ in 0..count {
            let end = if rng.bool() { n } else { rng.usize(1..=n) };
            let start = end.saturating_sub(1 + log_uniform(rng, n));
            self.points[start..end].rotate_left(1);
            if let Some(labels) = &mut self.labels {
                labels[start..end].rotate_left(1);
            }
        }
        self
    }
}
