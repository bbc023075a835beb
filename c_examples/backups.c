/* A backup each day for a year, with room for 8: many recent ones, and ever fewer old ones. */

#include <dispersion.h>
#include <math.h>
#include <stdio.h>

enum { DAYS = 365, KEPT = 8 };

/* Cuts count ages, in ascending order and above 0, down to KEPT. */
static dispersion_status prune(double *age, size_t count) {
    double log_age[KEPT + 1], gap;
    size_t picks[KEPT];
    const size_t newest = 0;
    dispersion_options options = DISPERSION_OPTIONS_INIT;

    for (size_t i = 0; i < count; i++) log_age[i] = log(age[i]);
    options.required = &newest;
    options.required_count = 1;
    options.weights = age;
    options.tolerance = 1e-9; /* so that rounding cannot break a tie between equal ratios */
    dispersion_status status = dispersion_solve(log_age, count, KEPT, &gap, picks, &options);
    if (status != DISPERSION_OK) return status;
    /* The picks ascend, so none is overwritten before it is moved. */
    for (size_t i = 0; i < KEPT; i++) age[i] = age[picks[i]];
    return DISPERSION_OK;
}

int main(void) {
    double age[KEPT + 1];
    size_t count = 0;
    for (int day = 1; day <= DAYS; day++) {
        /* Each backup grows a day older, and last night's joins them. */
        for (size_t i = count; i > 0; i--) age[i] = age[i - 1] + 1;
        age[0] = 1;
        if (++count <= KEPT) continue;

        dispersion_status status = prune(age, count);
        if (status != DISPERSION_OK) {
            fprintf(stderr, "%s\n", dispersion_status_message(status));
            return 1;
        }
        count = KEPT;
    }
    printf("Ages in days after a year:");
    for (size_t i = 0; i < count; i++) printf(" %g", age[i]);
    printf("\n");
    return 0;
}
