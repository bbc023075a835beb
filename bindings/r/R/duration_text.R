# Durations that are written as text, such as "30 mins", "1.5s" or "1h 30min".

# The milliseconds in each unit, under a pattern for its spellings in lower case.
MILLISECONDS_PER_UNIT <- c(
  "ms|milliseconds?" = 1,
  "s|secs?|seconds?" = 1000,
  "mins?|minutes?" = 60000,
  "h|hrs?|hours?" = 3600000,
  "d|days?" = 86400000,
  "w|weeks?" = 604800000
)
# A dot just after a unit, as in "1h.30min", may separate two terms, so it starts no fraction.
DURATION_TERM <- "([0-9]+(?:\\.[0-9]*)?|(?<![A-Za-z])\\.[0-9]+)\\s*([A-Za-z]+)(?:,?\\s+)?"

# Gives a difftime in seconds.
parse_duration <- function(text, name) {
  check_complete(text, name)
  # A unit alone is one of that unit, as in seq(by = "day").
  written <- sub("^([A-Za-z]+)$", "1\\1", trimws(text))
  if (!grepl(sprintf("^(?:%s)+$", DURATION_TERM), written, perl = TRUE)) {
    refuse('%s is "%s", which is not a duration; give numbers with units, such as "30 mins" or "1.5s"', name, text)
  }
  terms <- regmatches(written, gregexpr(DURATION_TERM, written, perl = TRUE))[[1]]
  numbers <- as.double(sub(DURATION_TERM, "\\1", terms, perl = TRUE))
  spellings <- sub(DURATION_TERM, "\\2", terms, perl = TRUE)
  milliseconds <- vapply(spellings, milliseconds_in, 0, text = text, name = name)
  as.difftime(sum(numbers * milliseconds) / 1000, units = "secs")
}

milliseconds_in <- function(spelling, text, name) {
  is_match <- vapply(sprintf("^(%s)$", names(MILLISECONDS_PER_UNIT)), grepl, NA, tolower(spelling))
  # "m" may be minutes or months, and to users of pandas "MS" is the start of a month.
  if (!any(is_match) || spelling == "MS") {
    refuse(
      '%s is "%s", but "%s" is not known to have one fixed length; use ms, secs, mins, hours, days or weeks',
      name, text, spelling
    )
  }
  MILLISECONDS_PER_UNIT[[which(is_match)]]
}
