# qtl::pickMarkerSubset also keeps the heaviest markers at a given spacing. It breaks ties at random.

test_that("random weights, which do not tie, give the markers of qtl", {
  set.seed(3)
  for (trial in 1:100) {
    cm <- sort(runif(sample(2:200, 1), 0, 100))
    names(cm) <- paste0("marker", seq_along(cm))
    weights <- runif(length(cm))
    gap <- runif(1, 0, 20)
    kept <- dispersion_thin(cm, gap, weights = weights)
    expect_identical(names(cm)[kept], qtl::pickMarkerSubset(cm, gap, weights))
  }
})

test_that("a real map keeps as many markers as qtl does, on each chromosome and in one call", {
  data(hyper, package = "qtl", envir = environment())
  map <- qtl::pull.map(hyper)
  expected <- vapply(map, function(cm) length(qtl::pickMarkerSubset(cm, 5)), 0L)
  expect_identical(vapply(map, function(cm) length(dispersion_thin(cm, 5)), 0L), expected)

  markers <- qtl::pull.map(hyper, as.table = TRUE)
  kept <- dispersion_thin(markers$pos, 5, groups = markers$chr)
  expect_identical(c(table(markers$chr[kept]))[names(expected)], expected)
})
