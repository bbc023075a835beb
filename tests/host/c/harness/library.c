/* Loads the library and calls it. dlopen is the harshest way in: the library can be unloaded, and
 * any thread-local storage that it used would be allocated during a call. */
#include <string.h>

#include "harness.h"

#ifdef LINKED
#define ENTRY(name) (name)

static void open_library(const char *path) { (void)path; }

void unload_library(void) {}
#else
#include <dlfcn.h>

static void *library;

#define ENTRY(name) ((__typeof__(name) *)entry(#name))

static void (*entry(const char *name))(void) {
    void (*address)(void);
    void *symbol = dlsym(library, name);
    CHECK(symbol, "%s", name);
    memcpy(&address, &symbol, sizeof address);
    return address;
}

static void open_library(const char *path) {
    CHECK(path, "the first argument is the shared library");
    library = dlopen(path, RTLD_LAZY);
    CHECK(library, "%s", dlerror());
}

void unload_library(void) { CHECK(dlclose(library) == 0, "%s", dlerror()); }
#endif

static __typeof__(dispersion_solve) *solve;
static __typeof__(dispersion_decide) *decide;
static __typeof__(dispersion_thin) *thin;
static __typeof__(dispersion_curve) *curve;
static __typeof__(dispersion_assign) *assign;
static __typeof__(dispersion_thin_intervals) *thin_intervals;
static __typeof__(dispersion_split) *split;
static __typeof__(dispersion_solve_i64) *solve_i64;
static __typeof__(dispersion_decide_i64) *decide_i64;
static __typeof__(dispersion_thin_i64) *thin_i64;
static __typeof__(dispersion_curve_i64) *curve_i64;
static __typeof__(dispersion_assign_i64) *assign_i64;
static __typeof__(dispersion_thin_intervals_i64) *thin_intervals_i64;
static __typeof__(dispersion_split_i64) *split_i64;

void load_library(const char *path) {
    open_library(path);
    solve = ENTRY(dispersion_solve);
    decide = ENTRY(dispersion_decide);
    thin = ENTRY(dispersion_thin);
    curve = ENTRY(dispersion_curve);
    assign = ENTRY(dispersion_assign);
    thin_intervals = ENTRY(dispersion_thin_intervals);
    split = ENTRY(dispersion_split);
    solve_i64 = ENTRY(dispersion_solve_i64);
    decide_i64 = ENTRY(dispersion_decide_i64);
    thin_i64 = ENTRY(dispersion_thin_i64);
    curve_i64 = ENTRY(dispersion_curve_i64);
    assign_i64 = ENTRY(dispersion_assign_i64);
    thin_intervals_i64 = ENTRY(dispersion_thin_intervals_i64);
    split_i64 = ENTRY(dispersion_split_i64);
}

const char *simd_level(void) { return ENTRY(dispersion_simd_level)(); }

bool has_capacity(const call *c) {
    return c->function == THIN || c->function == THIN_INTERVALS || c->function == SPLIT;
}

answer new_answer(const call *c) {
    answer a = {.room = !c->wants_indices ? 0 : has_capacity(c) || c->function == ASSIGN ? c->n : c->p};
    a.indices = malloc(a.room * sizeof *a.indices + 1);
    CHECK(a.indices, "%s", c->name);
    return a;
}

static dispersion_status dispatch(const call *c, answer *a, const dispersion_options *options) {
    const double *reals = (const void *)c->points;
    const int64_t *integers = (const void *)c->points;
    const void *ends = c->ends;
    void *longest = &a->value.longest;
    size_t *count = &a->value.count, *indices = c->wants_indices ? a->indices : NULL;
    double gap, *gaps = (void *)a->value.gaps;
    memcpy(&gap, &c->gap, sizeof gap);
    switch (c->function) {
    case SOLVE:
        return c->integer ? solve_i64(integers, c->n, c->p, a->value.gaps, indices, options)
                          : solve(reals, c->n, c->p, gaps, indices, options);
    case DECIDE:
        return c->integer ? decide_i64(integers, c->n, c->p, c->gap, &a->value.feasible, indices, options)
                          : decide(reals, c->n, c->p, gap, &a->value.feasible, indices, options);
    case THIN:
        return c->integer ? thin_i64(integers, c->n, c->gap, count, indices, a->room, options)
                          : thin(reals, c->n, gap, count, indices, a->room, options);
    case ASSIGN:
        return c->integer ? assign_i64(integers, c->n, c->gap, indices, options)
                          : assign(reals, c->n, gap, indices, options);
    case THIN_INTERVALS:
        return c->integer ? thin_intervals_i64(integers, ends, c->n, c->gap, count, indices, a->room, options)
                          : thin_intervals(reals, ends, c->n, gap, count, indices, a->room, options);
    case SPLIT:
        return c->integer ? split_i64(integers, c->n, c->gap, longest, count, indices, a->room, options)
                          : split(reals, c->n, gap, longest, count, indices, a->room, options);
    default:
        return c->integer ? curve_i64(integers, c->n, c->ps, CURVE_LENGTH, a->value.gaps, options)
                          : curve(reals, c->n, c->ps, CURVE_LENGTH, gaps, options);
    }
}

void run(const call *c, answer *a) {
    dispersion_options options = c->options;
    options.message = a->message;
    options.message_capacity = sizeof a->message;
    memset(&a->value, UNWRITTEN, sizeof a->value);
    memset(a->indices, UNWRITTEN, a->room * sizeof *a->indices);
    strcpy(a->message, "(unwritten)");
    a->status = dispatch(c, a, &options);
}

size_t listed_indices(const call *c, const answer *a) {
    if (!c->wants_indices || (c->function == DECIDE && !a->value.feasible)) return 0;
    return has_capacity(c) ? a->value.count : a->room;
}

void expect_same(const call *c, const answer *got, const answer *expected) {
    CHECK(got->status == DISPERSION_OK && !got->message[0], "%s: %d, %s", c->name, got->status, got->message);
    CHECK(!memcmp(&got->value, &expected->value, sizeof got->value), "%s", c->name);
    CHECK(!memcmp(got->indices, expected->indices, got->room * sizeof *got->indices), "%s", c->name);
}

void run_and_compare(const call *c, const answer *expected) {
    answer got = new_answer(c);
    run(c, &got);
    expect_same(c, &got, expected);
    free(got.indices);
}

void expect_untouched(const call *c, const answer *a) {
    CHECK(a->message[0] && strcmp(a->message, "(unwritten)"), "%s", c->name);
    CHECK(is_unwritten(&a->value, sizeof a->value), "%s: %s", c->name, a->message);
    if (c->function == ASSIGN) return;
    CHECK(is_unwritten(a->indices, a->room * sizeof *a->indices), "%s: %s", c->name, a->message);
}

bool ran_out_of_memory(const call *c, const answer *got, const answer *expected) {
    if (got->status != DISPERSION_ERROR_OUT_OF_MEMORY) {
        expect_same(c, got, expected);
        return false;
    }
    CHECK(!strcmp(got->message, "out of memory"), "%s: %s", c->name, got->message);
    expect_untouched(c, got);
    return true;
}

uint64_t mixed(uint64_t digest, uint64_t word) {
    return (digest ^ digest >> 29 ^ word) * UINT64_C(0x9e3779b97f4a7c15);
}

uint64_t digest_of(const call *c, const answer *a) {
    uint64_t digest = 0;
    switch (c->function) {
    case SOLVE: digest = mixed(digest, a->value.gaps[0]); break;
    case DECIDE: digest = mixed(digest, (uint64_t)a->value.feasible); break;
    case THIN:
    case THIN_INTERVALS: digest = mixed(digest, a->value.count); break;
    case SPLIT: digest = mixed(mixed(digest, a->value.count), a->value.longest); break;
    case CURVE:
        for (size_t i = 0; i < CURVE_LENGTH; i++) digest = mixed(digest, a->value.gaps[i]);
        break;
    default: break;
    }
    for (size_t i = 0; i < listed_indices(c, a); i++) digest = mixed(digest, a->indices[i]);
    return digest;
}
