/* Six peaks of a signal, thinned to 3 seconds apart by each rule of keep. */

#include <dispersion.h>
#include <stdio.h>

enum { PEAKS = 6, GAP = 3 };

static const double seconds[PEAKS] = {1, 3, 5, 10, 12, 14};
static const double height[PEAKS] = {6, 9, 5, 8, 6, 3};

static int print_kept(const char *name, uint32_t rule) {
    size_t picks[PEAKS], count;
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.weights = height;
    options.keep = rule;
    dispersion_status status = dispersion_thin(seconds, PEAKS, GAP, &count, picks, PEAKS, &options);
    if (status != DISPERSION_OK) {
        fprintf(stderr, "%s\n", dispersion_status_message(status));
        return 1;
    }
    printf("%s keeps the peaks at", name);
    for (size_t i = 0; i < count; i++) printf(" %g", seconds[picks[i]]);
    printf("\n");
    return 0;
}

int main(void) {
    return print_kept("HEAVIEST", DISPERSION_KEEP_HEAVIEST) ||
           print_kept("STRONGEST_FIRST", DISPERSION_KEEP_STRONGEST_FIRST) ||
           print_kept("LOCAL_MAXIMA", DISPERSION_KEEP_LOCAL_MAXIMA);
}
