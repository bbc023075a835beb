# The arguments that all four functions share, in the form that src/calls.c reads.

# The DISPERSION_ALGORITHM_ and DISPERSION_KEEP_ values of dispersion.h.
ALGORITHMS <- c(auto = 0L, matrix_search = 1L, fast_matrix_search = 2L)
KEEP_RULES <- c(heaviest = 0L, strongest_first = 1L, local_maxima = 2L)

new_problem <- function(x, required, groups, period, algorithm, threads, assume_sorted,
                        weights = NULL, tolerance = 0, keep = "heaviest") {
  if (!isTRUE(assume_sorted) && !isFALSE(assume_sorted)) {
    refuse("assume_sorted must be TRUE or FALSE")
  }
  points <- as_points(x)
  n <- length(points)
  groups <- encode_groups(groups, n, assume_sorted)
  options <- list(
    required = as_required(required, n),
    groups = groups$codes,
    period = as_period(period, x),
    weights = as_weights(weights, n),
    tolerance = as_length(tolerance, "tolerance", x),
    keep = as_choice(keep, "keep", KEEP_RULES),
    algorithm = as_choice(algorithm, "algorithm", ALGORITHMS),
    threads = min(as_count(threads, "threads"), .Machine$integer.max),
    assume_sorted = assume_sorted
  )
  list(points = points, unit = time_unit(x), labels = groups$labels, options = options)
}

# Gives indices from 0.
as_required <- function(required, n) {
  if (is.null(required)) {
    return(double())
  }
  if (is.logical(required)) {
    check_vector(required, "required")
    check_length(required, "a logical required", n)
    required <- which(required)
  }
  indices <- as_numbers(required, "required")
  is_valid <- indices >= 1 & indices <= n & indices == trunc(indices)
  check_each(indices, "required", is_valid, sprintf("an index of x, from 1 to %.0f", n))
  indices - 1
}

as_period <- function(period, x) {
  if (is.null(period)) {
    return(0)
  }
  period <- as_length(period, "period", x)
  if (period == 0 || period == Inf) {
    refuse("period is %s; it must be finite and above zero, or NULL for a line", period)
  }
  period
}

as_weights <- function(weights, n) {
  if (is.null(weights)) {
    return(NULL)
  }
  weights <- as_numbers(weights, "weights")
  check_length(weights, "weights", n)
  weights
}

# Gives an integer code for each point, and the label of each code. Results are listed by code.
encode_groups <- function(groups, n, assume_sorted) {
  if (is.null(groups)) {
    return(NULL)
  }
  is_label <- is.factor(groups) || is.character(groups) || is.logical(groups) ||
    is_plain_number(groups) || inherits(groups, c("Date", "POSIXct"))
  if (!is_label) {
    refuse_class(groups, "groups", "a factor, or a vector of text, numbers or dates")
  }
  check_vector(groups, "groups")
  check_length(groups, "groups", n)
  if (is.factor(groups) && !assume_sorted) {
    return(list(codes = as.integer(groups), labels = levels(groups)))
  }

  keys <- as.vector(unclass(groups))
  if (is.character(keys)) {
    keys <- enc2utf8(keys)
  }
  firsts <- which(!duplicated(keys))
  # Sorted input keeps its own order, such as chr2 before chr10.
  if (!assume_sorted) {
    # The radix method ignores the locale, so that a call gives the same answer everywhere.
    firsts <- firsts[order(keys[firsts], method = "radix")]
  }
  list(codes = match(keys, keys[firsts]), labels = groups[firsts])
}

# A routine returns text only where the library refused. This puts that text in R's terms.
stop_if_refused <- function(result, problem) {
  if (!is.character(result)) {
    return(invisible())
  }
  cause <- sub("^points\\[", "x[", result)
  cause <- replace_number(cause, "(?<=^x\\[|^weights\\[)\\d+", function(index) sprintf("%.0f", index + 1))
  cause <- replace_number(cause, "(?<=of group )\\d+", function(code) dQuote(problem$labels[code], FALSE))
  cause <- sub("strongest first (and|or) local maxima", '"strongest_first" \\1 "local_maxima"', cause)
  if (!is.null(problem$unit) && startsWith(cause, "period")) {
    cause <- sprintf("%s (in %s)", cause, problem$unit)
  }
  refuse("%s", cause)
}

replace_number <- function(text, pattern, replacement) {
  found <- regexpr(pattern, text, perl = TRUE)
  if (found > 0) {
    regmatches(text, found) <- replacement(as.double(regmatches(text, found)))
  }
  text
}
