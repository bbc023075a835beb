/* Prints the SIMD level, then a digest of each answer, so that two hosts can be compared.
 * Every array lies against a guard page, first after it and then before it. */
#include <inttypes.h>

#include "harness/harness.h"

static void print_answer(const call *c, const answer *expected) {
    answer got = new_answer(c);
    for (fence_side side = FENCE_AFTER; side <= FENCE_BEFORE; side++) {
        run_fenced(c, &got, side);
        expect_same(c, &got, expected);
    }
    uint64_t digest = 0;
    for (size_t i = 0; i < CURVE_LENGTH + got.room; i++) {
        uint64_t word = i < CURVE_LENGTH ? got.value.gaps[i] : got.indices[i - CURVE_LENGTH];
        digest = (digest ^ digest >> 29 ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    }
    printf("%016" PRIx64 " %s\n", digest, c->name);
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
