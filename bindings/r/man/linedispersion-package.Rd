\name{linedispersion-package}
\alias{linedispersion-package}
\alias{linedispersion}
\docType{package}
\title{Exact Max-Min Dispersion on a Line}
\description{
  Chooses well-spaced points on a line or a circle: genetic markers, sites along a road, peaks or times.
  \tabular{ll}{
    \code{\link{dispersion_solve}} \tab Which \code{p} points have the largest smallest gap? \cr
    \code{\link{dispersion_decide}} \tab Can \code{p} points be a given gap apart? \cr
    \code{\link{dispersion_thin}} \tab Which are the most points, or the best, that keep a given gap? \cr
    \code{\link{dispersion_curve}} \tab What is the best gap for each of several values of \code{p}?
  }
}
\section{Points and lengths}{
  The points \code{x} may be in any order, and may repeat. A gap, a period and a tolerance are lengths.
  \tabular{lll}{
    \bold{Points} \tab \bold{A length is} \tab \bold{A gap comes back as} \cr
    double, integer \tab a number \tab a double \cr
    \code{Date} \tab a \code{difftime}, or a number of days \tab a \code{difftime} in days \cr
    \code{POSIXct}, \code{POSIXlt} \tab a \code{difftime}, or a number of seconds
      \tab a \code{difftime} in seconds \cr
    \code{difftime} \tab a \code{difftime}, \code{0} or \code{Inf} \tab a \code{difftime} in the unit of \code{x}
  }
  The map of one chromosome from the package \pkg{qtl} counts as numbers. \code{NA} is an error, and so is
  a class whose numbers could be misread, such as a factor, \code{integer64} or \code{units}.

  The distance of \code{a <= b} is what R computes for \code{b - a}. Decimals are not exact as doubles, so
  0.4 and 0.5 are less than 0.1 apart; a \code{tolerance} forgives that.
}
\section{Indices}{
  Results are indices into \code{x}, from 1. They are listed by group, then position, then index. Groups
  come in the order of a factor's levels, and otherwise in ascending order, which for text is that of the
  C locale. The same call gives the same indices on any machine.
}
\keyword{package}
