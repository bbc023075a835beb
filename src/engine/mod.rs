//! Takes a question about the caller's points through its stages: validate, order, solve, and turn
//! positions back into indices. Where few points matter, the prefilter does the last three at once; and
//! where a table can be thinned in one pass, `table/` does. If unsorted points have few distinct values, `few_values/`
//! first leaves out the repeats.

mod few_values;
mod input;
mod ordered;
mod pipeline;
mod prefilter;
mod reply;
mod rules;
mod validate;

pub(crate) use input::Input;
pub(crate) use pipeline::{Thinned, answer, assign, split, thin, thin_intervals};
pub(crate) use reply::Reply;
