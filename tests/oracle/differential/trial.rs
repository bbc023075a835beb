//! Puts the questions of one trial to the C functions.

use dispersion::{Algorithm, ErrorKind, Keep};

use crate::c_api::{Functions, Lengths, ask};
use crate::{Answer, Case, Oracle, Question};

pub struct Trial<T: Functions> {
    pub case: Case<T>,
    pub lengths: Lengths,
    /// The first is for `solve` and `decide`, and both are for `curve`.
    pub ps: [usize; 2],
    /// For `decide` and `thin`, besides the gaps around the best one.
    pub gap: T::Gap,
}

impl<T: Functions> Trial<T> {
    pub fn run(&self) {
        let case = &self.case;
        let p = self.ps[0];
        let mut questions = vec![
            Question::Solve { p },
            Question::Decide { p, gap: self.gap },
            Question::Thin { gap: self.gap },
            Question::Curve { ps: self.ps.to_vec() },
        ];
        if case.assume_sorted && !(case.is_finite() && case.is_sorted()) {
            return questions.iter().for_each(|question| self.check_broken_promise(question));
        }
        let unweighted = Case { weights: None, keep: Keep::Heaviest, ..case.clone() };
        if let Ok(solution) = ask(&unweighted, self.lengths, &questions[0], false) {
            let best = solution.gaps[0];
            questions.push(Question::Decide { p, gap: best });
            questions.push(Question::Decide { p, gap: T::above(best) });
            questions.push(Question::Thin { gap: best });
        }
        let oracle = Oracle::new(case);
        let twin = self.twin(&oracle.order);
        for question in &questions {
            self.check(&oracle, &twin, question);
        }
    }

    /// The same problem in another order, for the default algorithm on one thread.
    fn twin(&self, order: &[usize]) -> Case<T> {
        let mut permutation = order.to_vec();
        if self.case.is_sorted() {
            fastrand::Rng::with_seed(T::to_double(self.gap).to_bits()).shuffle(&mut permutation);
        }
        let twin = self.case.rearranged(&permutation);
        Case { algorithm: Algorithm::Auto, threads: 1, assume_sorted: false, ..twin }
    }

    fn check_broken_promise(&self, question: &Question<T::Gap>) {
        for want_indices in [false, true] {
            if let Ok(answer) = ask(&self.case, self.lengths, question, want_indices) {
                let is_in_range = answer.is_in_range(question, self.case.points.len());
                self.expect(is_in_range, "a broken promise leaves the answer in range", question);
            }
        }
    }

    fn check(&self, oracle: &Oracle<T>, twin: &Case<T>, question: &Question<T::Gap>) {
        let case = &self.case;
        let mut refusals = oracle.refusals(question);
        if !Self::is_representable(self.lengths.period) || !Self::is_representable(self.lengths.tolerance) {
            refusals.push(ErrorKind::InvalidArgument);
        }
        let answer = match ask(case, self.lengths, question, true) {
            Ok(answer) => answer,
            Err(kind) => return self.expect(refusals.contains(&kind), "the error has a cause", question),
        };
        self.expect(refusals.is_empty(), "bad input is refused", question);
        oracle.verify(question, &answer);

        let has_same_values =
            |other: &Answer<T::Gap>| other.gaps == answer.gaps && other.count == answer.count;
        let unlisted = ask(case, self.lengths, question, false);
        self.expect(
            unlisted.is_ok_and(|other| has_same_values(&other)),
            "NULL indices change nothing",
            question,
        );

        let agrees = ask(twin, self.lengths, question, true).is_ok_and(|other| {
            let keys = answer.indices.iter().map(|&index| case.sort_key(index));
            has_same_values(&other) && other.indices.iter().map(|&index| twin.sort_key(index)).eq(keys)
        });
        self.expect(agrees, "another input order, algorithm and thread count give the same values", question);
    }

    /// Whether a gap of this type equals `length`. For integers, it is a whole number below 2^64.
    fn is_representable(length: f64) -> bool {
        let gap = T::from_double(length);
        T::to_double(gap) == length && gap != T::UNLIMITED
    }

    #[track_caller]
    fn expect(&self, holds: bool, promise: &str, question: &Question<T::Gap>) {
        let Self { case, lengths, .. } = self;
        assert!(
            holds,
            "not so: {promise}\n{question:?} on {case:?}, {lengths:?}\ngave {:?}",
            ask(case, *lengths, question, true)
        );
    }
}
