/* Picks evenly spaced markers along one chromosome: by the default rule, and then by the most even. */

#include <dispersion.h>
#include <stdio.h>

enum { MARKERS = 10, PANEL = 5 };

static const double cm[MARKERS] = {9, 18, 25, 44, 51, 62, 73, 88, 94, 99};

static void print_panel(const char *rule, const size_t *picks, double gap) {
    double largest_step = 0;
    printf("%-10s", rule);
    for (size_t i = 0; i < PANEL; i++) {
        printf(" %g", cm[picks[i]]);
        if (i > 0 && cm[picks[i]] - cm[picks[i - 1]] > largest_step) largest_step = cm[picks[i]] - cm[picks[i - 1]];
    }
    printf(" (steps from %g to %g cM)\n", gap, largest_step);
}

int main(void) {
    double gap;
    size_t picks[PANEL];
    dispersion_status status = dispersion_solve(cm, MARKERS, PANEL, &gap, picks, NULL);
    if (status != DISPERSION_OK) goto failed;
    print_panel("Default:", picks, gap);

    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.keep = DISPERSION_KEEP_MOST_EVEN;
    status = dispersion_solve(cm, MARKERS, PANEL, &gap, picks, &options);
    if (status != DISPERSION_OK) goto failed;
    print_panel("Most even:", picks, gap);
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
