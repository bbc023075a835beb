/* Prints the SIMD level, then a digest of each answer, so that two hosts can be compared.
 * Every array lies against a guard page, first after it and then before it. */
#include <inttypes.h>
#include <string.h>

#include "harness/harness.h"

/* With room for half of the indices, those are written, and the other outputs are as usual. */
static void expect_first_half(const call *c, answer got, const answer *expected) {
    got.room = expected->value.count / 2;
    run_fenced(c, &got, FENCE_AFTER);
    CHECK(got.status == DISPERSION_ERROR_BUFFER_TOO_SMALL, "%s: %d", c->name, got.status);
    CHECK(!memcmp(&got.value, &expected->value, sizeof got.value), "%s", c->name);
    CHECK(!memcmp(got.indices, expected->indices, got.room * sizeof *got.indices), "%s", c->name);
}

static void print_answer(const call *c, const answer *expected) {
    answer got = new_answer(c);
    for (fence_side side = FENCE_AFTER; side <= FENCE_BEFORE; side++) {
        run_fenced(c, &got, side);
        expect_same(c, &got, expected);
    }
    size_t listed = listed_indices(c, &got);
    CHECK(is_unwritten(got.indices + listed, (got.room - listed) * sizeof *got.indices), "%s", c->name);
    printf("%016" PRIx64 " %s\n", digest_of(c, &got), c->name);
    if (has_capacity(c) && listed > 0) expect_first_half(c, got, expected);
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
#ifdef __FAST_MATH__
    volatile double subnormal = 1e-310, sum = subnormal + subnormal;
    CHECK(sum == 0, "this host should flush subnormals");
#endif
    load_library(argv[1]);
    puts(simd_level());
    for_each_call(print_answer);
    unload_library();
}
