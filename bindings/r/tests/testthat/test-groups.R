test_that("results are listed by level, by label, or as given where sorted", {
  labels <- c("chr2", "chr2", "chr10", "chrX")
  x <- c(1, 2, 1, 1)
  expect_identical(dispersion_thin(x, 5, groups = labels), c(3L, 1L, 4L))
  expect_identical(dispersion_thin(x, 5, groups = labels, assume_sorted = TRUE), c(1L, 3L, 4L))
  expect_identical(dispersion_thin(x, 5, groups = factor(labels, c("chrX", "chr2", "chr10"))), c(4L, 1L, 3L))
  expect_identical(dispersion_thin(x, 5, groups = c(0.5, 0.5, 0.25, -3e10)), c(4L, 3L, 1L))
  expect_identical(dispersion_thin(x, 5, groups = c(TRUE, TRUE, FALSE, FALSE)), c(3L, 1L))
  expect_identical(dispersion_thin(x, 5, groups = as.Date("2024-05-01") + c(1, 1, 0, 0)), c(3L, 1L))
})

test_that("one label in two encodings is one group", {
  label <- "Z\u00fcrich"
  expect_identical(dispersion_thin(1:2, 5, groups = c(label, iconv(label, "UTF-8", "latin1"))), 1L)
})

test_that("integer64 labels are exact over their whole range", {
  # Neighbours that doubles would merge, bits that spell NaN or -0 as doubles, and both ends of each half.
  ascending <- bit64::as.integer64(c(
    "-9223372036854775807", "-4294967296", "-2", "-1", "0", "2147483648", "4294967295", "4294967296",
    "9007199254740992", "9007199254740993", "9223372036854775806", "9223372036854775807"
  ))
  expect_identical(dispersion_thin(rep(0, 24), 1, groups = rep(rev(ascending), 2)), 12:1)

  log <- data.table::fread(text = "user,at\n1234567890123456789,0\n1234567890123456790,1\n1234567890123456789,2")
  expect_s3_class(log$user, "integer64")
  expect_identical(dispersion_thin(log$at, 5, groups = log$user), 1:2)
})

test_that("a column of any ordinary class gives labels", {
  code <- c(2L, 2L, 1L)
  columns <- list(
    as.POSIXlt(.POSIXct(code, tz = "UTC")), hours(code), hms::hms(code), data.table::as.ITime(code),
    data.table::as.IDate(.Date(code)), ordered(code), I(letters[code]), matrix(code), as.roman(code),
    structure(code, class = "labelled"), c(.Machine$integer.max, .Machine$integer.max, -.Machine$integer.max)
  )
  for (labels in columns) {
    expect_identical(dispersion_thin(c(1, 2, 1), 5, groups = labels), c(3L, 1L))
    expect_identical(dispersion_thin(c(1, 2, 1), 5, groups = list(labels, labels)), c(3L, 1L))
  }
})

test_that("several columns make a group of each distinct row, listed by the first column first", {
  set.seed(4)
  table <- data.frame(
    site = factor(sample(c("south", "north"), 300, TRUE), c("south", "north")),
    species = sample(c("fox", "deer", "boar"), 300, TRUE),
    depth = sample(c(-0.5, 2), 300, TRUE)
  )
  x <- runif(300)
  expected <- dispersion_thin(x, 0.1, groups = interaction(table, lex.order = TRUE))
  nested <- table["site"]
  nested$rest <- table[-1]
  for (groups in list(table, as.list(table), unname(as.list(table)), data.table::as.data.table(table), nested)) {
    expect_identical(dispersion_thin(x, 0.1, groups = groups), expected)
  }
  expect_identical(dispersion_thin(double(), 1, groups = table[0, ]), integer())
  expect_identical(dispersion_thin(1, 1, groups = table[1, ]), 1L)
})

test_that("columns are not pasted together, and keep their order where sorted", {
  groups <- list(c("a.b", "a.b", "a"), c("c", "c", "b.c"))
  expect_identical(dispersion_thin(c(1, 2, 1), 5, groups = groups), c(3L, 1L))
  expect_identical(dispersion_thin(c(1, 2, 1), 5, groups = groups, assume_sorted = TRUE), c(1L, 3L))
})

test_that("a missing label is found at any depth", {
  columns <- list(
    c("a", NA), c(1L, NA), c(TRUE, NA), factor(c("a", NA)), .Date(c(1, NA)),
    as.POSIXlt(.POSIXct(c(1, NA), tz = "UTC")), bit64::as.integer64(c(1, NA))
  )
  for (labels in columns) {
    table <- data.frame(site = 1:2)
    table$lane <- labels
    expect_refusal(dispersion_thin(1:2, 1, groups = labels), "groups[2] is NA")
    expect_refusal(dispersion_thin(1:2, 1, groups = list(1:2, labels)), "groups[[2]][2] is NA")
    expect_refusal(dispersion_thin(1:2, 1, groups = table), "groups$lane[2] is NA")
    expect_refusal(dispersion_thin(1:2, 1, groups = list(road = table)), "groups$road$lane[2] is NA")
  }
  expect_refusal(dispersion_thin(1:2, 1, groups = list(1:2, c(1, NaN))), "groups[[2]][2] is NaN")
})

test_that("a level that is NA is a group, in its place among the levels", {
  labels <- addNA(factor(c(NA, "a", NA, "a")))
  expect_identical(dispersion_thin(1:4, 5, groups = labels), c(2L, 1L))
  expect_identical(dispersion_thin(1:4, 5, groups = list(labels, rep(1, 4))), c(2L, 1L))
})

test_that("durations are labels", {
  expect_identical(dispersion_thin(1:4, 5, groups = lubridate::dminutes(c(2, 1, 2, 1))), c(2L, 1L))
})

test_that("a container that is not one label for each point is refused", {
  refusal <- function(groups, text) expect_refusal(dispersion_thin(1:2, 1, groups = groups), text)
  refusal(list("a", "b"), "groups[[1]] has length 1, but x has length 2")
  refusal(list(site = 1:2, species = NULL), "groups$species must be a factor")
  refusal(data.frame(tags = I(list(1:2, 3:4))), "not list")
  refusal(I(list(1:2, 3:4)), "not list")
  refusal(list(), "groups has no columns")
  refusal(data.frame(row.names = 1:2), "groups has no columns")
  refusal(diag(2), "dimensions 2 x 2")
  refusal(lubridate::days(1:2), "not Period")
  refusal(numeric_version(c("1.2", "1.3")), "not numeric_version")
})

test_that("a refusal by the library names the label", {
  refusal <- function(groups, text) expect_refusal(dispersion_thin(c(0, 9, 0), 1, groups = groups, period = 5), text)
  refusal(c("y", "y", "x"), 'of group "y" span')
  refusal(factor(c("y", "y", "x"), c("w", "x", "y")), 'of group "y" span')
  refusal(c(-7L, -7L, 1L), 'of group "-7" span')
  refusal(list(c("[1]", "[1]", "x"), .Date(c(0, 0, 0))), 'of group "[1]", "1970-01-01" span')
})

test_that("a log in time order gets the right answer, even with the promise of order", {
  times <- c(0, 1, 2, 3, 100, 101)
  users <- rep(c("b", "a"), 3)
  for (groups in list(users, factor(users), rep(2:1, 3), list(rep(1, 6), users))) {
    promised <- function(call, ...) call(times, ..., groups = groups, assume_sorted = TRUE)
    expect_identical(promised(dispersion_assign, 10), c(1L, 2L, 1L, 2L, 5L, 6L))
    expect_identical(promised(dispersion_thin, 10), c(2L, 6L, 1L, 5L))
    expect_identical(promised(dispersion_solve, 4), list(gap = 100, indices = c(2L, 6L, 1L, 5L)))
    expect_identical(promised(dispersion_curve, 4:5), c(100, 2))
    expect_false(promised(dispersion_decide, 5, 10)$feasible)
    # These two never rely on the promise, and list the groups by their first rows.
    expect_identical(promised(dispersion_split, 200)$indices, c(1L, 5L, 2L, 6L))
    expect_identical(promised(dispersion_thin_intervals, times, 10), c(1L, 5L, 2L, 6L))
  }
  expect_identical(dispersion_assign(c(100, 0, 101, 1), 10, assume_sorted = TRUE), c(1L, 2L, 1L, 2L))
})

test_that("no points may have labels of any class", {
  none <- bit64::integer64()
  for (groups in list(none, list(none, character()), data.frame(id = none), double(), factor(character()))) {
    expect_identical(dispersion_thin(double(), 1, groups = groups), integer())
    expect_identical(dispersion_assign(double(), 1, groups = groups, assume_sorted = TRUE), integer())
  }
})
