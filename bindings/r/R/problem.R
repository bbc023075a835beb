# The options that the functions share, in the form that src/calls.c reads, and the library's refusals.

# The DISPERSION_ALGORITHM_ and DISPERSION_KEEP_ values of dispersion.h.
ALGORITHMS <- c(auto = 0L, matrix_search = 1L, fast_matrix_search = 2L)
KEEP_RULES <- c(heaviest = 0L, strongest_first = 1L, local_maxima = 2L, after_pause = 3L, most_even = 4L)

# `points` is a result of as_points().
new_problem <- function(points, required, groups, threads, assume_sorted,
                        period = NULL, algorithm = "auto", weights = NULL, tolerance = 0, keep = "heaviest",
                        relies_on_promise = TRUE) {
  if (!isTRUE(assume_sorted) && !isFALSE(assume_sorted)) {
    refuse("assume_sorted must be TRUE or FALSE")
  }
  groups <- as_groups(groups, points)
  if (assume_sorted && !is.null(groups)) {
    codes <- codes_by_first_row(groups)
    if (relies_on_promise && is.unsorted(codes)) {
      # The groups are interleaved, as in a log in time order. The call goes on without the promise.
      assume_sorted <- FALSE
    } else {
      groups$codes <- codes
    }
  }
  rule <- as_choice(keep, "keep", KEEP_RULES)
  options <- list(
    required = as_required(required, points),
    groups = groups$codes,
    period = as_period(period, points),
    weights = as_weights(weights, points, by_rank = keep %in% c("strongest_first", "local_maxima")),
    tolerance = as_tolerance(tolerance, points),
    keep = rule,
    algorithm = as_choice(algorithm, "algorithm", ALGORITHMS),
    threads = min(as_count(threads, "threads"), .Machine$integer.max),
    assume_sorted = assume_sorted
  )
  list(unit = points$unit, groups = groups, options = options)
}

# A routine returns text only where the library refused. This puts that text in R's terms. It relies on phrases
# that tests/engine/errors.rs pins.
stop_if_refused <- function(result, problem) {
  if (!is.character(result)) {
    return(invisible())
  }
  cause <- sub("^points\\[", "x[", result)
  cause <- sub("strongest first (and|or) local maxima", '"strongest_first" \\1 "local_maxima"', cause)
  cause <- sub("strongest first$", '"strongest_first"', cause)
  cause <- sub("by weight, keep", "by weight, thin with keep =", cause)
  cause <- sub("after pause", 'keep = "after_pause"', cause)
  cause <- sub("most even", 'keep = "most_even"', cause)
  cause <- replace_numbers(cause, "(?<=\\[)\\d+(?=\\])", function(index) sprintf("%.0f", index + 1))
  # Last, since a label may look like any of the above.
  cause <- replace_numbers(cause, "(?<=of group )-?\\d+", function(code) group_label(problem$groups, code))
  if (!is.null(problem$unit) && startsWith(cause, "period")) {
    cause <- sprintf("%s (in %s)", cause, problem$unit)
  }
  refuse("%s", cause)
}

replace_numbers <- function(text, pattern, replacement) {
  found <- gregexpr(pattern, text, perl = TRUE)
  numbers <- as.double(regmatches(text, found)[[1]])
  regmatches(text, found) <- list(vapply(numbers, replacement, ""))
  text
}
