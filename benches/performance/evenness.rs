//! The table `evenness`: the most even choice on sorted points, at two sizes, to show how its time grows.

use dispersion::{Keep, Problem};
use support::inputs::draw;

use crate::inputs::{LARGE, MEDIUM, arrivals};
use crate::table::{Table, short};

pub fn fill(table: &mut Table) {
    table.note(
        "`solve` keeps the best gap. `parts` is `decide` at a gap of 0. The default rule is beside them.",
    );
    type Make = fn(usize) -> Vec<f64>;
    let shapes: [(&str, Make); 3] =
        [("random", arrivals), ("grid", grid), ("grid, one huge hole", grid_with_hole)];
    for (name, make) in shapes {
        for n in [MEDIUM, LARGE] {
            let points = make(n);
            for (share, p) in [("100", 100), ("n / 13", n / 13)] {
                let row = &format!("{name}, p = {share}");
                let default = Problem::new(&points);
                let even = default.keep(Keep::MostEven);
                table.time(row, &format!("solve, {}", short(n)), || even.solve(p).unwrap());
                table.time(row, &format!("parts, {}", short(n)), || even.decide(p, 0.0).unwrap());
                if n == LARGE {
                    table.time(row, &format!("default solve, {}", short(n)), || default.solve(p).unwrap());
                }
            }
        }
    }
}

fn grid(n: usize) -> Vec<f64> {
    draw(n, |i| i as f64)
}

/// The hole is the largest step of any choice, so that step rules out no other, and nearly every point is a candidate.
fn grid_with_hole(n: usize) -> Vec<f64> {
    draw(n, |i| if i < n / 3 { i as f64 } else { (i + 100 * n) as f64 })
}
