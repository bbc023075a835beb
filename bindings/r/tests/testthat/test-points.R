test_that("integers are exact over their whole range", {
  x <- c(.Machine$integer.max, -.Machine$integer.max)
  expect_identical(dispersion_solve(x, 2)$gap, 2^32 - 2)
  expect_identical(dispersion_thin(1:7, 2.5), c(1L, 4L, 7L))
})

test_that("integer64 is exact as points, lengths, counts, indices and weights", {
  long <- bit64::as.integer64
  expect_identical(dispersion_solve(long(c(2^52 - 1, -2^52)), long(2)), list(gap = 2^53 - 1, indices = 2:1))
  milliseconds <- long("1714550400000") + 0:4
  expect_identical(dispersion_thin(milliseconds, min(diff(milliseconds))), 1:5)
  expect_identical(dispersion_thin(milliseconds, long(2), required = long(2)), c(2L, 4L))
  expect_identical(dispersion_thin(1:3, 2, weights = long(c(1, 3, 1))), 2L)
  expect_refusal(dispersion_solve(long(c(0, -2^52 - 1)), 2), "x[2] is beyond 2^52")
})

test_that("names and harmless classes do not matter", {
  x <- c(a = 9, b = 0, c = 4)
  for (same in list(x, I(x), ts(x), matrix(x), array(x))) {
    expect_identical(dispersion_solve(same, 2), list(gap = 9, indices = c(2L, 1L)))
  }
})

test_that("dates take any unit, and give days", {
  dates <- as.Date("2024-02-27") + 0:4
  expect_identical(dispersion_solve(dates, 3)$gap, days(2))
  expect_identical(dispersion_curve(dates, 1:2), days(c(Inf, 4)))
  for (gap in list(2, days(2), hours(48), hours(36), as.difftime(172800, units = "secs"))) {
    expect_identical(dispersion_thin(dates, gap), c(1L, 3L, 5L))
  }
  expect_identical(dispersion_thin(.Date(0:4), hours(49)), c(1L, 4L))
  expect_identical(dispersion_solve(dates, 2, period = as.difftime(1, units = "weeks"))$gap, days(3))
})

test_that("times count elapsed seconds across a change of the clocks", {
  times <- as.POSIXct(c("2024-03-31 00:30", "2024-03-31 02:30"), tz = "Europe/London")
  for (x in list(times, as.POSIXlt(times))) {
    expect_identical(dispersion_solve(x, 2)$gap, as.difftime(3600, units = "secs"))
    expect_true(dispersion_decide(x, 2, hours(1))$feasible)
    expect_false(dispersion_decide(x, 2, 3601)$feasible)
  }
})

test_that("durations keep their unit, and decide accepts the gap of solve", {
  x <- hours(c(0.1, 0.7, 1.3, 2.9))
  gap <- dispersion_solve(x, 3)$gap
  expect_identical(gap, hours(1.3 - 0.1))
  expect_true(dispersion_decide(x, 3, gap)$feasible)
  expect_identical(dispersion_thin(x, as.difftime(90, units = "mins")), c(1L, 4L))
  expect_identical(dispersion_thin(x, Inf), 1L)
})
