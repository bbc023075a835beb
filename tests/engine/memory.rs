//! The documented bounds on working memory, which include the indices that are returned.

use dispersion::Problem;
use fastrand::Rng;

use crate::heap::{Watched, peak_bytes};
use crate::inputs::{Order, Shape, sorted};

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
}
