//! The greedy pass as a textbook has it: one look at each point. The tests hold the other passes to it.

use crate::coordinate::{Distance, Point};

pub(super) fn picks<T: Point>(points: &[T], gap: Distance) -> Vec<usize> {
    let mut picks: Vec<usize> = Vec::new();
    for (position, &point) in points.iter().enumerate() {
        if picks.last().is_none_or(|&last| points[last].distance_to(point) >= gap) {
            picks.push(position);
        }
    }
    picks
}
