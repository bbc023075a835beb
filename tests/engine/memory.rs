//! The documented bounds on working memory, which include the indices that are returned.

use dispersion::{Keep, Problem};
use fastrand::Rng;
use support::heap::{Watched, peak_bytes};
use support::inputs::{Order, Shape, Weights, sorted};

#[global_allocator]
static ALLOCATOR: Watched = Watched;

const N: usize = 500_000;
/// What a call may take whatever its size.
const FIXED_BYTES: usize = 2 << 20;

fn check_line(shape: Shape) {
    let mut rng = Rng::with_seed(1);
    let points = shape.points(&mut rng, N);
    let ps = [5, 2_000, N / 10, N / 2, N];
    let shuffled = Order::Shuffled.arrange(&mut rng, &points);
    for p in ps {
        let peak = peak_bytes(|| Problem::new(&shuffled).solve(p).unwrap());
        assert!(peak <= 24 * N + FIXED_BYTES, "{peak} bytes: {shape:?}, p = {p}");
    }

    let ascending = sorted(&points);
    let line = Problem::new(&ascending);
    for p in ps {
        let peak = peak_bytes(|| (line.solve(p).unwrap(), line.decide(p, 0.0).unwrap()));
        let expected = 2 * size_of::<usize>() * p..=400 * p + 2_000;
        assert!(expected.contains(&peak), "{peak} bytes: sorted {shape:?}, p = {p}");
    }
}

/// The bound does not depend on p, as the table of the O(pn) program would.
fn check_weights(n: usize, pattern: Weights, order: Order) {
    const BYTES_A_POINT: usize = 96;
    let mut rng = Rng::with_seed(3);
    let points = order.arrange(&mut rng, &Shape::Clock.ascending(n));
    let weights = pattern.draw(&mut rng, n);
    let problem = Problem::new(&points).weights(&weights);
    for p in [50, n / 3] {
        let gap = (n / p) as f64 * 0.7;
        let peaks = [
            peak_bytes(|| problem.solve(p).unwrap()),
            peak_bytes(|| problem.decide(p, gap).unwrap().unwrap()),
            peak_bytes(|| problem.thin(gap).unwrap()),
            peak_bytes(|| problem.keep(Keep::StrongestFirst).thin(gap).unwrap()),
            peak_bytes(|| problem.keep(Keep::LocalMaxima).period(n as f64).thin(gap).unwrap()),
        ];
        let is_linear = peaks.iter().all(|&peak| peak <= BYTES_A_POINT * n + FIXED_BYTES);
        assert!(is_linear, "{peaks:?} bytes: {pattern:?}, {order:?}, p = {p}");
    }
}

#[test]
fn weights_take_memory_in_proportion_to_the_points() {
    check_weights(100_000, Weights::Uniform, Order::Shuffled);
    check_weights(100_000, Weights::Rising, Order::Ascending);
}

#[test]
fn a_line_takes_24_bytes_a_point_unsorted_and_memory_for_its_picks_sorted() {
    check_line(Shape::Uniform);
}

/// A buffer that escaped the count would let every bound here pass.
#[test]
fn the_buffers_of_a_sort_are_counted() {
    let points = Shape::Uniform.points(&mut Rng::with_seed(2), N);
    let peak = peak_bytes(|| Problem::new(&points).curve(&[N / 2]).unwrap());
    assert!(peak >= size_of_val(&points[..]), "{peak} bytes");
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn mappings_are_counted_until_they_are_unmapped() {
    const SIZE: usize = 1 << 20;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: it makes a new mapping, moves it, and unmaps just that.
    let map_grow_and_unmap = || unsafe {
        let block = libc::mmap(std::ptr::null_mut(), SIZE, libc::PROT_READ, flags, -1, 0);
        let grown = libc::mremap(block, SIZE, 2 * SIZE, libc::MREMAP_MAYMOVE);
        assert_eq!(libc::munmap(grown, 2 * SIZE), 0);
    };
    assert_eq!(peak_bytes(|| (map_grow_and_unmap(), map_grow_and_unmap())), 2 * SIZE);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn the_bounds_for_a_line_hold_on_every_shape() {
        Shape::ALL.into_iter().for_each(check_line);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn the_bound_for_weights_holds_on_every_pattern() {
        for pattern in Weights::SUMMABLE {
            check_weights(N, pattern, Order::Ascending);
        }
        check_weights(N, Weights::FewClasses, Order::Shuffled);
    }
}
