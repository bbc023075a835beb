\name{dispersion_thin_intervals}
\alias{dispersion_thin_intervals}
\title{Thin Intervals So That None Overlap}
\description{
  Keeps as many intervals as possible, or the best by their weights, so that each starts at least \code{gap}
  after the previous one ends. Use it for sequence hits, text spans or bookings.
}
\usage{
dispersion_thin_intervals(starts, ends, gap = 0, required = NULL, groups = NULL,
                          weights = NULL, keep = "heaviest", tolerance = 0,
                          threads = 1, assume_sorted = FALSE)
}
\arguments{
  \item{starts, ends}{two vectors of the same length. They must be both numbers, both dates, both times, or
    durations in the same unit (see \link{linedispersion}). The intervals may be in any order, may nest and may be
    empty, but none may end before it starts.}
  \item{gap}{the least distance from an end to the next start. 0 lets intervals touch, which suits half-open
    coordinates, as in BED files. Closed ones on integers, as in GFF files and \code{IRanges}, need 1.}
  \item{required}{indices of intervals that must be kept, or a logical vector as long as \code{starts}. They
    may overlap each other.}
  \item{groups}{a label for each interval, such as its sequence: \argLabels Intervals of different groups
    never conflict.}
  \item{weights}{a score for each interval, where higher is better.}
  \item{keep}{the rule by which the weights choose; see Details.}
  \item{tolerance}{how far a distance may fall short of the gap. It never allows an overlap.}
  \item{threads}{\argThreads}
  \item{assume_sorted}{is accepted, but the result is right in any order.}
}
\details{
  Without weights it keeps the most intervals, taking each time the one that ends first. With weights,
  \code{keep} is one of these.
  \describe{
    \item{\code{"heaviest"}}{Keeps the set with the greatest total weight. The weights must be finite and zero or more.}
    \item{\code{"strongest_first"}}{Goes through the intervals from the highest weight down, and keeps each
      that conflicts with no kept one. Weights may be negative or infinite.}
  }
}
\value{The indices of the intervals that are kept, listed by group, then start, then end, then index.}
\seealso{\code{\link{dispersion_thin}} for points.}
\examples{
# Hits on a protein, in closed coordinates.
hits <- data.frame(from = c(1, 31, 56), to = c(50, 70, 100), score = c(8, 9, 7))

# The best hit first, or the greatest total score.
with(hits, dispersion_thin_intervals(from, to, gap = 1, weights = score, keep = "strongest_first"))
with(hits, dispersion_thin_intervals(from, to, gap = 1, weights = score))

# The most stays that one room can take, where a guest may arrive on the day that another leaves.
arrival <- as.Date(c("2024-05-01", "2024-05-02", "2024-05-04"))
dispersion_thin_intervals(arrival, arrival + c(7, 2, 3))
}
