test_that("a missing value is named by its index from 1", {
  for (as_class in c(identity, as.integer, bit64::as.integer64, TIME_CLASSES)) {
    x <- as_class(c(1, NA))
    expect_refusal(dispersion_solve(x, 2), "x[2] is NA")
    expect_refusal(dispersion_thin(x, 0, assume_sorted = TRUE), "x[2] is NA")
  }
  expect_refusal(dispersion_solve(c(1, NaN), 2), "x[2] is NaN")
  expect_refusal(dispersion_thin(1:2, 1, weights = c(1L, NA)), "weights[2] is NA")
  expect_refusal(dispersion_thin(1:2, 1, required = c(TRUE, NA)), "required[2] is NA")
  expect_refusal(dispersion_thin(1:2, 1, weights = c(TRUE, NA)), "weights[2] is NA")
  expect_refusal(dispersion_thin(1:2, NA), "gap is NA")
  expect_refusal(dispersion_solve(1:2, NA), "p is NA")
})

test_that("the library's messages use R's indices, units and names", {
  expect_refusal(dispersion_solve(c(1:99999, Inf), 2), "x[100000] is infinite")
  expect_refusal(dispersion_thin(1:2, 1, weights = c(1, -1)), "weights[2] is negative")
  expect_refusal(dispersion_thin(.Date(c(0, 9)), 1, period = 5), "(in days)")
  expect_refusal(dispersion_thin(1:2, 1, keep = "after_pause", required = 1), 'keep = "after_pause" takes no')
})

test_that("a class that could be misread is refused in every argument", {
  interval <- lubridate::interval(.POSIXct(0), .POSIXct(1))
  metres <- structure(1, class = "units")
  for (value in list(interval, metres, factor(7), "1", 1i, list(1))) {
    kind <- paste("not", class(value))
    expect_refusal(dispersion_solve(value, 1), kind)
    expect_refusal(dispersion_solve(1, value), kind)
    expect_refusal(dispersion_curve(1, value), kind)
    expect_refusal(dispersion_thin(1, value), kind)
    expect_refusal(dispersion_thin(1, 1, period = value), kind)
    expect_refusal(dispersion_thin(1, 1, weights = value), kind)
    expect_refusal(dispersion_thin(1, 1, required = value), kind)
  }
  expect_refusal(dispersion_solve(TRUE, 1), "not logical")
  expect_refusal(dispersion_solve(NULL, 0), "not NULL")
  expect_refusal(dispersion_solve(data.frame(km = 1), 1), "not data.frame")
  expect_refusal(dispersion_solve(diag(2), 1), "dimensions 2 x 2")
})

test_that("a length must suit the points", {
  hour <- as.difftime(1, units = "hours")
  expect_refusal(dispersion_thin(1:2, hour), "gap is a difftime, but x holds numbers")
  expect_refusal(dispersion_thin(.Date(1), .Date(1)), "not Date")
  expect_refusal(dispersion_thin(.Date(1), -hour), "gap is -1 hours")
  expect_refusal(dispersion_thin(1:2, 1:2), "gap must be one number")
  expect_refusal(dispersion_thin(1:2, 1, period = 0), "period is 0")
})

test_that("nothing is rounded, wrapped or recycled", {
  for (p in c(-1, 1.5, Inf, 2^64)) expect_refusal(dispersion_solve(1:3, p), "must be a whole number")
  expect_refusal(dispersion_curve(1:3, c(2, 2.5)), "ps[2] is 2.5")
  expect_refusal(dispersion_solve(1:3, 0.3 / 0.1), "p is 2.9999999999999996")
  for (index in c(0, -1, 1.5, 4)) expect_refusal(dispersion_thin(1:3, 1, required = index), "from 1 to 3")
  expect_refusal(dispersion_thin(1:3, 1, required = TRUE), "has length 1, but x has length 3")
  expect_refusal(dispersion_thin(1:3, 1, groups = "a"), "groups has length 1")
  expect_refusal(dispersion_thin(1:3, 1, weights = 1), "weights has length 1")
  expect_refusal(dispersion_thin(1:3, 1, algorithm = "fast"), 'must be one of "auto"')
  expect_refusal(dispersion_thin(1:3, 1, assume_sorted = NA), "TRUE or FALSE")
})
