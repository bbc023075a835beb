\name{dispersion_assign}
\alias{dispersion_assign}
\title{Assign Each Point to a Kept Point}
\description{
  Thins as \code{\link{dispersion_thin}} does, and gives each point its \emph{owner}: the kept point to which
  it belongs. Points with the same owner make an event, a session or a clump.
}
\usage{
dispersion_assign(x, gap, required = NULL, groups = NULL, period = NULL,
                  weights = NULL, keep = "heaviest", tolerance = 0,
                  algorithm = "auto", threads = 1, assume_sorted = FALSE)
}
\arguments{
  \item{x}{\argX}
  \item{gap}{\argGap}
  \item{required}{\argRequired}
  \item{groups}{\argGroups}
  \item{period}{\argPeriod}
  \item{weights}{a score for each point, where higher is better.}
  \item{keep}{which points are kept, as in \code{\link{dispersion_thin}}. By default the gap counts from the
    last kept point. For sessions, which end only after a pause, use \code{"after_pause"}. The gap then counts
    from the previous point.}
  \item{tolerance}{\argTolerance}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{has no effect here. The rows may come in any order.}
}
\details{
  A kept point owns itself. Any other point belongs to its highest-ranked kept neighbour. A neighbour is a
  point of the same group that is nearer than the gap. Required points rank highest. After them, a higher weight
  ranks higher, and then an earlier point.

  With \code{"local_maxima"} or \code{"after_pause"}, a point may have no kept neighbour. It then has the
  same owner as its highest-ranked neighbour.

  You need not sort a table by group. The function is fastest if the times of each group ascend.
}
\value{
  A vector as long as \code{x}, with the index in \code{x} of each point's owner. So
  \code{owners == seq_along(x)} marks the kept points.
}
\examples{
records <- data.frame(
  site = c("ridge", "creek", "ridge", "ridge", "ridge"),
  species = "deer",
  time = as.POSIXct("2024-05-01 06:00", tz = "UTC") + 60 * c(0, 5, 20, 40, 90)
)
gap <- as.difftime(30, units = "mins")
labels <- records[c("site", "species")]
records$event <- dispersion_assign(records$time, gap, groups = labels)
records$visit <- dispersion_assign(records$time, gap, groups = labels, keep = "after_pause")
records

# The first record of each event.
records[records$event == seq_len(nrow(records)), ]
}
