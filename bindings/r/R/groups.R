# Group labels as integer codes. The library lists its results by code, so codes ascend as the labels do.

# Gives a code for each point, and the columns of labels that the codes stand for.
as_groups <- function(groups, points) {
  if (is.null(groups)) {
    return(NULL)
  }
  is_bare_list <- is.list(groups) && !is.object(groups)
  columns <- if (is_bare_list) table_columns(groups, "groups") else label_columns(groups, "groups")
  codes <- combine_codes(Map(encode_column, columns, names(columns), list(points)))
  list(codes = codes, columns = columns)
}

# Sorted input keeps its own order, such as chr2 before chr10. These codes ascend if each group is one run.
codes_by_first_row <- function(groups) {
  match(groups$codes, unique(groups$codes))
}

# Gives a flat list of columns, each under the name by which a message calls it.
label_columns <- function(labels, name) {
  if (is.data.frame(labels)) table_columns(labels, name) else structure(list(labels), names = name)
}

table_columns <- function(table, name) {
  columns <- unclass(table)
  if (length(columns) == 0) {
    refuse("%s has no columns", name)
  }
  paths <- sprintf("%s[[%d]]", name, seq_along(columns))
  is_named <- which(nzchar(names(columns)))
  paths[is_named] <- sprintf("%s$%s", name, names(columns)[is_named])
  do.call(c, unname(Map(label_columns, columns, paths)))
}

encode_column <- function(labels, name, points) {
  if (inherits(labels, "POSIXlt")) {
    labels <- as.POSIXct(labels)
  }
  if (!stores_one_value_per_label(labels)) {
    refuse_class(labels, name, "a factor, or a vector of text, numbers or times")
  }
  check_vector(labels, name)
  check_one_per_point(labels, name, points)

  if (inherits(labels, "integer64")) {
    halves <- .Call(C_integer64_halves, labels)
    check_complete(halves$high, name)
    return(combine_codes(halves))
  }
  # A level that is NA, as addNA() makes on purpose, is a label like any other.
  check_complete(labels, name)
  encode_values(as.vector(unclass(labels)))
}

# Whatever unit or code a class adds, labels are then equal where their stored values are. An S4 object may
# keep a part of each label in its slots, though a Duration does not. A bit vector packs many labels into one value.
stores_one_value_per_label <- function(labels) {
  typeof(labels) %in% c("logical", "integer", "double", "character") &&
    (!isS4(labels) || inherits(labels, "Duration")) &&
    length(unclass(labels)) == length(labels)
}

encode_values <- function(values) {
  if (is.integer(values)) {
    return(values)
  }
  if (is.character(values)) {
    values <- enc2utf8(values)
  }
  # The radix method ignores the locale, so that a call gives the same answer everywhere.
  match(values, sort(unique(values), method = "radix"))
}

# Numbers the distinct rows of some columns of whole numbers: by the first column, then by the second, and so on.
combine_codes <- function(columns) {
  n <- length(columns[[1]])
  # The columns may be doubles, but the library needs integers.
  if (n == 0) {
    return(integer())
  }
  if (length(columns) == 1) {
    return(columns[[1]])
  }
  rows <- do.call(order, c(unname(columns), method = "radix"))
  differs_from_previous <- logical(n - 1)
  for (column in columns) {
    sorted <- column[rows]
    differs_from_previous <- differs_from_previous | sorted[-1] != sorted[-n]
  }
  codes <- integer(n)
  codes[rows] <- cumsum(c(TRUE, differs_from_previous))
  codes
}

group_label <- function(groups, code) {
  row <- match(code, groups$codes)
  toString(vapply(groups$columns, function(labels) dQuote(as.character(labels[row]), FALSE), ""))
}
