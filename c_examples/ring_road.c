/* New stores on a 60 km ring road that has two already: a period, required points, and curve. */

#include <dispersion.h>
#include <stdio.h>

enum { SITES = 12, EXISTING = 2, STORES = 5, PLANS = 4 };

static const double km[SITES] = {2, 5, 11, 16, 19.5, 27, 31, 38, 42.5, 47, 53, 58};
static const size_t existing[EXISTING] = {0, 1}; /* indices into km */

int main(void) {
    char message[128];
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.message = message;
    options.message_capacity = sizeof message;

    double gap;
    size_t picks[STORES]; /* the existing stores count toward STORES */
    options.period = 60.0;
    options.required = existing;
    options.required_count = EXISTING;
    if (dispersion_solve(km, SITES, STORES, &gap, picks, &options) != DISPERSION_OK) goto failed;
    printf("Stores at km");
    for (size_t i = 0; i < STORES; i++) printf(" %g", km[picks[i]]);
    printf("; each new one is at least %g km from any other.\n", gap);

    /* What would fewer or more stores do to the gap? */
    const size_t totals[PLANS] = {3, 4, 5, 6};
    double gaps[PLANS];
    if (dispersion_curve(km, SITES, totals, PLANS, gaps, &options) != DISPERSION_OK) goto failed;
    for (size_t i = 0; i < PLANS; i++) printf("%zu stores: %g km\n", totals[i], gaps[i]);
    return 0;

failed:
    fprintf(stderr, "%s\n", message);
    return 1;
}
