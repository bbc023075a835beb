# The exported functions. Their help pages are in man/.

dispersion_solve <- function(x, p, required = NULL, groups = NULL, period = NULL,
                             weights = NULL, tolerance = 0,
                             algorithm = "auto", threads = 1, assume_sorted = FALSE) {
  problem <- new_problem(x, required, groups, period, algorithm, threads, assume_sorted,
                         weights, tolerance)
  result <- .Call(C_solve, problem$points, as_count(p, "p"), problem$options)
  stop_if_refused(result, problem)
  list(gap = with_unit(result$gap, problem$unit), indices = result$indices)
}

dispersion_decide <- function(x, p, gap, required = NULL, groups = NULL, period = NULL,
                              weights = NULL, tolerance = 0,
                              algorithm = "auto", threads = 1, assume_sorted = FALSE) {
  problem <- new_problem(x, required, groups, period, algorithm, threads, assume_sorted,
                         weights, tolerance)
  gap <- as_length(gap, "gap", x)
  indices <- .Call(C_decide, problem$points, as_count(p, "p"), gap, problem$options)
  stop_if_refused(indices, problem)
  list(feasible = !is.null(indices), indices = indices)
}

dispersion_thin <- function(x, gap, required = NULL, groups = NULL, period = NULL,
                            weights = NULL, keep = "heaviest", tolerance = 0,
                            algorithm = "auto", threads = 1, assume_sorted = FALSE) {
  problem <- new_problem(x, required, groups, period, algorithm, threads, assume_sorted,
                         weights, tolerance, keep)
  indices <- .Call(C_thin, problem$points, as_length(gap, "gap", x), problem$options)
  stop_if_refused(indices, problem)
  indices
}

dispersion_curve <- function(x, ps, required = NULL, groups = NULL, period = NULL,
                             algorithm = "auto", threads = 1, assume_sorted = FALSE) {
  problem <- new_problem(x, required, groups, period, algorithm, threads, assume_sorted)
  gaps <- .Call(C_curve, problem$points, as_counts(ps, "ps"), problem$options)
  stop_if_refused(gaps, problem)
  with_unit(gaps, problem$unit)
}
