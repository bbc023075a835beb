\name{dispersion_thin}
\alias{dispersion_thin}
\title{Thin Points to a Given Gap}
\description{
  Keeps as many points as possible, or the best by their weights, so that every two are at least
  \code{gap} apart.
}
\usage{
dispersion_thin(x, gap, required = NULL, groups = NULL, period = NULL,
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
  \item{keep}{which points are kept; see Details.}
  \item{tolerance}{\argTolerance}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{\argAssumeSorted}
}
\details{
  By default, on a line, the function keeps the first point, and then each point that is at least the gap after
  the last one kept. With weights, \code{keep} is one of the rules below. Two points are neighbours if they are
  in the same group and nearer than the gap.
  \describe{
    \item{\code{"heaviest"}}{Keeps the set with the greatest total weight, as \code{qtl::pickMarkerSubset} does.
      Two weaker points may displace a strong one. The weights must be finite and zero or more, and there can be
      no period.}
    \item{\code{"strongest_first"}}{Goes through the points from the highest weight down, and keeps each
      that has no kept neighbour. Use it for peaks, or for the lead variants of an association study.}
    \item{\code{"local_maxima"}}{Keeps each point that has no higher neighbour, whether that neighbour is
      kept or not. Use it for one peak in each storm.}
  }
  The last two rules only compare the weights. So they accept negative and infinite weights, and work with a
  period. They also accept dates and times as weights, and the latest then wins. Of two equal weights, the point
  with the lower value wins, and then the one with the lower index.

  \code{keep = "after_pause"} keeps the first point of each group, and each point that comes at least the gap
  after the previous point, whether that one is kept or not. Those are the starts of web sessions, for example.
  This rule cannot be combined with weights, required points or a period.
}
\value{The indices in \code{x} of the points that are kept.}
\seealso{
  \code{\link{dispersion_assign}} for the kept point that each point belongs to, and
  \code{\link{dispersion_solve}} to fix the count instead of the gap.
}
\examples{
# At most one visit a week.
visits <- as.Date(c("2024-05-01", "2024-05-03", "2024-05-08", "2024-05-20"))
visits[dispersion_thin(visits, as.difftime(1, units = "weeks"))]

# Lead variants, 500 kb apart.
kb <- c(100, 500, 900)
p_value <- c(1e-9, 1e-12, 1e-8)
kb[dispersion_thin(kb, 500, weights = -p_value, keep = "strongest_first")]

# Decimals need a tolerance.
seconds <- (0:99) / 10
length(dispersion_thin(seconds, 0.1))
length(dispersion_thin(seconds, 0.1, tolerance = 1e-9))
}
