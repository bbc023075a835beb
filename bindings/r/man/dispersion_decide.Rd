\name{dispersion_decide}
\alias{dispersion_decide}
\title{Decide Whether Points Fit at a Given Gap}
\description{
  Finds \code{p} points such that every two are at least \code{gap} apart, if that is possible.
}
\usage{
dispersion_decide(x, p, gap, required = NULL, groups = NULL, period = NULL,
                  weights = NULL, tolerance = 0,
                  algorithm = "auto", threads = 1, assume_sorted = FALSE,
                  keep = "heaviest")
}
\arguments{
  \item{x}{\argX}
  \item{p}{how many points to choose, over all groups. If it exceeds \code{length(x)}, the answer is no.}
  \item{gap}{\argGap}
  \item{required}{\argRequired}
  \item{groups}{\argGroups}
  \item{period}{\argPeriod}
  \item{weights}{a score for each point, which must be finite and zero or more. The \code{p} points with the
    greatest total weight are then chosen. Weights cannot be combined with a period.}
  \item{tolerance}{\argTolerance}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{\argAssumeSorted}
  \item{keep}{\argKeepEven}
}
\value{
  A list of
  \item{feasible}{\code{TRUE} or \code{FALSE}.}
  \item{indices}{the indices in \code{x} of the chosen points, or \code{NULL} if the answer is no.}
}
\seealso{\code{\link{dispersion_solve}} for the largest gap that is feasible.}
\examples{
dispersion_decide(c(9, 0, 4, 1, 7.5), 3, gap = 4.5)$feasible

# The two sharpest frames that are at least 20 frames apart.
frame <- seq(0, 50, by = 10)
sharpness <- c(2, 9, 8, 1, 7, 3)
frame[dispersion_decide(frame, 2, gap = 20, weights = sharpness)$indices]
}
