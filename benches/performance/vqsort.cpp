// VQSort, Highway's vectorised quicksort, behind a C name. It chooses its instruction set at run time.
#include <hwy/contrib/sort/vqsort.h>

extern "C" void vqsort_doubles(double *values, size_t n) {
    static hwy::Sorter sorter;
    sorter(values, n, hwy::SortAscending());
}
