/* What the host programs share: a table of calls that reaches every path of the engine, and a way
 * to make each one. A program takes the path of the shared library as its first argument, and
 * exits with 1 at the first broken promise. Built with -DLINKED, it uses the library that it was
 * linked with instead. */
#ifndef HARNESS_H
#define HARNESS_H

#include <stdbool.h>

#include "check.h"
#include "dispersion.h"
#include "fence.h"

enum { CURVE_LENGTH = 3 };

typedef enum { SOLVE, DECIDE, THIN, CURVE, ASSIGN, THIN_INTERVALS, SPLIT, FUNCTIONS } function;

/* The arguments of one call. Points and gaps are held as bits, whichever their type. */
typedef struct {
    char name[160];
    /* The name of its row in a table of workloads. */
    const char *workload;
    function function;
    bool integer, wants_indices;
    /* Only thin_intervals has ends. */
    const uint64_t *points, *ends;
    size_t n, p, ps[CURVE_LENGTH];
    uint64_t gap;
    dispersion_options options;
} call;

/* The outputs of one call. */
typedef struct {
    dispersion_status status;
    union {
        uint64_t gaps[CURVE_LENGTH];
        int feasible;
        struct {
            size_t count;
            uint64_t longest;
        };
    } value;
    /* For assign, the owners. */
    size_t *indices, room;
    char message[128];
} answer;

/* library.c */
void load_library(const char *path);
void unload_library(void);
const char *simd_level(void);
/* Whether the function takes a capacity for its indices, and gives their count. */
bool has_capacity(const call *);
/* An answer with exactly the room that the call needs; free its indices. */
answer new_answer(const call *);
/* Makes the call, and allocates nothing itself. */
void run(const call *, answer *);
/* How many indices a call that succeeded has listed. */
size_t listed_indices(const call *, const answer *);
void expect_same(const call *, const answer *got, const answer *expected);
/* Makes the call, which must give the expected answer. */
void run_and_compare(const call *, const answer *expected);
/* The status is an error with a message, and no other output was written, but perhaps owners. */
void expect_untouched(const call *, const answer *);
/* True where memory ran out, cleanly. Otherwise the answer must be the expected one. */
bool ran_out_of_memory(const call *, const answer *got, const answer *expected);
/* Takes only what the call wrote, as numbers, so that word size and byte order do not count. */
uint64_t digest_of(const call *, const answer *);
/* Adds a word to a digest. */
uint64_t mixed(uint64_t digest, uint64_t word);

/* workloads.c: visits each call, with the answer that it gives on one thread in a quiet host. */
void for_each_call(void (*visit)(const call *, const answer *expected));
/* Likewise for a few calls on a million points, which are too slow for every host. */
void for_each_huge_call(void (*visit)(const call *, const answer *expected));

/* fenced_call.c: makes the call with every array against a page that faults, and the inputs read-only. */
void run_fenced(const call *, answer *, fence_side);

#endif
