//! Layouts of group labels.

use fastrand::Rng;

use super::{Order, draw, draw_from};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Labels {
    /// One block of points for each label, and the labels ascend.
    AscendingBlocks,
    DescendingBlocks,
    /// One block for each label in no order, like chromosomes listed 1, 10, 11, 2.
    ShuffledBlocks,
    /// Shuffled blocks, of which the last repeats the label of the first: A, B, C, A.
    ReturningLabel,
    /// Each point has a random label.
    Interleaved,
}

impl Labels {
    pub const ALL: [Self; 5] = [
        Self::AscendingBlocks,
        Self::DescendingBlocks,
        Self::ShuffledBlocks,
        Self::ReturningLabel,
        Self::Interleaved,
    ];

    /// `n` labels from up to `groups >= 1` values of both signs. Blocks differ in length.
    pub fn draw(self, rng: &mut Rng, n: usize, groups: usize) -> Vec<i32> {
        let numbers = self.draw_numbers(rng, n, groups);
        numbers.into_iter().map(|group| 3 * (group as i32 - groups as i32 / 2)).collect()
    }

    /// The same layout, with the labels `0..groups`.
    pub(super) fn draw_numbers(self, rng: &mut Rng, n: usize, groups: usize) -> Vec<usize> {
        let mut names = draw(groups, |group| group);
        match self {
            Self::AscendingBlocks => {}
            Self::DescendingBlocks => names.reverse(),
            Self::ShuffledBlocks => shuffle_out_of_order(rng, &mut names),
            Self::ReturningLabel => {
                shuffle_out_of_order(rng, &mut names);
                names.push(names[0]);
            }
            Self::Interleaved => return draw_from(rng, n, &names),
        }
        let mut ends = draw(names.len() - 1, |_| rng.usize(..=n));
        ends.sort_unstable();
        ends.push(n);
        let mut labels = Vec::with_capacity(n);
        for (name, end) in names.into_iter().zip(ends) {
            labels.resize(end, name);
        }
        labels
    }
}

impl Order {
    /// The same values, with this order within each block of equal `labels`.
    pub fn arrange_blocks<T: Copy + PartialOrd>(self, rng: &mut Rng, points: &[T], labels: &[i32]) -> Vec<T> {
        let mut arranged = Vec::with_capacity(points.len());
        for block in labels.chunk_by(|a, b| a == b) {
            let start = arranged.len();
            arranged.extend(self.arrange(rng, &points[start..start + block.len()]));
        }
        arranged
    }
}

/// Shuffles, but never leaves two or more names ascending.
fn shuffle_out_of_order(rng: &mut Rng, names: &mut [usize]) {
    rng.shuffle(names);
    if names.is_sorted() {
        names.reverse();
    }
}
