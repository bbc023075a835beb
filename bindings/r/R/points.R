# Points and lengths as doubles. Times count in the unit of the points.

SECONDS_PER_UNIT <- c(secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800)

# The difftime unit of a distance between the points, or NULL for numbers.
time_unit <- function(x) {
  if (inherits(x, "Date")) {
    "days"
  } else if (inherits(x, "POSIXt")) {
    "secs"
  } else if (inherits(x, "difftime")) {
    units(x)
  }
}

# Integers become doubles, which hold them and their differences exactly.
as_points <- function(x) {
  if (inherits(x, "POSIXlt")) {
    x <- as.POSIXct(x)
  }
  if (!is_plain_number(x) && !is_time(x)) {
    refuse_class(x, "x", "numeric, Date, POSIXct or difftime")
  }
  check_vector(x, "x")
  as_doubles(x)
}

is_time <- function(x) {
  inherits(x, c("Date", "POSIXct", "difftime")) && is_stored_as_number(x)
}

# A gap, period or tolerance, in the unit of the points x.
as_length <- function(value, name, x) {
  unit <- time_unit(x)
  is_duration <- inherits(value, "difftime") && is_stored_as_number(value)
  if (is_duration && is.null(unit)) {
    refuse("%s is a difftime, but x holds numbers, not times", name)
  }
  amount <- as_number(if (is_duration) unclass(value) else value, name)
  if (amount < 0) {
    refuse("%s is %s; it must be zero or more", name, format(value))
  }
  if (is_duration) {
    return(convert_unit(amount, units(value), unit))
  }
  # R chooses the unit of a difference of times by its size, so the caller may not know it.
  if (inherits(x, "difftime") && amount != 0 && amount != Inf) {
    refuse('%s needs a unit, since x is a difftime: as.difftime(%s, units = "%s"), say', name, amount, unit)
  }
  amount
}

# Each unit is a whole multiple of the shorter ones, so this rounds once at most, and a whole result is
# exact.
convert_unit <- function(amount, from, to) {
  from <- SECONDS_PER_UNIT[[from]]
  to <- SECONDS_PER_UNIT[[to]]
  if (from >= to) amount * (from / to) else amount / (to / from)
}

with_unit <- function(gaps, unit) {
  if (is.null(unit)) gaps else as.difftime(gaps, units = unit)
}
