//! A meter that records everything.

use std::cell::{Cell, RefCell};

use super::coordinate::{Distance, Point};
use super::paper::meter::{Meter, Work};
use super::{Algorithm, paper};

#[derive(Default)]
pub struct Counter {
    steps: [Cell<usize>; 4],
    pub greedy_tests: Cell<usize>,
    pub faster_tests: Cell<usize>,
    pub searches: RefCell<Vec<SearchLog>>,
}

/// The course of one matrix search.
pub struct SearchLog {
    pub matrices: usize,
    pub side: usize,
    /// The submatrices kept after each stage, and their side.
    pub stages: Vec<(usize, usize)>,
    /// The distances left before the first halving round, and after each.
    pub remaining: Vec<usize>,
}

impl Counter {
    /// The best gap, and the record of finding it.
    pub fn solve<T: Point>(algorithm: Algorithm, points: &[T], p: usize) -> (Distance, Self) {
        let counter = Self::default();
        (paper::metered_best_gap(algorithm, points, p, &counter).unwrap(), counter)
    }

    pub fn steps(&self, on: Work) -> usize {
        self.steps[on as usize].get()
    }

    pub fn total(&self) -> usize {
        self.steps.iter().map(Cell::get).sum()
    }
}

impl Meter for &Counter {
    fn spend(self, on: Work, steps: usize) {
        self.steps[on as usize].update(|sum| sum + steps);
    }

    fn greedy_test(self) {
        self.greedy_tests.update(|count| count + 1);
    }

    fn faster_test(self) {
        self.faster_tests.update(|count| count + 1);
    }

    fn search(self, matrices: usize, side: usize) {
        self.searches.borrow_mut().push(SearchLog { matrices, side, stages: vec![], remaining: vec![] });
    }

    fn stage(self, kept: usize, side: usize) {
        self.searches.borrow_mut().last_mut().unwrap().stages.push((kept, side));
    }

    fn remaining(self, distances: usize) {
        self.searches.borrow_mut().last_mut().unwrap().remaining.push(distances);
    }
}
