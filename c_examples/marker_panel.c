/* Marker panels over three chromosomes: groups, and weights in thin. The markers are made up. */

#include <dispersion.h>
#include <inttypes.h>
#include <stdio.h>

enum { MARKERS = 12, PANEL = 7 };

static const int32_t chromosome[MARKERS] = {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3};
static const int64_t kb[MARKERS] = {100, 350, 900, 1300, 1750, 2400, 200, 600, 1150, 1500, 300, 700};
static const double quality[MARKERS] = {20, 55, 30, 60, 25, 40, 35, 50, 45, 15, 10, 65};

static void list(const size_t *picks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t marker = picks[i];
        printf("  chr%" PRId32 " %4" PRId64 " kb, quality %g\n", chromosome[marker], kb[marker],
               quality[marker]);
    }
}

int main(void) {
    size_t picks[MARKERS], count;
    uint64_t gap;

    /* PANEL markers in all; those on different chromosomes never conflict. */
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = chromosome;
    dispersion_status status = dispersion_solve_i64(kb, MARKERS, PANEL, &gap, picks, &options);
    if (status != DISPERSION_OK) goto failed;
    printf("%d markers, at least %" PRIu64 " kb apart:\n", PANEL, gap);
    list(picks, PANEL);

    /* The greatest total quality, with no two markers closer than 500 kb. */
    options.weights = quality;
    status = dispersion_thin_i64(kb, MARKERS, 500, &count, picks, MARKERS, &options);
    if (status != DISPERSION_OK) goto failed;
    printf("The best markers, at least 500 kb apart:\n");
    list(picks, count);
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
