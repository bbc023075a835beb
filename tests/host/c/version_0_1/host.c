/* A program built with the header of version 0.1, whose frozen copy lies beside it. Its options are
 * shorter than today's, and end at a guard page. The expected answers are those that 0.1 gave. */
#include <string.h>

#include "../harness/check.h"
#include "../harness/fence.h"
#include "dispersion.h"

_Static_assert(DISPERSION_VERSION_MAJOR == 0 && DISPERSION_VERSION_MINOR == 1, "this is the frozen header");

enum { N = 7 };
static const double REALS[N] = {9, 0, 4, 1, 7, 12, 4};
static const int64_t INTEGERS[N] = {9, 0, 4, 1, 7, 12, 4};
static const double WEIGHTS[N] = {5, 1, 1, 3, 1, 1, 2};
static const int32_t GROUPS[N] = {0, 0, 0, 1, 1, 1, 1};
static const size_t REQUIRED[] = {4};

static char message[128];
static char text[128];

/* Adds a call's value and indices to `text`. */
static void record(dispersion_status status, double value, const size_t *indices, size_t count) {
    CHECK(status == DISPERSION_OK && !message[0], "%d: %s", (int)status, message);
    sprintf(text + strlen(text), "%g:", value);
    for (size_t i = 0; i < count; i++) sprintf(text + strlen(text), "%zu", indices[i]);
    strcat(text, " ");
}

/* Weights were for thin alone in 0.1. */
#define RECORD_EACH_FUNCTION(suffix, points, Gap)                                       \
    do {                                                                                \
        const size_t p = 3;                                                             \
        size_t indices[N], count;                                                       \
        Gap gap;                                                                        \
        int feasible;                                                                   \
        dispersion_status status;                                                       \
        text[0] = 0;                                                                    \
        status = dispersion_thin##suffix(points, N, 4, &count, indices, N, options);    \
        record(status, (double)count, indices, count);                                  \
        if (options->weights) break;                                                    \
        status = dispersion_solve##suffix(points, N, p, &gap, indices, options);        \
        record(status, (double)gap, indices, p);                                        \
        status = dispersion_decide##suffix(points, N, p, 3, &feasible, indices, options); \
        record(status, feasible, indices, p);                                           \
        status = dispersion_curve##suffix(points, N, &p, 1, &gap, options);             \
        record(status, (double)gap, NULL, 0);                                           \
    } while (0)

static void expect(dispersion_options settings, const char *expected) {
    dispersion_options *options = fenced(sizeof settings, FENCE_AFTER);
    *options = settings;
    options->size = sizeof settings;
    options->message = strcpy(message, "(unwritten)");
    options->message_capacity = sizeof message;
    make_read_only(options, sizeof settings);

    RECORD_EACH_FUNCTION(, REALS, double);
    CHECK(!strcmp(text, expected), "%s", text);
    RECORD_EACH_FUNCTION(_i64, INTEGERS, uint64_t);
    CHECK(!strcmp(text, expected), "%s", text);

    /* The last two fields of the old struct are still read. */
    size_t count;
    CHECK(dispersion_thin(NULL, N, 4, &count, NULL, 0, options) == DISPERSION_ERROR_NULL_POINTER, "status");
    CHECK(strstr(message, "points is NULL"), "%s", message);
    release_fenced(options, sizeof settings);
}

int main(void) {
    expect((dispersion_options)DISPERSION_OPTIONS_INIT, "3:120 5:145 1:124 5: ");
    expect((dispersion_options){.algorithm = DISPERSION_ALGORITHM_MATRIX_SEARCH, .threads = 2}, "3:120 5:145 1:124 5: ");
    expect((dispersion_options){.period = 13}, "3:120 4:120 1:124 4: ");
    expect((dispersion_options){.required = REQUIRED, .required_count = 1}, "3:145 5:145 1:145 5: ");
    expect((dispersion_options){.groups = GROUPS}, "6:120345 11:135 1:135 11: ");
    expect((dispersion_options){.weights = WEIGHTS}, "3:160 ");
}
