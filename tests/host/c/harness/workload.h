/* A workload: a recipe for an input, and so for the calls that can be made on it. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "harness.h"

typedef enum {
    SHUFFLED,
    SORTED,
    /* Sorted, with equal steps. */
    GRID,
    /* Sorted, but for a row near the end that belongs at the start. */
    LATE_ROW,
    DESCENDING,
    NEARLY_SORTED,
    REPEATS,
    CLUSTERED,
    /* 99% of the points lie in a four-thousandth of the range. */
    ONE_CLUSTER,
} shape;

/* The traits of a workload. */
enum {
    PERIOD = 1 << 0,
    REQUIRED = 1 << 1,
    /* Three groups: runs of rows where the points ascend, and otherwise at random. */
    GROUPS = 1 << 2,
    WEIGHTS = 1 << 3,
    /* The row is run with each subset of its constraints. */
    EACH_SUBSET = 1 << 4,
    PROMISED = 1 << 5,
    MATRIX = 1 << 6,
    FAST_MATRIX = 1 << 7,
    /* Doubles so small that a host may flush them, or so large that distances overflow. */
    SUBNORMAL = 1 << 8,
    OVERFLOWING = 1 << 9,
    /* The rule to keep by. The first two bring weights. */
    STRONGEST_FIRST = 1 << 10,
    LOCAL_MAXIMA = 1 << 11,
    AFTER_PAUSE = 1 << 12,
    TOLERANCE = 1 << 13,
    /* Some weights are subnormal, so that no integer type can hold them all. */
    WIDE_WEIGHTS = 1 << 14,
    RISING_WEIGHTS = 1 << 15,
    /* These five change the GROUPS: one for eight rows, or for each; taking turns; labels far or seven apart. */
    MANY_GROUPS = 1 << 16,
    OWN_GROUPS = 1 << 17,
    TURNS = 1 << 18,
    SPARSE_LABELS = 1 << 19,
    SPACED_LABELS = 1 << 20,
    /* In place of a few REQUIRED points: all, or every other one. */
    ALL_REQUIRED = 1 << 21,
    HALF_REQUIRED = 1 << 22,
    /* Each interval lies within all that start before it. */
    NESTED = 1 << 23,
    /* To save time: thin and assign alone, or no assign, thin_intervals or split. */
    ONLY_THINNING = 1 << 24,
    ONLY_PICKING = 1 << 25,
    /* The most even choice, from solve and decide. With NO_GAP, decide is asked about a gap of 0. */
    MOST_EVEN = 1 << 26,
    NO_GAP = 1 << 27,

    RANKED = STRONGEST_FIRST | LOCAL_MAXIMA,
    CONSTRAINTS = PERIOD | REQUIRED | GROUPS,
    COMBINATIONS = CONSTRAINTS | WEIGHTS | EACH_SUBSET,
    LOG = GROUPS | TURNS,
};

typedef struct {
    const char *name;
    shape shape;
    size_t n, p;
    uint32_t threads, traits;
} workload;

/* workload.c: visits each call that takes the workload's options, with indices and without. */
void for_each_call_of(const workload *, bool integer, void (*visit)(const call *));
/* The number of labels that the rows are drawn from. */
size_t group_count(const workload *);
/* The answer on one thread, which must not be an error; free its indices. */
answer quiet_answer(call);

#endif
