# Every argument that holds numbers or times becomes doubles here: exactly, or not at all.

# Classes that leave a number's meaning alone. qtl gives "A" or "X" to the map of a chromosome. Any other
# class may keep a unit or a code in what looks like a number.
PLAIN_CLASSES <- c("AsIs", "ts", "table", "A", "X", "integer64")

# Up to this size, doubles hold integers and their differences exactly.
MAX_EXACT_INTEGER <- 2^52

# The longest vector that R can hold, which also fits a size_t.
MAX_COUNT <- if (.Machine$sizeof.pointer == 8) 2^52 else .Machine$integer.max

SECONDS_PER_UNIT <- c(secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800)

# What the values measure: their `kind`, and the difftime `unit` in which they count. NULL for an unknown class.
# `hides_unit` marks a class for which a bare number has no evident unit: R chooses that of a difftime by its
# size, and a Period mixes several.
scale_of <- function(values) {
  if (!typeof(values) %in% c("double", "integer")) {
    NULL
  } else if (all(oldClass(values) %in% PLAIN_CLASSES)) {
    list(kind = "numbers", unit = NULL)
  } else if (inherits(values, "Date")) {
    list(kind = "dates", unit = "days")
  } else if (inherits(values, "POSIXct")) {
    list(kind = "times", unit = "secs")
  } else if (inherits(values, "difftime") && isTRUE(attr(values, "units") %in% names(SECONDS_PER_UNIT))) {
    list(kind = "durations", unit = attr(values, "units"), hides_unit = TRUE)
  } else if (inherits(values, "Period") && !is.null(attr(values, "day"))) {
    list(kind = "durations", unit = "secs", hides_unit = TRUE)
  } else if (inherits(values, c("Duration", "ITime"))) {
    list(kind = "durations", unit = "secs")
  }
}

# Gives the scale of the argument, with its `name` and its `values` as doubles. `kinds` are those that the
# argument takes, and `expected` says so in a refusal.
as_quantity <- function(values, name, kinds, expected) {
  if (inherits(values, "POSIXlt")) {
    values <- as.POSIXct(values)
  }
  # A bare NA is logical, but its fault is that it is missing.
  if (is.logical(values)) {
    check_complete(values, name)
  }
  scale <- scale_of(values)
  if (is.null(scale) || !scale$kind %in% kinds) {
    refuse_class(values, name, expected)
  }
  check_vector(values, name)
  doubles <- as_doubles(values, name)
  check_complete(doubles, name)
  c(scale, list(name = name, values = doubles))
}

as_doubles <- function(values, name) {
  if (inherits(values, "integer64")) {
    integer64_as_doubles(values, name)
  } else if (inherits(values, "Period")) {
    period_as_seconds(values, name)
  } else if (is.double(values) && !isS4(values)) {
    # as.double() would copy the vector to drop attributes that C ignores.
    unclass(values)
  } else {
    as.double(unclass(values))
  }
}

integer64_as_doubles <- function(values, name) {
  halves <- .Call(C_integer64_halves, values)
  doubles <- halves$high * 2^32 + halves$low
  too_large <- which(abs(doubles) > MAX_EXACT_INTEGER)
  if (length(too_large) > 0) {
    # An offset leaves the distances of points as they are, but would change a weight or a length.
    offset <- if (name %in% c("x", "starts", "ends")) "subtract one offset from all points, or " else ""
    refuse(
      "%s is beyond 2^52, where doubles would round; %suse a coarser unit",
      element_name(doubles, name, too_large[1]), offset
    )
  }
  doubles
}

# A Period of lubridate stores only its seconds as data, and each larger unit in a slot.
period_as_seconds <- function(period, name) {
  slots <- attributes(period)
  if (any(slots$year != 0 | slots$month != 0, na.rm = TRUE)) {
    refuse("%s has months or years, whose length varies; give it in days", name)
  }
  slots$day * 86400 + slots$hour * 3600 + slots$minute * 60 + as.double(unclass(period))
}

as_numbers <- function(values, name) {
  as_quantity(values, name, "numbers", "plain numbers")$values
}

as_counts <- function(values, name) {
  counts <- as_numbers(values, name)
  is_valid <- counts >= 0 & counts <= MAX_COUNT & counts == trunc(counts)
  check_each(counts, name, is_valid, sprintf("a whole number from 0 to %.0f", MAX_COUNT))
  counts
}

as_count <- function(value, name) {
  check_single(value, name)
  as_counts(value, name)
}
