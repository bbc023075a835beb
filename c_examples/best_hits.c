/* Hits of a search on two sequences, thinned by each rule so that none overlap. */

#include <dispersion.h>
#include <inttypes.h>
#include <stdio.h>

enum { HITS = 8 };

/* Half-open, as in a BED file: a hit does not include its end. */
static const int32_t sequence[HITS] = {1, 1, 1, 1, 1, 1, 2, 2};
static const int64_t start[HITS] = {0, 10, 30, 40, 70, 150, 20, 60};
static const int64_t end[HITS] = {60, 30, 50, 120, 140, 190, 80, 110};
static const double score[HITS] = {60, 15, 25, 90, 70, 30, 40, 55};

static int print_kept(const char *name, const double *weights, uint32_t rule) {
    size_t picks[HITS], count;
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = sequence;
    options.weights = weights;
    options.keep = rule;
    dispersion_status status = dispersion_thin_intervals_i64(start, end, HITS, 0, &count, picks, HITS, &options);
    if (status != DISPERSION_OK) {
        fprintf(stderr, "%s\n", dispersion_status_message(status));
        return 1;
    }
    printf("%-16s", name);
    for (size_t i = 0; i < count; i++) {
        size_t hit = picks[i];
        printf(" seq%" PRId32 ":%" PRId64 "-%" PRId64, sequence[hit], start[hit], end[hit]);
    }
    printf("\n");
    return 0;
}

int main(void) {
    return print_kept("No weights:", NULL, 0) ||
           print_kept("HEAVIEST:", score, DISPERSION_KEEP_HEAVIEST) ||
           print_kept("STRONGEST_FIRST:", score, DISPERSION_KEEP_STRONGEST_FIRST);
}
