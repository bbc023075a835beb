km <- c(9, 0, 4, 1, 7.5)

test_that("solve, decide, thin and curve answer with indices from 1", {
  expect_identical(dispersion_solve(km, 3), list(gap = 4, indices = c(2L, 3L, 1L)))
  expect_identical(dispersion_decide(km, 3, 4), list(feasible = TRUE, indices = c(2L, 3L, 1L)))
  expect_identical(dispersion_decide(km, 3, 4.5), list(feasible = FALSE, indices = NULL))
  expect_identical(dispersion_thin(km, 3), c(2L, 3L, 5L))
  expect_identical(dispersion_curve(km, c(4, 2, 3)), c(1.5, 9, 4))
})

test_that("no points, no pair and too many are handled", {
  expect_identical(dispersion_solve(double(), 0), list(gap = Inf, indices = integer()))
  expect_identical(dispersion_solve(km, 1)$gap, Inf)
  expect_identical(dispersion_thin(integer(), 1, groups = character(), weights = double()), integer())
  expect_identical(dispersion_thin(km, Inf), 2L)
  expect_identical(dispersion_curve(km, integer()), double())
  expect_true(dispersion_decide(km, 0, 1)$feasible)
  expect_false(dispersion_decide(km, 2e9, 0)$feasible)
  expect_error(dispersion_solve(km, 2e9), "p is 2000000000, but the number of points is 5")
})

test_that("solve matches brute force under every constraint", {
  set.seed(1)
  for (trial in 1:200) {
    x <- sample(0:30, 8, replace = TRUE)
    groups <- sample(c("a", "b"), 8, replace = TRUE)
    required <- sample(8, sample(0:2, 1))
    period <- if (trial %% 2 == 0) 33
    p <- sample(3:6, 1)

    distance <- abs(outer(x, x, "-")) + 0
    if (!is.null(period)) distance <- pmin(distance, period - distance)
    distance[outer(groups, groups, "!=")] <- Inf
    distance[required, required] <- Inf
    diag(distance) <- Inf
    gap_of <- function(chosen) if (all(required %in% chosen)) min(distance[chosen, chosen]) else -1

    found <- dispersion_solve(x, p, required = required, groups = groups, period = period)
    best <- max(combn(8, p, gap_of))
    expect_identical(c(found$gap, gap_of(found$indices), length(unique(found$indices))), c(best, best, p))
  }
})

test_that("required points are indices or a mask", {
  expect_identical(dispersion_thin(km, 3, required = 4), c(4L, 3L, 5L))
  expect_identical(dispersion_thin(km, 3, required = km == 1), c(4L, 3L, 5L))
})

test_that("the algorithm and the threads change no answer", {
  set.seed(2)
  x <- runif(5000)
  expected <- dispersion_solve(x, 40)
  expect_identical(dispersion_solve(x, 40, threads = 2), expected)
  for (algorithm in c("matrix_search", "fast_matrix_search")) {
    expect_identical(dispersion_solve(x, 40, algorithm = algorithm), expected)
    expect_error(dispersion_solve(x, 40, algorithm = algorithm, period = 1), "matrix search")
  }
})

test_that("results survive a garbage collection at every allocation", {
  problem <- new_problem(as_points(km), 4, letters[c(1, 1, 1, 1, 2)], threads = 1, assume_sorted = FALSE)
  ids <- bit64::as.integer64(1:3)
  call_each <- function() {
    list(
      .Call(C_solve, km, 3, problem$options),
      .Call(C_curve, km, c(3, 4), problem$options),
      .Call(C_assign, km, 3, problem$options),
      .Call(C_thin_intervals, km, km, 3, problem$options),
      .Call(C_split, km, 3, problem$options),
      .Call(C_integer64_halves, ids)
    )
  }
  expected <- call_each()
  gctorture(TRUE)
  found <- call_each()
  gctorture(FALSE)
  expect_identical(found, expected)
})
