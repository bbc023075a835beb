//! Section 3's set `L_s`: the submatrices of `M` that may still hold `k*`.
//!
//! `M` is never built; its element `(i, j)` is the distance from point `i` to point `j`. Elements
//! below the diagonal count as zero, and submatrices at the edge are cut short instead of padded.

use std::ops::Range;

use super::bracket::Bracket;
use super::meter::{Meter, Work};
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;

/// Submatrices are never smaller than this. Their quarters are read as single distances, which
/// saves storing the largest stage.
pub(super) const SMALLEST_SIDE: usize = 2;

/// Square submatrices of one size, each named by its row and column in a grid of that size.
pub(super) struct Submatrices<'a, T, M> {
    matrix: Grid<'a, T, M>,
    /// The columns kept in each row. They are consecutive, because the rows of `M` are sorted.
    rows: Vec<Range<usize>>,
    len: usize,
}

impl<'a, T: Point, M: Meter> Submatrices<'a, T, M> {
    /// `L_0`: the distance matrix of each `side` consecutive points, where `side` is a power of two
    /// and at least [`SMALLEST_SIDE`]. That is `M` itself where `side >= n`, and otherwise section 4's `N`.
    pub(super) fn along_diagonal(points: &'a [T], side: usize, meter: M) -> Result<Self> {
        let len = points.len().div_ceil(side);
        // Room for the last stage, so that quartering never allocates.
        let mut rows = memory::with_capacity(points.len().div_ceil(SMALLEST_SIDE))?;
        rows.extend((0..len).map(|row| row..row + 1));
        meter.spend(Work::Matrix, len);
        Ok(Self { matrix: Grid { points, side, meter }, rows, len })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn side(&self) -> usize {
        self.matrix.side
    }

    /// Divides each submatrix into four, and keeps the quarters that may hold an open distance.
    pub(super) fn quarter(&mut self, bracket: Bracket) {
        self.matrix.side /= 2;
        let size = self.matrix.points.len().div_ceil(self.matrix.side);
        self.matrix.meter.spend(Work::Matrix, size);
        self.rows.resize(size, 0..0);
        // From the bottom, so that no row is overwritten before its halves are made.
        for row in (0..size).rev() {
            let Range { start, end } = self.rows[row / 2];
            self.rows[row] = (2 * start).max(row)..(2 * end).min(size);
        }
        self.prune(bracket);
    }

    /// Removes each submatrix that is wholly at most `k_low`, or wholly at least `k_high`.
    pub(super) fn prune(&mut self, bracket: Bracket) {
        let matrix = self.matrix;
        matrix.meter.spend(Work::Matrix, self.rows.len());
        self.len = 0;
        for (row, columns) in self.rows.iter_mut().enumerate() {
            while columns.start < columns.end && matrix.upper_right(row, columns.start) <= bracket.low {
                columns.start += 1;
            }
            while columns.start < columns.end && matrix.lower_left(row, columns.end - 1) > bracket.last_open {
                columns.end -= 1;
            }
            self.len += columns.len();
        }
    }

    /// The smallest element of each submatrix.
    pub(super) fn lower_left_corners(&self) -> impl Iterator<Item = Distance> + Clone {
        self.places().map(|(row, column)| self.matrix.lower_left(row, column))
    }

    /// The largest element of each submatrix.
    pub(super) fn upper_right_corners(&self) -> impl Iterator<Item = Distance> + Clone {
        self.places().map(|(row, column)| self.matrix.upper_right(row, column))
    }

    /// The open elements of all the submatrices.
    pub(super) fn open_distances(&self, bracket: Bracket) -> impl Iterator<Item = Distance> + Clone {
        let matrix = self.matrix;
        self.places()
            .flat_map(move |(row, column)| matrix.elements(row, column))
            .filter(move |&distance| bracket.is_open(distance))
    }

    fn places(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.rows.iter().enumerate().flat_map(|(row, columns)| {
            self.matrix.meter.spend(Work::Matrix, 1);
            columns.clone().map(move |column| (row, column))
        })
    }
}

/// `M`, ruled into squares.
#[derive(Clone, Copy)]
struct Grid<'a, T, M> {
    points: &'a [T],
    side: usize,
    meter: M,
}

impl<T: Point, M: Meter> Grid<'_, T, M> {
    fn lower_left(self, row: usize, column: usize) -> Distance {
        self.element(self.span(row).end - 1, self.span(column).start)
    }

    fn upper_right(self, row: usize, column: usize) -> Distance {
        self.element(self.span(row).start, self.span(column).end - 1)
    }

    fn elements(self, row: usize, column: usize) -> impl Iterator<Item = Distance> + Clone {
        self.span(row).flat_map(move |i| self.span(column).map(move |j| self.element(i, j)))
    }

    /// The paper's `m_{i,j}`.
    fn element(self, i: usize, j: usize) -> Distance {
        self.meter.spend(Work::Matrix, 1);
        if i < j { self.points[i].distance_to(self.points[j]) } else { 0 }
    }

    /// The points in one row or column of squares.
    fn span(self, index: usize) -> Range<usize> {
        index * self.side..((index + 1) * self.side).min(self.points.len())
    }
}
