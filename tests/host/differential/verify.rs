//! What the header promises of each answer.

use super::c_api::{
    Answer, INVALID_ARGUMENT, NOT_FINITE, Question, Status, TOO_FEW_POINTS, UNSUPPORTED, ask,
};
use super::case::Case;
use super::oracle::Oracle;

pub fn all_functions(case: &Case) {
    let Case { p, other_p, gap, .. } = *case;
    let mut questions = vec![
        Question::Solve { p },
        Question::Decide { p, gap },
        Question::Thin { gap },
        Question::Curve { ps: [p, other_p] },
    ];
    if case.assume_sorted && !(case.is_finite() && case.is_sorted()) {
        return questions.into_iter().for_each(|question| stays_in_range(case, question));
    }
    let oracle = Oracle::new(case);
    let twin = twin(case, &oracle.order);
    if let Ok(Answer { values: [best, _], .. }) = ask(case, questions[0], false) {
        let above = best.saturating_add(1).min(case.unlimited());
        questions.extend([
            Question::Decide { p, gap: best },
            Question::Decide { p, gap: above },
            Question::Thin { gap: best },
        ]);
    }
    for question in questions {
        Asked { case, oracle: &oracle, question }.verify(&twin);
    }
}

/// The same problem in another order, for the default algorithm on one thread.
fn twin(case: &Case, order: &[usize]) -> Case {
    let mut order = order.to_vec();
    if case.is_sorted() {
        fastrand::Rng::with_seed(case.gap).shuffle(&mut order);
    }
    Case { algorithm: 0, threads: 1, assume_sorted: false, ..case.rearranged(&order) }
}

/// All that holds where the promise of sorted points is broken.
fn stays_in_range(case: &Case, question: Question) {
    let n = case.points.len();
    for list in [false, true] {
        let harmless = match (ask(case, question, list), question) {
            (Err(status), _) => [NOT_FINITE, TOO_FEW_POINTS, INVALID_ARGUMENT, UNSUPPORTED].contains(&status),
            (Ok(answer), Question::Thin { .. }) if answer.values[0] > n as u64 => false,
            (Ok(answer), Question::Solve { p } | Question::Decide { p, .. }) if answer.indices.len() > p => {
                false
            }
            (Ok(answer), _) => answer.indices.iter().all(|&index| index < n),
        };
        assert!(harmless, "broken promise: {question:?}, list {list}, on {case}");
    }
}

/// One question about a problem whose promise, if it makes one, is kept.
struct Asked<'a> {
    case: &'a Case,
    oracle: &'a Oracle<'a>,
    question: Question,
}

impl Asked<'_> {
    #[track_caller]
    fn expect(&self, holds: bool, promise: &str) {
        let Self { case, question, .. } = *self;
        assert!(
            holds,
            "not so: {promise}\n{question:?} on {case}\ngave {:.300}",
            format!("{:?}", ask(case, question, true))
        );
    }

    fn verify(&self, twin: &Case) {
        let Self { case, question, .. } = *self;
        let (faults, outcome) = (self.faults(), ask(case, question, true));
        let Ok(answer) = outcome else {
            return self
                .expect(outcome.is_err_and(|status| faults.contains(&status)), "the error has a cause");
        };
        self.expect(faults.is_empty(), "bad input is refused");
        let [value, second] = answer.values;
        match question {
            Question::Solve { p } => self.solve(p, value, &answer.indices),
            Question::Decide { p, gap } => self.decide(p, gap, value, &answer.indices),
            Question::Thin { gap } => self.thin(gap, value, &answer.indices),
            Question::Curve { ps } => {
                self.expect(
                    self.is_best(ps[0], value) && self.is_best(ps[1], second),
                    "both gaps are the best",
                );
            }
        }
        let unlisted = ask(case, question, false);
        self.expect(unlisted.is_ok_and(|other| other.values == answer.values), "NULL indices change nothing");
        let places =
            |case: &Case, indices: &[usize]| indices.iter().map(|&i| case.place(i)).collect::<Vec<_>>();
        let agrees = ask(twin, question, true).is_ok_and(|other| {
            other.values == answer.values && places(twin, &other.indices) == places(case, &answer.indices)
        });
        self.expect(agrees, "another input order, algorithm and thread count give the same values");
    }

    fn is_weighted(&self) -> bool {
        self.case.weights.is_some() && matches!(self.question, Question::Thin { .. })
    }

    /// The statuses of all that is wrong with the question. The library may report any one.
    fn faults(&self) -> Vec<Status> {
        let Self { case, oracle, question } = *self;
        let (n, circle) = (case.points.len(), case.period != 0.0);
        let (fewest, most, gap) = match question {
            Question::Solve { p } => (p, p, 0),
            Question::Decide { p, gap } => (p, 0, gap),
            Question::Thin { gap } => (n, 0, gap),
            Question::Curve { ps: [a, b] } => (a.min(b), a.max(b), 0),
        };
        let whole = case.period.fract() == 0.0 && case.period < 2f64.powi(64);
        let bad_period = !case.period.is_finite() || case.period < 0.0 || case.integer && !whole;
        let too_wide = |group: &[usize]| case.direct(group[0], group[group.len() - 1]) > case.circumference();
        let causes = [
            (NOT_FINITE, !case.is_finite()),
            (TOO_FEW_POINTS, most > n),
            (INVALID_ARGUMENT, fewest < oracle.required_count || gap > case.unlimited() || bad_period),
            (INVALID_ARGUMENT, circle && oracle.groups(&oracle.order).any(too_wide)),
            (UNSUPPORTED, case.algorithm != 0 && (!case.is_plain() || self.is_weighted())),
            (UNSUPPORTED, circle && self.is_weighted()),
        ];
        causes.into_iter().filter_map(|(status, applies)| applies.then_some(status)).collect()
    }

    fn is_feasible(&self, p: usize, gap: u64) -> bool {
        self.oracle.most(gap, &|_| 1.0) >= p as f64
    }

    fn is_best(&self, p: usize, gap: u64) -> bool {
        let unlimited = self.case.unlimited();
        gap <= unlimited && self.is_feasible(p, gap) && (gap == unlimited || !self.is_feasible(p, gap + 1))
    }

    fn solve(&self, p: usize, gap: u64, chosen: &[usize]) {
        self.expect(self.is_best(p, gap), "the gap is the best");
        self.selection(p, gap, chosen);
        let Self { case, oracle: Oracle { order, .. }, .. } = *self;
        if case.is_plain() && p >= 2 {
            let ends =
                |indices: &[usize]| [indices[0], indices[indices.len() - 1]].map(|index| case.place(index));
            self.expect(ends(chosen) == ends(order), "both extremes are chosen");
            let distinct =
                |indices: &[usize]| indices.chunk_by(|&a, &b| case.place(a) == case.place(b)).count();
            self.expect(
                distinct(chosen) == distinct(order).min(p),
                "as many distinct values as can be are chosen",
            );
        }
    }

    fn decide(&self, p: usize, gap: u64, feasible: u64, chosen: &[usize]) {
        self.expect(feasible == u64::from(self.is_feasible(p, gap)), "the answer is the oracle's");
        if feasible == 1 {
            self.selection(p, gap, chosen);
        } else {
            self.expect(chosen.is_empty(), "no indices are written");
        }
    }

    fn thin(&self, gap: u64, count: u64, kept: &[usize]) {
        self.selection(count as usize, gap, kept);
        let worth = |index| self.case.weight(index);
        let total: f64 = kept.iter().map(|&index| worth(index)).sum();
        self.expect(total == self.oracle.most(gap, &worth), "the most is kept");
        if !self.is_weighted() && self.case.period == 0.0 {
            self.expect(kept == self.oracle.earliest(gap), "the earliest point is kept each time");
        }
    }

    fn selection(&self, count: usize, gap: u64, chosen: &[usize]) {
        let Self { case, oracle, .. } = *self;
        let n = case.points.len();
        self.expect(
            chosen.len() == count && chosen.iter().all(|&index| index < n),
            "the indices are all there",
        );
        let in_order = chosen.is_sorted_by(|&a, &b| (case.place(a), a) < (case.place(b), b));
        self.expect(in_order, "the indices are distinct and in order");
        let mut is_chosen = vec![false; n];
        chosen.iter().for_each(|&index| is_chosen[index] = true);
        self.expect(case.required.iter().all(|&index| is_chosen[index]), "the required points are chosen");
        self.expect(oracle.gap_of(chosen) >= gap, "the selection keeps the gap");
        let free: Vec<_> = oracle.order.iter().copied().filter(|&index| !oracle.is_required[index]).collect();
        let passes_over = |pair: &[usize]| {
            let alike = !self.is_weighted() || case.weight(pair[0]) == case.weight(pair[1]);
            !is_chosen[pair[0]] && is_chosen[pair[1]] && alike && case.place(pair[0]) == case.place(pair[1])
        };
        self.expect(!free.windows(2).any(passes_over), "of equal points, the lower index is chosen first");
    }
}
