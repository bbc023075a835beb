# The points, and the arguments that say something about each of them.

as_points <- function(x, name = "x") {
  kinds <- c("numbers", "dates", "times", "durations")
  as_quantity(x, name, kinds, "Date, POSIXct, difftime, or plain numbers in the same unit as every length")
}

# Gives the starts as points, with the `ends` beside them. Neither is converted to suit the other: a date has no
# time zone, and a change of unit would round.
as_intervals <- function(starts, ends) {
  starts <- as_points(starts, "starts")
  ends <- as_points(ends, "ends")
  if (starts$kind != ends$kind) {
    # as.POSIXct() and as.Date() alone convert in UTC.
    mixes_dates_and_times <- setequal(c(starts$kind, ends$kind), c("dates", "times"))
    how <- if (mixes_dates_and_times) ": as.POSIXct(format(dates), tz = zone) gives midnight in that zone" else ""
    refuse("starts holds %s, but ends holds %s; give both in one class%s", starts$kind, ends$kind, how)
  }
  if (!identical(starts$unit, ends$unit)) {
    refuse(
      'starts is in %s, but ends is in %s; compute both with difftime(..., units = "secs")',
      starts$unit, ends$unit
    )
  }
  check_one_per_point(ends$values, "ends", starts)
  c(starts, list(ends = ends$values))
}

# Gives indices from 0.
as_required <- function(required, points) {
  if (is.null(required)) {
    return(double())
  }
  if (is.logical(required)) {
    check_vector(required, "required")
    check_complete(required, "required")
    check_one_per_point(required, "a logical required", points)
    required <- which(required)
  }
  n <- length(points$values)
  indices <- as_quantity(required, "required", "numbers", "indices or a logical vector")$values
  if (n > 2 && length(indices) == n && all(indices == 0 | indices == 1)) {
    refuse("required has a 0 or 1 for each point, which looks like flags; give a logical vector: required == 1")
  }
  is_valid <- indices >= 1 & indices <= n & indices == trunc(indices)
  check_each(indices, "required", is_valid, sprintf("an index of %s, from 1 to %.0f", points$name, n))
  indices - 1
}

# A rule `by_rank` needs only the order of the weights, so it also takes times, and integers of any size.
as_weights <- function(weights, points, by_rank) {
  if (is.null(weights)) {
    return(NULL)
  }
  if (is.logical(weights)) {
    storage.mode(weights) <- "double"
  }
  if (by_rank && identical(class(weights), "integer64")) {
    weights <- encode_column(weights, "weights", points)
  }
  if (!by_rank && inherits(weights, c("Date", "POSIXt"))) {
    remedy <- 'to keep the latest, thin with keep = "strongest_first"'
    refuse_class(weights, "weights", sprintf("numbers or durations to be summed (%s)", remedy))
  }
  kinds <- c("numbers", "durations", "dates", "times")
  weights <- as_quantity(weights, "weights", kinds, "plain numbers, logical or difftime")$values
  check_one_per_point(weights, "weights", points)
  weights
}
