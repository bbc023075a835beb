//! The four functions as data, so that one check serves them all, in Rust and in C.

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
}

#[derive(Clone, PartialEq)]
pub struct Answer<Gap> {
    /// One from `solve`, and one for each p from `curve`.
    pub gaps: Vec<Gap>,
    /// How many points were chosen; `None` from `curve`, and from `decide` where it says no.
    pub count: Option<usize>,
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
        };
        Ok(Answer { gaps, count: indices.as_ref().map(Vec::len), indices: indices.unwrap_or_default() })
    }
}

impl<Gap> Answer<Gap> {
    /// Whether it names only points that exist, and no more of them than there is room for. Nothing
    /// else is promised where `assume_sorted` was untrue.
    pub fn is_in_range(&self, question: &Question<Gap>, n: usize) -> bool {
        let room = match *question {
            Question::Solve { p } | Question::Decide { p, .. } => p,
            Question::Thin { .. } => n,
            Question::Curve { .. } => 0,
        };
        let count = self.count.unwrap_or(0).max(self.indices.len());
        count <= room && self.indices.iter().all(|&index| index < n)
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
