\name{dispersion_curve}
\alias{dispersion_curve}
\title{The Best Gap for Several Counts}
\description{
  Gives the gap that \code{\link{dispersion_solve}} finds for each of several counts, and sorts only once.
}
\usage{
dispersion_curve(x, ps, required = NULL, groups = NULL, period = NULL,
                 algorithm = "auto", threads = 1, assume_sorted = FALSE)
}
\arguments{
  \item{x}{\argX}
  \item{ps}{counts of points, in any order, each at most \code{length(x)}.}
  \item{required}{\argRequired}
  \item{groups}{\argGroups}
  \item{period}{\argPeriod}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{\argAssumeSorted}
}
\value{A gap for each element of \code{ps}: a double vector, or a \code{difftime} if the points are times.}
\examples{
# What does each further site cost in spacing, on a road and on a ring road of 10 km?
km <- c(9, 0, 4, 1, 7.5)
dispersion_curve(km, 2:5)
dispersion_curve(km, 2:5, period = 10)
}
