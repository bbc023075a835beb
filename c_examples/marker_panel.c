/* Marker panels over three chromosomes: groups, weights and a tolerance. The markers are made up. */

#include <dispersion.h>
#include <inttypes.h>
#include <stdio.h>

enum { MARKERS = 12, PANEL = 7, PER_CHROMOSOME = 3 };

static const int32_t chromosome[MARKERS] = {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3};
static const int64_t kb[MARKERS] = {100, 350, 900, 1300, 1750, 2400, 200, 600, 1150, 1500, 300, 700};
static const double quality[MARKERS] = {20, 55, 30, 60, 25, 40, 35, 50, 45, 15, 10, 65};

static void print_markers(const size_t *picks, size_t count) {
    double total = 0;
    printf(" ");
    for (size_t i = 0; i < count; i++) {
        printf(" chr%" PRId32 ":%" PRId64, chromosome[picks[i]], kb[picks[i]]);
        total += quality[picks[i]];
    }
    printf(" (total quality %g)\n", total);
}

static dispersion_status pick_for_each_chromosome(void) {
    printf("Up to %d markers on each chromosome:\n", PER_CHROMOSOME);
    size_t picks[PER_CHROMOSOME];
    uint64_t gap;
    for (size_t start = 0, end = 0; start < MARKERS; start = end) {
        while (end < MARKERS && chromosome[end] == chromosome[start]) end++;
        size_t n = end - start;
        size_t p = n < PER_CHROMOSOME ? n : PER_CHROMOSOME;
        dispersion_status status = dispersion_solve_i64(kb + start, n, p, &gap, picks, NULL);
        if (status != DISPERSION_OK) return status;
        for (size_t i = 0; i < p; i++) picks[i] += start; /* indices into the whole of kb */
        print_markers(picks, p);
    }
    return DISPERSION_OK;
}

int main(void) {
    size_t picks[MARKERS];
    uint64_t gap;
    int feasible;

    /* PANEL markers in all; those on different chromosomes never conflict. */
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = chromosome;
    dispersion_status status = dispersion_solve_i64(kb, MARKERS, PANEL, &gap, picks, &options);
    if (status != DISPERSION_OK) goto failed;
    printf("%d markers, at least %" PRIu64 " kb apart:\n", PANEL, gap);
    print_markers(picks, PANEL);

    /* Of the panels with no two markers closer than 400 kb, the one of the greatest total quality. */
    options.weights = quality;
    status = dispersion_decide_i64(kb, MARKERS, PANEL, 400, &feasible, picks, &options);
    if (status != DISPERSION_OK) goto failed;
    if (feasible) {
        printf("The best %d markers, at least 400 kb apart:\n", PANEL);
        print_markers(picks, PANEL);
    }

    /* Likewise, of the panels that come within 100 kb of the best gap. */
    options.tolerance = 100;
    status = dispersion_solve_i64(kb, MARKERS, PANEL, &gap, picks, &options);
    if (status != DISPERSION_OK) goto failed;
    printf("The best %d markers, at least %g kb apart:\n", PANEL, (double)gap - options.tolerance);
    print_markers(picks, PANEL);

    status = pick_for_each_chromosome();
    if (status != DISPERSION_OK) goto failed;
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
