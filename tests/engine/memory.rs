//! Working memory through the Rust API. `tests/host/c/memory.c` checks the bounds of the header.

use dispersion::Problem;
use fastrand::Rng;
use support::heap::{Watched, peak_bytes};
use support::inputs::{Shape, draw};

#[global_allocator]
static ALLOCATOR: Watched = Watched;

/// Just past a power of two, so a list that doubled would have room for nearly twice as many.
const N: usize = (1 << 20) + 3;

/// The list and the copy that is returned take two words a point. A list that doubled would make it three.
#[test]
fn the_list_of_thin_never_has_room_for_more_than_the_points() {
    let points = draw(N, |i| i as i64);
    let line = Problem::new(&points);
    for problem in [line, line.required(&[0]), line.required(&[N / 2])] {
        let peak = peak_bytes(|| assert_eq!(problem.thin(1).unwrap().len(), N));
        assert!(peak < N * size_of::<usize>() * 5 / 2, "{peak} bytes");
    }
}

/// Where the points ascend, a few picks take far less than the header's allowance for any call.
#[test]
fn few_picks_of_ascending_points_take_little_memory() {
    let points = Shape::Bursts.ascending(N);
    let line = Problem::new(&points);
    for p in [5, 2_000] {
        let peak = peak_bytes(|| (line.solve(p).unwrap(), line.decide(p, 0.0).unwrap()));
        assert!(peak <= 400 * p + 2_000, "{peak} bytes for p = {p}");
    }
}

/// A buffer that escaped the count would let every measurement pass.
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
