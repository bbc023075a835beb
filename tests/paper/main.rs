//! The paper's algorithms: their answers, the bounds that it proves, and their use of memory.

mod answers;
mod bounds;
mod resources;
mod support;

use support::inputs::{Shape, range_of_p};
use support::{Algorithm, coordinate, error, platform};

#[global_allocator]
static HEAP: support::heap::Watched = support::heap::Watched;

/// Calls `check` with points, p and a description, for each size, shape and density.
fn for_each_case(sizes: impl IntoIterator<Item = usize>, mut check: impl FnMut(&[f64], usize, &str)) {
    for n in sizes {
        for shape in Shape::ALL {
            let points = shape.points(n);
            for p in range_of_p(n) {
                check(&points, p, &format!("{shape:?}, n = {n}, p = {p}"));
            }
        }
    }
}
