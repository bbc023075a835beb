/* Calls every function of the header, in the common subset of C89 and C++11. */

#include <dispersion.h>
#include <dispersion.h> /* a second time, for the include guard */
#include <stdio.h>
#include <string.h>

#define CHECK(condition)                                            \
    if (!(condition)) {                                             \
        fprintf(stderr, "line %d: %s\n", __LINE__, #condition);     \
        return 1;                                                   \
    }

static const dispersion_options defaults = DISPERSION_OPTIONS_INIT;

int main(void) {
    const double reals[] = {9, 0, 4, 1};
    const int64_t integers[] = {9, 0, 4, 1};
    const size_t p = 3;
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    size_t picks[4], count;
    double gap;
    uint64_t whole_gap;
    int feasible;
    char version[40];

    CHECK(options.size == sizeof options && defaults.size == sizeof defaults)
    CHECK(options.algorithm == DISPERSION_ALGORITHM_AUTO && !options.flags && !options.threads)
    CHECK(options.period == 0 && !options.required && !options.required_count)
    CHECK(!options.groups && !options.weights && !options.message && !options.message_capacity)

    CHECK(dispersion_solve(reals, 4, p, &gap, picks, &options) == DISPERSION_OK && gap == 4)
    CHECK(dispersion_decide(reals, 4, p, 4, &feasible, picks, &options) == DISPERSION_OK && feasible)
    CHECK(dispersion_thin(reals, 4, 5, &count, picks, 4, &options) == DISPERSION_OK && count == 2)
    CHECK(dispersion_curve(reals, 2, &p, 1, &gap, &options) == DISPERSION_ERROR_TOO_FEW_POINTS)

    CHECK(dispersion_solve_i64(integers, 4, 2, &whole_gap, picks, &defaults) == DISPERSION_OK && whole_gap == 9)
    CHECK(dispersion_decide_i64(integers, 4, p, 5, &feasible, picks, &defaults) == DISPERSION_OK && !feasible)
    CHECK(dispersion_thin_i64(integers, 4, 4, &count, picks, 4, &defaults) == DISPERSION_OK && count == 3)
    CHECK(dispersion_curve_i64(integers, 4, &p, 1, &whole_gap, &defaults) == DISPERSION_OK && whole_gap == 4)

    options.flags = DISPERSION_ASSUME_SORTED;
    CHECK(dispersion_solve(reals + 1, 2, 2, &gap, picks, &options) == DISPERSION_OK && gap == 4)

    CHECK(strcmp(dispersion_status_message(DISPERSION_OK), "success") == 0)
    CHECK(strlen(dispersion_simd_level()) > 0)
    sprintf(version, "%d.%d.%d", DISPERSION_VERSION_MAJOR, DISPERSION_VERSION_MINOR, DISPERSION_VERSION_PATCH);
    CHECK(strcmp(dispersion_version(), version) == 0)
    puts(version);
    return 0;
}
