MARKERS <- c(9, 18, 25, 44, 51, 62, 73, 88, 94, 99)
TOTALS <- c(0, 6, 8, 11, 23, 24, 25, 29)

test_that("solve and decide take the most even rule", {
  best <- dispersion_solve(MARKERS, 5, keep = "most_even")
  expect_identical(MARKERS[best$indices], c(9, 25, 51, 73, 99))
  expect_identical(best$gap, dispersion_solve(MARKERS, 5)$gap)
  expect_identical(dispersion_decide(TOTALS, 4, 0, keep = "most_even")$indices, c(1L, 4L, 5L, 8L))
  twice <- dispersion_decide(rep(c(0, 1, 4, 5, 10), 2), 6, 0, groups = rep(1:2, each = 5), keep = "most_even")
  expect_identical(twice$indices, c(1L, 4L, 5L, 6L, 9L, 10L))
})

test_that("what the rule does not take is refused", {
  expect_refusal(dispersion_solve(MARKERS, 3, weights = MARKERS, keep = "most_even"), '"most_even" takes no weights')
  expect_refusal(dispersion_solve(MARKERS, 3, period = 100, keep = "most_even"), "no period")
  expect_refusal(dispersion_thin(MARKERS, 3, keep = "most_even"), 'keep = "most_even" is for solve and decide')
})

test_that("pieces match brute force", {
  set.seed(4)
  unevenness <- function(cuts) 1e6 * max(diff(cuts)) + sum(diff(cuts)^2)
  for (round in 1:40) {
    x <- sample(0:30, 9, replace = TRUE)
    inner <- setdiff(sort(x), range(x))
    pieces <- sample(2:length(inner), 1)
    best <- min(combn(inner, pieces - 1, function(cuts) unevenness(c(min(x), cuts, max(x)))))
    found <- dispersion_split(x, pieces = pieces)
    expect_identical(unevenness(x[found$indices]), best)
    expect_identical(found$longest, as.double(max(diff(x[found$indices]))))
  }
})

test_that("pieces take required cuts and times", {
  expect_identical(dispersion_split(TOTALS, pieces = 3), list(longest = 12, indices = c(1L, 4L, 5L, 8L)))
  expect_identical(dispersion_split(TOTALS, pieces = 3, required = 2)$indices, c(1L, 2L, 5L, 8L))
  expect_identical(dispersion_split(c(0, 5, 5, 9), pieces = 3, required = 2:3)$indices, 1:4)
  expect_identical(dispersion_split(as.Date("2024-05-01") + TOTALS, pieces = 3)$longest, days(12))
})

test_that("a split into pieces names the cause of a refusal", {
  expect_refusal(dispersion_split(TOTALS, 12, pieces = 3), "not both")
  expect_refusal(dispersion_split(TOTALS), "limit or pieces")
  expect_refusal(dispersion_split(TOTALS, pieces = 3, groups = rep(1, 8)), "groups")
  expect_refusal(dispersion_split(TOTALS, pieces = 0), "1 or more")
  expect_refusal(dispersion_split(TOTALS, pieces = 2.5), "pieces is 2.5")
  expect_refusal(dispersion_split(TOTALS, pieces = 8), "8 distinct values of x allow at most 7")
  expect_refusal(dispersion_split(c(1, 1, 2, 2), pieces = 2), "2 distinct values of x allow at most 1")
  expect_refusal(dispersion_split(double(), pieces = 1), "allow at most 0")
  expect_refusal(dispersion_split(TOTALS, pieces = 2, required = 2:3), "the two ends make 3 pieces")
  expect_refusal(dispersion_split(c(0, Inf), pieces = 1), "x[2] is infinite")
})
