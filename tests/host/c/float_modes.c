/* Makes each call in unusual floating-point modes. The answer is the usual one, and afterwards
 * the mode and the exception flags are as the host left them. */
#include <fenv.h>

#include "harness/harness.h"

#if defined(__x86_64__) || defined(__i386__)
#include <xmmintrin.h>
/* Flush to zero, and denormals are zero. */
enum { FLUSH = 0x8040 };
static unsigned read_mode(void) { return _mm_getcsr(); }
static void write_mode(unsigned mode) { _mm_setcsr(mode); }
#elif defined(__s390x__)
/* This CPU never flushes. */
enum { FLUSH = 0 };
static unsigned read_mode(void) { return __builtin_s390_efpc(); }
static void write_mode(unsigned mode) { __builtin_s390_sfpc(mode); }
#else
enum { FLUSH = 1 << 24 };
static unsigned read_mode(void) {
    uint64_t mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return (unsigned)mode;
}
static void write_mode(unsigned mode) { __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)mode)); }
#endif

static const struct {
    int rounding, traps, raised;
    unsigned flush;
} MODES[] = {
    {FE_TONEAREST, 0, 0, 0},
    {FE_TONEAREST, 0, 0, FLUSH},
    {FE_UPWARD, 0, FE_DIVBYZERO, 0},
    {FE_DOWNWARD, 0, 0, 0},
    {FE_TOWARDZERO, FE_ALL_EXCEPT, 0, FLUSH},
};

static void run_in_mode(const call *c, answer *a, size_t m) {
    fesetround(MODES[m].rounding);
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(MODES[m].raised);
#ifdef __GLIBC__
    /* Many AArch64 CPUs cannot trap, and ignore this. */
    feenableexcept(MODES[m].traps);
#endif
    write_mode(read_mode() | MODES[m].flush);
    unsigned before = read_mode();
    run(c, a);
    unsigned after = read_mode();
    int raised = fetestexcept(FE_ALL_EXCEPT);
    /* On x86 this reads the x87 unit's mode, which read_mode does not. */
    int rounding = fegetround();
    fesetenv(FE_DFL_ENV);
    CHECK(after == before, "%s, mode %zu: %#x became %#x", c->name, m, before, after);
    CHECK(rounding == MODES[m].rounding, "%s, mode %zu: rounding %#x", c->name, m, rounding);
    CHECK(raised == MODES[m].raised, "%s, mode %zu: flags %#x", c->name, m, raised);
}

static void try_each_mode(const call *c, const answer *expected) {
    call refused = *c;
    refused.options.period = -0.1;
    answer got = new_answer(c);
    for (size_t m = 0; m < LENGTH(MODES); m++) {
        run_in_mode(c, &got, m);
        expect_same(c, &got, expected);
        run_in_mode(&refused, &got, m);
        CHECK(got.status == DISPERSION_ERROR_INVALID_ARGUMENT, "%s, mode %zu", c->name, m);
    }
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
    load_library(argv[1]);
    for_each_call(try_each_mode);
}
