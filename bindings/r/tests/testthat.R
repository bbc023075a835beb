library(testthat)
library(linedispersion)

test_check("linedispersion")
