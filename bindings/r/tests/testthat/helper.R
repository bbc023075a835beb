# Without a zone, lubridate asks the system for one as it loads, which warns in a container.
Sys.setenv(TZ = "UTC")

expect_refusal <- function(call, text) expect_error(call, text, fixed = TRUE)

days <- function(amount) as.difftime(amount, units = "days")
hours <- function(amount) as.difftime(amount, units = "hours")

MAY_DAY <- as.POSIXct("2024-05-01", tz = "Europe/Berlin")

# For each class of time, a function that makes points of it from whole numbers up to a million.
TIME_CLASSES <- list(
  "whole seconds" = function(ticks) MAY_DAY + ticks,
  "milliseconds" = function(ticks) MAY_DAY + ticks * 1.001,
  "seconds from 1970" = function(ticks) .POSIXct(ticks * pi),
  "years of seconds" = function(ticks) .POSIXct(ticks * 2345.678),
  "POSIXlt" = function(ticks) as.POSIXlt(MAY_DAY + ticks),
  "Date" = function(ticks) as.Date("2024-05-01") + ticks,
  "fractions of dates" = function(ticks) as.Date("2024-05-01") + ticks / 1000,
  "difftime" = function(ticks) hours(ticks / 10),
  "IDate" = function(ticks) data.table::as.IDate(.Date(ticks)),
  "hms" = function(ticks) hms::hms(ticks / 10),
  "ITime" = function(ticks) structure(as.integer(ticks), class = "ITime"),
  "Duration" = function(ticks) lubridate::dseconds(ticks / 10),
  "Period" = function(ticks) lubridate::seconds_to_period(ticks)
)
