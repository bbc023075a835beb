\name{dispersion_thin}
\alias{dispersion_thin}
\title{Thin Points to a Given Gap}
\description{
  Keeps as many points as possible, or the best by their weights, so that every two are at least
  \code{gap} apart.
}
\usage{
dispersion_thin(x, gap, required = NULL, groups = NULL, period = NULL,
                weights = NULL,
                algorithm = "auto", threads = 1, assume_sorted = FALSE)
}
\arguments{
  \item{x}{\argX}
  \item{gap}{\argGap}
  \item{required}{\argRequired}
  \item{groups}{\argGroups}
  \item{period}{\argPeriod}
  \item{weights}{a score for each point, where higher is better.}
  \item{algorithm}{\argAlgorithm}
  \item{threads}{\argThreads}
  \item{assume_sorted}{\argAssumeSorted}
}
\value{The indices in \code{x} of the points that are kept.}
\seealso{\code{\link{dispersion_solve}} to fix the count instead of the gap.}
\examples{
# At most one visit a week.
visits <- as.Date(c("2024-05-01", "2024-05-03", "2024-05-08", "2024-05-20"))
visits[dispersion_thin(visits, as.difftime(1, units = "weeks"))]
}
