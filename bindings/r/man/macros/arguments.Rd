% The arguments that several help pages share. R needs each definition on one line.
\newcommand{\argX}{the points: numbers, dates, times or durations without \code{NA}, in any order. See \link{linedispersion} for the classes, and for the units of lengths.}
\newcommand{\argGap}{the least distance between two chosen points: zero or more, or \code{Inf}.}
\newcommand{\argRequired}{indices of points that must be chosen, or a logical vector as long as \code{x}. Flags of 0 and 1 are refused. Required points count as chosen points, but the distance between two of them is ignored.}
\newcommand{\argLabels}{a factor, or a vector of text, numbers or times; or a data frame or list of such columns, each distinct row of which is a group.}
\newcommand{\argGroups}{a label for each point, such as its chromosome: \argLabels Points of different groups never conflict.}
\newcommand{\argPeriod}{the length of a circle on which the points lie, such as 360. The points of a group span at most one period.}
\newcommand{\argTolerance}{how far a distance may fall short of the gap. For decimals, give half of the last decimal place of the points and the gap: 0.05 for tenths.}
\newcommand{\argAlgorithm}{\code{"auto"}, or Akagi and Nakano's \code{"matrix_search"} or \code{"fast_matrix_search"}. These two give the same answer, but take no required points, groups, period or weights.}
\newcommand{\argThreads}{at most this many threads are used, to sort unsorted points.}
\newcommand{\argAssumeSorted}{\code{TRUE} promises finite points in ascending order within each group, and each group in one run. If the groups are interleaved, as in a log in time order, the promise is ignored. The points themselves are not checked, so unsorted ones give a meaningless answer or an error.}
\newcommand{\argKeepEven}{\code{"most_even"} chooses the most even of the sets that keep the gap. That set includes both ends of each group. Its largest step is as small as possible, and then its steps vary as little as they can. This rule cannot be combined with weights or a period.}
