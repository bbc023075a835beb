//! Lets tests count work and watch the paper's invariants.

/// What a step of work is spent on. A step is one distance, comparison, row or table entry.
#[derive(Clone, Copy)]
pub(super) enum Work {
    /// Algorithms 1 and 3.
    Tests,
    /// Checking that the matrix is sorted, reading its elements, and keeping the submatrices.
    Matrix,
    /// Comparisons made to find medians.
    Selection,
    /// The tables of Algorithm 2.
    Tables,
}

/// Every method does nothing unless it is overridden, so [`Unmetered`] compiles to nothing.
pub(super) trait Meter: Copy {
    fn spend(self, _on: Work, _steps: usize) {}
    /// Algorithm 1 has run.
    fn greedy_test(self) {}
    /// Algorithm 3 has run.
    fn faster_test(self) {}
    /// A search has begun, on so many matrices of this side.
    fn search(self, _matrices: usize, _side: usize) {}
    /// A stage has ended, with so many submatrices of this side.
    fn stage(self, _kept: usize, _side: usize) {}
    /// So many single distances remain: reported once the sample is spent, and after each halving round.
    fn remaining(self, _distances: usize) {}
}

/// The meter of the shipped library.
#[derive(Clone, Copy)]
pub(super) struct Unmetered;

impl Meter for Unmetered {}
