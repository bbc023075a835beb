//! What is promised of the answer to a valid question.

use std::collections::BTreeSet;

use dispersion::Keep;

use crate::totals::WEIGHT_BITS;
use crate::{Answer, Candidates, Intervals, Number, Oracle, Question, Units, to_units};

/// The total of p points may fall short of the best by p times the largest weight, divided by this.
const INVERSE_ERROR: Units = 1_000_000_000_000;

/// An error is the promise that was broken.
pub(crate) type Verdict = Result<(), &'static str>;

pub(crate) fn require(holds: bool, promise: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(promise) }
}

/// How far the total that thinning keeps of `n` weights may fall short of the `best`. Each weight has lost
/// up to a unit here, and the library's sums keep about 100 bits.
pub(crate) fn rounding_allowance(n: usize, best: Units) -> Units {
    n as Units + (best >> WEIGHT_BITS)
}

impl<T: Number> Oracle<'_, T> {
    /// Panics where the answer breaks a promise.
    #[track_caller]
    pub fn verify(&self, question: &Question<T::Gap>, answer: &Answer<T::Gap>) {
        if let Err(promise) = self.judge(question, answer) {
            panic!("not so: {promise}\n{question:?} on {:?}\ngave {answer:?}", self.case);
        }
    }

    pub fn judge(&self, question: &Question<T::Gap>, answer: &Answer<T::Gap>) -> Verdict {
        let chosen = &answer.indices;
        require(chosen.len() == answer.count.unwrap_or(0), "there are as many indices as the count")?;
        match *question {
            Question::Solve { p } => self.judge_solve(p, answer),
            Question::Decide { p, gap } => self.judge_decide(p, gap, answer),
            Question::Thin { gap } => self.judge_thin(self.case.shortened(gap), chosen),
            Question::Assign { gap } => self.judge_assign(self.case.shortened(gap), chosen),
            Question::ThinIntervals { gap } => Intervals::new(self, self.case.shortened(gap)).judge(chosen),
            Question::Split { limit } => {
                self.judge_split(T::plus(limit, self.case.tolerance), answer.gaps[0], chosen)
            }
            Question::Curve { ref ps } => {
                require(answer.gaps.len() == ps.len(), "there is a gap for each p")?;
                ps.iter().zip(&answer.gaps).try_for_each(|(&p, &gap)| self.judge_best_gap(p, gap))
            }
        }
    }

    fn judge_best_gap(&self, p: usize, gap: T::Gap) -> Verdict {
        let length = T::to_double(gap);
        require(length.is_sign_positive() && !length.is_nan(), "a gap is not negative, -0.0 or NaN")?;
        require(self.max_count(gap) >= p, "the gap is feasible")?;
        require(gap == T::UNLIMITED || self.max_count(T::above(gap)) < p, "the next gap is not feasible")
    }

    fn judge_solve(&self, p: usize, answer: &Answer<T::Gap>) -> Verdict {
        let (best, chosen) = (answer.gaps[0], &answer.indices[..]);
        self.judge_best_gap(p, best)?;
        let gap = if best == T::UNLIMITED { best } else { self.case.shortened(best) };
        self.judge_p_points(p, gap, chosen)?;
        if self.case.keep == Keep::MostEven {
            return self.judge_evenness(&Question::Solve { p }, gap, answer);
        }
        if !self.case.is_plain() || p < 2 {
            return Ok(());
        }
        let key = |index: usize| self.case.sort_key(index);
        let ends = |indices: &[usize]| [key(indices[0]), key(indices[indices.len() - 1])];
        require(ends(chosen) == ends(&self.order), "both extremes are chosen")?;
        let distinct = |indices: &[usize]| indices.chunk_by(|&a, &b| key(a) == key(b)).count();
        require(distinct(chosen) == distinct(&self.order).min(p), "no value repeats while another is left")
    }

    fn judge_decide(&self, p: usize, asked: T::Gap, answer: &Answer<T::Gap>) -> Verdict {
        let gap = self.case.shortened(asked);
        let witness = answer.count.and(Some(&answer.indices[..]));
        require(
            witness.is_some() == (self.max_count(gap) >= p),
            "the answer is yes just where p points fit",
        )?;
        let Some(chosen) = witness else { return Ok(()) };
        self.judge_p_points(p, gap, chosen)?;
        if self.case.keep == Keep::MostEven {
            return self.judge_evenness(&Question::Decide { p, gap: asked }, gap, answer);
        }
        if !self.case.is_plain() {
            return Ok(());
        }
        require(*chosen == Candidates::new(self, gap).earliest()[..p], "the earliest points are chosen")
    }

    fn judge_p_points(&self, p: usize, gap: T::Gap, chosen: &[usize]) -> Verdict {
        require(chosen.len() == p, "p points are chosen")?;
        self.judge_selection(gap, chosen)?;
        self.case.weights.as_ref().map_or(Ok(()), |weights| self.judge_total(weights, gap, Some(p), chosen))
    }

    fn judge_assign(&self, gap: T::Gap, owners: &[usize]) -> Verdict {
        require(owners.len() == self.order.len(), "each point has an owner")?;
        let kept = self.kept_of(owners);
        self.judge_thin(gap, &kept)?;
        require(owners == self.owners(gap, &kept), "each point belongs to its highest-ranked kept neighbour")
    }

    fn judge_thin(&self, gap: T::Gap, kept: &[usize]) -> Verdict {
        if self.case.keep == Keep::AfterPause {
            return require(kept == self.kept_after_pause(gap), "the points after a pause are kept");
        }
        self.judge_selection(gap, kept)?;
        if self.case.is_ranked() {
            return require(kept == self.kept_by_rank(gap), "the points are those that the rule keeps");
        }
        if let Some(weights) = &self.case.weights {
            return self.judge_total(weights, gap, None, kept);
        }
        require(kept.len() == self.max_count(gap), "as many points as possible are kept")?;
        if self.case.is_circle() {
            return Ok(());
        }
        require(kept == Candidates::new(self, gap).earliest(), "the earliest point is kept each time")
    }

    fn judge_total(&self, weights: &[f64], gap: T::Gap, count: Option<usize>, chosen: &[usize]) -> Verdict {
        let units = to_units(weights);
        let total: Units = chosen.iter().map(|&index| units[index]).sum();
        let best = self.max_total(&units, gap, count);
        let allowance = match count {
            None => rounding_allowance(weights.len(), best),
            Some(p) => units.iter().max().unwrap_or(&0) * p as Units / INVERSE_ERROR,
        };
        require(total + allowance >= best, "the total weight is the greatest")
    }

    /// What holds of every list of indices.
    fn judge_selection(&self, gap: T::Gap, chosen: &[usize]) -> Verdict {
        let case = self.case;
        let n = case.points.len();
        require(chosen.iter().all(|&index| index < n), "the indices are in range")?;
        let is_in_order = chosen.is_sorted_by(|&a, &b| (case.sort_key(a), a) < (case.sort_key(b), b));
        require(is_in_order, "the indices are distinct and in order")?;
        require(self.gap_of(chosen) >= gap, "the selection keeps the gap")?;

        let is_chosen = self.mask(chosen);
        require(case.required.iter().all(|&index| is_chosen[index]), "the required points are chosen")?;
        let runs = self.order.chunk_by(|&a, &b| case.sort_key(a) == case.sort_key(b));
        runs.filter(|run| run.len() > 1).try_for_each(|run| self.judge_equal_points(run, &is_chosen))
    }

    fn judge_equal_points(&self, run: &[usize], is_chosen: &[bool]) -> Verdict {
        // The weights of the chosen points that have a higher index.
        let mut chosen_later = BTreeSet::new();
        for &index in run.iter().rev().filter(|&&index| !self.is_required[index]) {
            let weight = self.case.weight(index).ordinal();
            if is_chosen[index] {
                chosen_later.insert(weight);
            } else {
                require(!chosen_later.contains(&weight), "of equal points, the lower index is chosen first")?;
            }
        }
        Ok(())
    }
}
