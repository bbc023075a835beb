//! Which questions must be refused.

use dispersion::Algorithm;
use dispersion::ErrorKind::{self, InvalidArgument, NotFinite, TooFewPoints, Unsupported};

use crate::{Number, Oracle, Question};

impl<T: Number> Oracle<'_, T> {
    /// The kinds of all that is wrong with the question. The library may report any one.
    pub fn refusals(&self, question: &Question<T::Gap>) -> Vec<ErrorKind> {
        let case = self.case;
        let ps = match question {
            Question::Solve { p } | Question::Decide { p, .. } => std::slice::from_ref(p),
            Question::Thin { .. } => &[],
            Question::Curve { ps } => ps,
        };
        let gap = match *question {
            Question::Decide { gap, .. } | Question::Thin { gap } => T::to_double(gap),
            Question::Solve { .. } | Question::Curve { .. } => 0.0,
        };
        let is_decide = matches!(question, Question::Decide { .. });
        let is_thin = matches!(question, Question::Thin { .. });
        let is_length = |length: T::Gap| (0.0..f64::INFINITY).contains(&T::to_double(length));
        let exceeds_period =
            |group: &[usize]| case.direct_distance(group[0], group[group.len() - 1]) > case.period;
        let is_curve = matches!(question, Question::Curve { .. });
        let is_weighted = case.weights.is_some();
        let is_summed = is_weighted && !case.is_ranked();
        let weights = case.weights.as_deref().unwrap_or_default();

        let causes = [
            (NotFinite, !case.is_finite()),
            (NotFinite, weights.iter().any(|weight| weight.is_nan())),
            (NotFinite, is_summed && weights.iter().any(|weight| weight.is_infinite())),
            (TooFewPoints, !is_decide && ps.iter().any(|&p| p > case.points.len())),
            (InvalidArgument, ps.iter().any(|&p| p < self.required_count)),
            (InvalidArgument, gap.is_nan() || gap < 0.0),
            (InvalidArgument, is_summed && weights.iter().any(|&weight| weight < 0.0)),
            // In C, the weights of no points may be NULL.
            (InvalidArgument, case.is_ranked() && !is_weighted && !case.points.is_empty()),
            (InvalidArgument, !is_length(case.period) || !is_length(case.tolerance)),
            (InvalidArgument, case.is_circle() && self.groups(&self.order).any(exceeds_period)),
            (Unsupported, case.algorithm != Algorithm::Auto && !case.is_plain()),
            (Unsupported, is_summed && case.is_circle()),
            (Unsupported, is_weighted && is_curve),
            (Unsupported, case.is_ranked() && !is_thin),
        ];
        causes.into_iter().filter_map(|(kind, applies)| applies.then_some(kind)).collect()
    }
}
