# Checks of single arguments. Each error names the argument and the cause.

# Classes that leave a number's meaning alone. qtl gives "A" or "X" to the map of a chromosome. Any other
# class may keep a unit, a code or the bits of an integer64 in what looks like a number.
PLAIN_CLASSES <- c("AsIs", "ts", "table", "A", "X")

# The longest vector that R can hold, which also fits a size_t.
MAX_COUNT <- if (.Machine$sizeof.pointer == 8) 2^52 else .Machine$integer.max

refuse <- function(format, ...) {
  stop(sprintf(format, ...), call. = FALSE)
}

refuse_class <- function(value, name, expected) {
  advice <- if (inherits(value, "integer64")) {
    "; as.numeric() is exact up to 2^53, so subtract an offset from larger values first"
  } else if (is.factor(value)) {
    "; if its labels are numbers, use as.numeric(as.character())"
  } else if (is_stored_as_number(value)) {
    "; convert it with as.numeric()"
  } else {
    ""
  }
  refuse("%s must be %s, not %s%s", name, expected, class(value)[1], advice)
}

is_stored_as_number <- function(value) {
  typeof(value) %in% c("double", "integer") && !inherits(value, "integer64")
}

is_plain_number <- function(value) {
  is_stored_as_number(value) && all(oldClass(value) %in% PLAIN_CLASSES)
}

# A matrix of one column, such as scale() gives, counts as a vector.
check_vector <- function(values, name) {
  if (any(dim(values)[-1] != 1)) {
    refuse("%s must be a vector, but has dimensions %s", name, paste(dim(values), collapse = " x "))
  }
  if (anyNA(values)) {
    first <- which(is.na(values))[1]
    refuse("%s[%.0f] is %s", name, first, if (is.nan(unclass(values)[first])) "NaN" else "NA")
  }
}

check_length <- function(values, name, n) {
  if (length(values) != n) {
    refuse("%s has length %.0f, but x has length %.0f", name, length(values), n)
  }
}

check_each <- function(values, name, is_valid, expected) {
  if (!all(is_valid)) {
    first <- which(!is_valid)[1]
    subject <- if (length(values) == 1) name else sprintf("%s[%.0f]", name, first)
    refuse("%s is %s; it must be %s", subject, format_exactly(values[first]), expected)
  }
}

# R's usual digits would show 0.3 / 0.1, which is just under 3, as a whole number.
format_exactly <- function(number) {
  short <- sprintf("%.15g", number)
  if (as.double(short) == number) short else sprintf("%.17g", number)
}

# Doubles keep their attributes, which C ignores, since dropping them would copy the vector.
as_doubles <- function(values) {
  if (is.double(values)) values else as.double(unclass(values))
}

as_numbers <- function(values, name) {
  if (!is_plain_number(values)) {
    refuse_class(values, name, "numeric")
  }
  check_vector(values, name)
  as_doubles(values)
}

as_number <- function(value, name) {
  if (length(value) != 1) {
    refuse("%s must be one number, but has length %.0f", name, length(value))
  }
  if (is.atomic(value) && !inherits(value, "integer64") && is.na(value)) {
    refuse("%s is %s", name, format(value))
  }
  as.vector(as_numbers(value, name))
}

as_counts <- function(values, name) {
  counts <- as_numbers(values, name)
  is_valid <- counts >= 0 & counts <= MAX_COUNT & counts == trunc(counts)
  check_each(counts, name, is_valid, sprintf("a whole number from 0 to %.0f", MAX_COUNT))
  counts
}

as_count <- function(value, name) {
  as_counts(as_number(value, name), name)
}

as_choice <- function(value, name, choices) {
  if (!is.character(value) || length(value) != 1 || !value %in% names(choices)) {
    refuse("%s must be one of %s", name, toString(dQuote(names(choices), FALSE)))
  }
  choices[[value]]
}
