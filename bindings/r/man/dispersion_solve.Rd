\name{dispersion_solve}
\alias{dispersion_solve}
\title{Choose Points as Far Apart as Possible}
\description{
  Chooses \code{p} of the points so that the smallest gap between two of them is as large as possible.
}
\usage{
dispersion_solve(x, p, required = NULL, groups = NULL, period = NULL,
                 weights = NULL, tolerance = 0,
                 algorithm = "auto", threads = 1, assume_sorted = FALSE,
                 keep = "heaviest")
}
\arguments{
  \item{x}{\argX}
  \item{p}{how many points to choose, over all groups: at most \code{length(x)}.}
  \item{required}{\argRequired}
  \item{groups}{\argGroups}
  \item{period}{\argPeriod}
  \item{weights}{a score for each point: finite, and zero or more. Not with a period.}
  \item{tolerance}{\argTolerance}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{\argAssumeSorted}
  \item{keep}{\argKeepEven}
}
\details{
  Many choices reach the best gap. Without weights, the points are spread evenly, and include both extremes
  unless there are required points, groups or a period. With weights, the choice has the greatest total weight.

  With a tolerance, the choice is made among all that come within it of the best gap, so a large tolerance
  trades spacing for weight. The gap that is returned is still the best one.
}
\value{
  A list of
  \item{gap}{the best gap, or \code{Inf} where no two chosen points limit it, as with \code{p = 1}.}
  \item{indices}{the indices in \code{x} of the chosen points.}
}
\seealso{\code{\link{dispersion_thin}} to fix the gap instead of the count.}
\examples{
km <- c(9, 0, 4, 1, 7.5)
best <- dispersion_solve(km, 3)
best$gap
km[best$indices]

# Give up 1 km of the gap for better sites.
dispersion_solve(km, 3, weights = c(1, 1, 1, 5, 5), tolerance = 1)

# Four markers in all, over two chromosomes.
markers <- data.frame(chr = c("1", "1", "1", "X", "X", "X"), cM = c(0, 12, 40, 5, 9, 31))
markers[dispersion_solve(markers$cM, 4, groups = markers$chr)$indices, ]
}
