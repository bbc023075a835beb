# Owners by a loop over the rows in time order. The clock runs from the last kept row, or from the last row.
owners_by_loop <- function(x, gap, groups, restarts_at_each_row) {
  owners <- integer(length(x))
  for (rows in split(seq_along(x), groups)) {
    clock <- -Inf
    for (row in rows[order(x[rows])]) {
      is_kept <- x[row] - clock >= gap
      if (is_kept) owner <- row
      if (is_kept || restarts_at_each_row) clock <- x[row]
      owners[row] <- owner
    }
  }
  owners
}

test_that("owners count from 1, in the order of the points", {
  minutes <- c(40, 0, 20, 90)
  expect_identical(dispersion_assign(minutes, 30), c(1L, 2L, 2L, 4L))
  expect_identical(dispersion_assign(minutes, 30, keep = "after_pause"), c(2L, 2L, 2L, 4L))
  expect_identical(dispersion_thin(minutes, 30, keep = "after_pause"), c(2L, 4L))
  expect_identical(dispersion_assign(double(), 1), integer())
})

test_that("both clocks match a loop, on a log and on shuffled rows with ties", {
  set.seed(6)
  for (trial in 1:50) {
    x <- sample(0:300, 200, replace = TRUE)
    if (trial %% 2 == 0) x <- sort(x)
    groups <- list(sample(c(-2000000000L, 0L, 2000000000L), 200, TRUE), sample(c("deer", "fox"), 200, TRUE))
    gap <- sample(0:30, 1)
    expect_identical(dispersion_assign(x, gap, groups = groups), owners_by_loop(x, gap, groups, FALSE))
    expect_identical(
      dispersion_assign(x, gap, groups = groups[1], keep = "after_pause"),
      owners_by_loop(x, gap, groups[1], TRUE)
    )
  }
})

test_that("the points that own themselves are those that thin keeps, with every option", {
  set.seed(7)
  x <- runif(100, 0, 100)
  weights <- runif(100)
  option_sets <- list(
    list(required = 1:3), list(period = 100), list(tolerance = 2), list(weights = weights),
    list(weights = weights, keep = "strongest_first"), list(weights = weights, keep = "local_maxima"),
    list(algorithm = "matrix_search", threads = 2)
  )
  for (options in option_sets) {
    owners <- do.call(dispersion_assign, c(list(x, 5), options))
    expect_identical(which(owners == seq_along(x)), sort(do.call(dispersion_thin, c(list(x, 5), options))))
    expect_identical(owners[owners], owners)
  }
})

test_that("a point belongs to its strongest kept neighbour", {
  expect_identical(dispersion_assign(c(0, 4, 8), 5, weights = c(2, 1, 3), keep = "strongest_first"), c(1L, 3L, 3L))
})

test_that("assign refuses what thin does, in the same words", {
  bad_calls <- list(
    list(c(1, Inf), 1), list(1:2, -1), list(1:2, 1, weights = c(1, -1)),
    list(1:2, 1, keep = "after_pause", weights = 1:2), list(1:2, 1, keep = "after_pause", period = 5)
  )
  for (arguments in bad_calls) {
    refusal <- expect_error(do.call(dispersion_thin, arguments))
    expect_refusal(do.call(dispersion_assign, arguments), conditionMessage(refusal))
  }
})
