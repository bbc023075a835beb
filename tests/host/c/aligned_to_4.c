/* For 32-bit Windows, whose compilers align 8-byte numbers on the stack to 4: makes each call with its points,
 * ends and weights at such an address. src/ffi/wide_tests.rs does the same with the outputs and the options. */
#include <string.h>

#include "harness/harness.h"

enum { SHIFT = 4 };

static const void *shifted(const void *array, size_t n) {
    if (!array) return NULL;
    char *block = malloc(8 * n + SHIFT);
    CHECK(block && (uintptr_t)block % 8 == 0, "%zu numbers", n);
    return memcpy(block + SHIFT, array, 8 * n);
}

static void release(const void *array) {
    if (array) free((char *)array - SHIFT);
}

static void run_shifted(const call *c, const answer *expected) {
    call moved = *c;
    moved.points = shifted(c->points, c->n);
    moved.ends = shifted(c->ends, c->n);
    moved.options.weights = shifted(c->options.weights, c->n);
    run_and_compare(&moved, expected);
    release(moved.points);
    release(moved.ends);
    release(moved.options.weights);
}

int main(void) {
    load_library(NULL);
    for_each_call(run_shifted);
}
