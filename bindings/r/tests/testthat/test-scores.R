test_that("each rule of keep chooses its own peaks", {
  seconds <- c(1, 3, 5, 10, 12, 14)
  height <- c(6, 9, 5, 8, 6, 3)
  kept <- function(...) seconds[dispersion_thin(seconds, 3, weights = height, ...)]
  expect_identical(kept(), c(1, 5, 10, 14))
  expect_identical(kept(keep = "strongest_first"), c(3, 10, 14))
  expect_identical(kept(keep = "local_maxima"), c(3, 10))
  expect_error(kept(keep = "strongest"), 'keep must be one of "heaviest"')
})

test_that("a rule by rank takes any weight, and a circle", {
  kept <- dispersion_thin(c(5, 180, 355), 20, period = 360, weights = c(-7, -Inf, Inf), keep = "local_maxima")
  expect_identical(kept, 2:3)
})

test_that("weights may be logical, or durations", {
  expect_identical(dispersion_thin(1:3, 2, weights = c(FALSE, TRUE, FALSE)), 2L)
  expect_identical(dispersion_thin(1:3, 2, weights = hours(c(1, 3, 1))), 2L)
})

test_that("solve and decide take weights", {
  frames <- dispersion_decide(seq(0, 50, 10), 2, 20, weights = c(2L, 9L, 8L, 1L, 7L, 3L))
  expect_identical(frames$indices, c(2L, 5L))
  lines <- dispersion_solve(c(5, 6, 20, 21, 35), 3, weights = c(1, 9, 8, 2, 7), tolerance = 2)
  expect_identical(lines, list(gap = 15, indices = c(2L, 3L, 5L)))
})

test_that("a tolerance forgives decimals", {
  seconds <- (0:299) / 30
  expect_length(dispersion_thin(seconds, 0.1), 81)
  expect_length(dispersion_thin(seconds, 0.1, tolerance = 1e-9), 100)
  expect_true(dispersion_decide(seconds, 100, 0.1, tolerance = 1e-9)$feasible)
  expect_error(dispersion_thin(seconds, 0.1, tolerance = -1), "tolerance is -1")
  expect_error(dispersion_thin(seconds, 0.1, tolerance = Inf), "tolerance")
})

test_that("a tolerance on times is a duration", {
  times <- .POSIXct(c(0, 3570, 7200), tz = "UTC")
  hour <- as.difftime(1, units = "hours")
  expect_identical(dispersion_thin(times, hour), c(1L, 3L))
  expect_identical(dispersion_thin(times, hour, tolerance = as.difftime(1, units = "mins")), 1:3)
})
