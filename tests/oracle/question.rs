//! The seven calls as data, so that one check serves them all, in Rust and in C.

use std::fmt;

use dispersion::Error;

use crate::case::head;
use crate::{Case, Number};

#[derive(Clone, Debug)]
pub enum Question<Gap> {
    Solve { p: usize },
    Decide { p: usize, gap: Gap },
    Thin { gap: Gap },
    Curve { ps: Vec<usize> },
    Assign { gap: Gap },
    ThinIntervals { gap: Gap },
    Split { limit: Gap },
}

impl<Gap> Question<Gap> {
    /// The most indices that an answer about `n` points can have.
    pub fn room(&self, n: usize) -> usize {
        match *self {
            Self::Solve { p } | Self::Decide { p, .. } => p,
            Self::Curve { .. } => 0,
            _ => n,
        }
    }

    /// Whether the C function takes a capacity for its indices, and gives their count.
    pub fn has_capacity(&self) -> bool {
        matches!(self, Self::Thin { .. } | Self::ThinIntervals { .. } | Self::Split { .. })
    }
}

#[derive(Clone, PartialEq)]
pub struct Answer<Gap> {
    /// One from `solve`, one for each p from `curve`, and the longest piece from `split`.
    pub gaps: Vec<Gap>,
    /// How many indices the answer has; `None` from `curve`, and from `decide` where it says no.
    pub count: Option<usize>,
    /// The chosen points, or from `assign` the owners.
    pub indices: Vec<usize>,
}

impl<T: Number> Case<T> {
    /// Asks through the Rust API.
    pub fn ask(&self, question: &Question<T::Gap>) -> Result<Answer<T::Gap>, Error> {
        let problem = self.problem();
        let (gaps, indices) = match *question {
            Question::Solve { p } => {
                let solution = problem.solve(p)?;
                (vec![solution.gap], Some(solution.indices))
            }
            Question::Decide { p, gap } => (Vec::new(), problem.decide(p, gap)?),
            Question::Thin { gap } => (Vec::new(), Some(problem.thin(gap)?)),
            Question::Curve { ref ps } => (problem.curve(ps)?, None),
            Question::Assign { gap } => (Vec::new(), Some(problem.assign(gap)?)),
            Question::ThinIntervals { gap } => (Vec::new(), Some(problem.thin_intervals(&self.ends, gap)?)),
            Question::Split { limit } => {
                let split = problem.split(limit)?;
                (vec![split.longest], Some(split.indices))
            }
        };
        Ok(Answer { gaps, count: indices.as_ref().map(Vec::len), indices: indices.unwrap_or_default() })
    }
}

impl<Gap> Answer<Gap> {
    /// Whether it names only points that exist, and no more of them than there is room for. Nothing
    /// else is promised where `assume_sorted` was untrue.
    pub fn is_in_range(&self, question: &Question<Gap>, n: usize) -> bool {
        let count = self.count.unwrap_or(0).max(self.indices.len());
        count <= question.room(n) && self.indices.iter().all(|&index| index < n)
    }
}

impl<Gap: fmt::Debug> fmt::Debug for Answer<Gap> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("gaps", &self.gaps)
            .field("count", &self.count)
            .field("indices", &head(&self.indices))
            .finish()
    }
}
