//! Where an unseen point could change the answer on a subset.

use crate::coordinate::{Distance, Point};
use crate::course::{Course, Stretch};
use crate::engine::Question;
use crate::error::Result;
use crate::platform::memory;
use crate::search::Search;
use crate::select;
use crate::walk::Walker;

/// The windows that must hold no unseen point, besides those beyond the two ends, for the answer on
/// `known` to be the true one. `None` where `known` has too few points to say.
pub(super) fn of<T: Point>(known: &[T], question: Question) -> Result<Option<Vec<(T, T)>>> {
    let mut needs = Needs { known, windows: Vec::new() };
    match question {
        Question::Decide(p, gap) => drop(needs.walk(gap, p.max(1))?),
        Question::Thin(gap) => drop(needs.walk(gap, usize::MAX)?),
        Question::Solve(_) | Question::Curve(_) => {
            let ends = [known.len()];
            let mut search = Search::new(Course {
                points: known,
                group_ends: &ends,
                required: &[],
                period: None,
                threads: 1,
            })?;
            for &p in question.ps() {
                if p > known.len() {
                    return Ok(None);
                }
                // More points cannot make a feasible gap infeasible, so only the refusal needs proof.
                let gap = search.best_gap(p)?;
                if gap < T::UNLIMITED {
                    needs.walk(gap + 1, p)?;
                }
                if matches!(question, Question::Solve(_)) {
                    needs.selection(gap, p)?;
                }
            }
        }
    }
    Ok(Some(needs.windows))
}

struct Needs<'a, T> {
    known: &'a [T],
    windows: Vec<(T, T)>,
}

impl<T: Point> Needs<'_, T> {
    /// Notes the space between the known point at `at` and the next.
    fn after(&mut self, at: usize) -> Result<()> {
        let Some(next) = self.known.get(at + 1) else { return Ok(()) };
        memory::push(&mut self.windows, (self.known[at], *next))
    }

    /// A greedy pick could give way only to a point just before it.
    fn walk(&mut self, gap: Distance, limit: usize) -> Result<Vec<usize>> {
        let mut picks = Vec::new();
        Walker::new(self.known, 1).list(0..self.known.len(), gap, limit, &mut picks)?;
        picks[1..].iter().try_for_each(|&pick| self.after(pick - 1))?;
        Ok(picks)
    }

    /// A spread pick could give way only to a point just after it.
    fn selection(&mut self, gap: Distance, p: usize) -> Result<()> {
        let mut picks = self.walk(gap, usize::MAX)?;
        let line = Stretch { range: 0..self.known.len(), neighbours: [false; 2] };
        let untouched = select::spread(self.known, &line, gap, &mut picks, p);
        picks[untouched..p].iter().try_for_each(|&pick| self.after(pick))
    }
}
