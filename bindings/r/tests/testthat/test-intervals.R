test_that("each rule keeps its own intervals", {
  starts <- c(0, 30, 55, 0, 12)
  ends <- c(50, 70, 100, 25, 20)
  score <- c(8, 9, 7, 2, 1)
  expect_identical(dispersion_thin_intervals(starts, ends), c(5L, 2L))
  expect_identical(dispersion_thin_intervals(starts, ends, weights = score), c(1L, 3L))
  expect_identical(dispersion_thin_intervals(starts, ends, weights = score, keep = "strongest_first"), c(4L, 2L))
  expect_identical(dispersion_thin_intervals(starts, ends, required = 3), c(5L, 3L))
  expect_identical(dispersion_thin_intervals(double(), double()), integer())
})

test_that("half-open intervals may touch at a gap of 0, and closed ones need a gap of 1", {
  expect_identical(dispersion_thin_intervals(c(1L, 10L), c(10, 20)), 1:2)
  expect_identical(dispersion_thin_intervals(c(1L, 10L, 11L), c(10, 20, 20), gap = 1), c(1L, 3L))
})

test_that("a tolerance forgives a short gap, but no overlap", {
  expect_identical(dispersion_thin_intervals(c(0, 0.3), c(0.1 + 0.2, 1), tolerance = 0.05), 1L)
  expect_identical(dispersion_thin_intervals(c(0, 0.5), c(0.4, 1), gap = 0.1, tolerance = 0.05), 1:2)
})

test_that("the heaviest intervals match brute force", {
  set.seed(8)
  subsets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), 7)))
  for (trial in 1:100) {
    starts <- sample(0:20, 7, replace = TRUE)
    ends <- starts + sample(0:8, 7, replace = TRUE)
    groups <- sample(c("a", "b"), 7, replace = TRUE)
    weights <- sample(9, 7, replace = TRUE)
    gap <- sample(0:2, 1)

    is_after <- outer(starts, ends, "-") >= gap
    conflicts <- !is_after & !t(is_after) & outer(groups, groups, "==") & !diag(7)
    total_of <- function(chosen) if (any(conflicts[chosen, chosen])) -1L else sum(weights[chosen])

    kept <- dispersion_thin_intervals(starts, ends, gap, groups = groups, weights = weights)
    expect_identical(total_of(kept), max(apply(subsets, 1, total_of)))
  }
})

test_that("starts and ends may be of any class of time, or of two numeric types", {
  for (as_class in c(bit64::as.integer64, TIME_CLASSES)) {
    expect_identical(dispersion_thin_intervals(as_class(c(0, 10, 40)), as_class(c(100, 40, 70))), 2:3)
  }
  expect_identical(dispersion_thin_intervals(bit64::as.integer64(c(0, 2)), c(2.5, 3)), 1L)
  starts <- MAY_DAY + c(0, 7200)
  in_tokyo <- as.POSIXlt(starts + 3600, tz = "Asia/Tokyo")
  expect_identical(dispersion_thin_intervals(starts, in_tokyo, hours(1), weights = in_tokyo - starts), 1:2)
  expect_identical(dispersion_thin_intervals(starts, in_tokyo, 3601), 1L)
})

test_that("a refusal names starts or ends, with an index from 1", {
  expect_refusal(dispersion_thin_intervals(1:2, 3), "ends has length 1, but starts has length 2")
  expect_refusal(dispersion_thin_intervals(1:2, NULL), "ends must be")
  expect_refusal(dispersion_thin_intervals(1:2, c(3, NA)), "ends[2] is NA")
  expect_refusal(dispersion_thin_intervals(c(1, -Inf), 3:4), "starts[2] is infinite")
  expect_refusal(dispersion_thin_intervals(1:2, c(3, Inf)), "ends[2] is infinite")
  expect_error(dispersion_thin_intervals(1:2, c(3, 0)), "ends\\[2\\].*starts\\[2\\]")
  expect_refusal(dispersion_thin_intervals(1:2, .Date(3:4)), "starts holds numbers, but ends holds dates")
  expect_refusal(dispersion_thin_intervals(1:2, 3:4, groups = 1), "but starts has length 2")
  expect_refusal(dispersion_thin_intervals(1:2, 3:4, keep = "after_pause"), 'one of "heaviest", "strongest_first"')
})
