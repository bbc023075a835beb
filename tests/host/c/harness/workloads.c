/* The table of workloads. A new size-dependent path in the engine needs a row that reaches it. */
#include "workload.h"

/* The sort deals into buckets, and a second thread starts, from 65,536 points. */
static const workload WORKLOADS[] = {
    {"empty", SORTED, 0, 0, 1, 0},
    {"one point", SORTED, 1, 1, 1, 0},
    {"tiny", SHUFFLED, 13, 5, 1, COMBINATIONS},
    {"thousands", SHUFFLED, 3001, 200, 1, COMBINATIONS},
    {"thousands, few picks", SHUFFLED, 3001, 6, 1, 0},
    {"thousands, promised", SORTED, 3001, 900, 1, COMBINATIONS | PROMISED},
    {"thousands, repeats", REPEATS, 3001, 900, 1, COMBINATIONS},
    {"subnormal", SHUFFLED, 1001, 70, 1, COMBINATIONS | SUBNORMAL},
    {"overflowing", SHUFFLED, 1001, 2, 1, OVERFLOWING},
    {"overflowing, many picks", SHUFFLED, 1001, 70, 1, OVERFLOWING},
    {"wide weights", SHUFFLED, 1001, 70, 1, REQUIRED | GROUPS | WEIGHTS | WIDE_WEIGHTS},
    {"strongest first", SHUFFLED, 3001, 200, 1, CONSTRAINTS | EACH_SUBSET | STRONGEST_FIRST},
    {"strongest first, promised", SORTED, 3001, 900, 1, STRONGEST_FIRST | PROMISED | WIDE_WEIGHTS},
    {"local maxima", SHUFFLED, 3001, 200, 1, CONSTRAINTS | EACH_SUBSET | LOCAL_MAXIMA},
    {"local maxima, subnormal repeats", REPEATS, 3001, 30, 1, LOCAL_MAXIMA | SUBNORMAL | TOLERANCE},
    {"after pause", SHUFFLED, 3001, 2000, 1, GROUPS | EACH_SUBSET | AFTER_PAUSE | TOLERANCE},
    {"after pause, promised", SORTED, 3001, 2000, 1, GROUPS | EACH_SUBSET | AFTER_PAUSE | PROMISED},
    {"most even", SHUFFLED, 1001, 70, 1, REQUIRED | GROUPS | EACH_SUBSET | MOST_EVEN | NO_GAP},
    {"most even, promised", SORTED, 3001, 900, 1, MOST_EVEN | PROMISED | TOLERANCE},
    {"most even, subnormal", CLUSTERED, 1001, 70, 1, MOST_EVEN | NO_GAP | SUBNORMAL},
    {"most even, overflowing", SHUFFLED, 1001, 5, 1, MOST_EVEN | NO_GAP | OVERFLOWING},
    {"most even, grid", GRID, 1001, 70, 1, GROUPS | EACH_SUBSET | MOST_EVEN | NO_GAP},
    {"most even, no choice", REPEATS, 1001, 70, 1, MOST_EVEN | MATRIX},
    {"one run, overflowing", SORTED, 3001, 2, 1, OVERFLOWING | ONLY_THINNING},
    {"one run, late row", LATE_ROW, 3001, 900, 1, GROUPS | EACH_SUBSET | ONLY_THINNING},
    {"runs in any order", SORTED, 3001, 900, 1, GROUPS | MANY_GROUPS | SPARSE_LABELS},
    {"log", SORTED, 3001, 1500, 1, LOG | SUBNORMAL},
    {"log, few kept", SORTED, 3001, 30, 1, LOG | SPARSE_LABELS | ONLY_THINNING},
    {"log, sparse labels", SORTED, 3001, 900, 1, LOG | MANY_GROUPS | SPARSE_LABELS | ONLY_THINNING},
    {"log, after pause", SORTED, 3001, 2000, 1, LOG | MANY_GROUPS | AFTER_PAUSE},
    {"log, late row", LATE_ROW, 3001, 900, 1, LOG | ONLY_THINNING},
    {"log, weighted", SORTED, 3001, 900, 1, LOG | MANY_GROUPS | WEIGHTS},
    {"nested", SHUFFLED, 1001, 70, 1, REQUIRED | WEIGHTS | EACH_SUBSET | NESTED},
    {"tolerance", SHUFFLED, 1001, 70, 1, COMBINATIONS | TOLERANCE},
    {"tolerance, subnormal", SORTED, 1001, 70, 1, TOLERANCE | SUBNORMAL | PROMISED},
    {"matrix search, tolerance", SHUFFLED, 1001, 70, 1, MATRIX | TOLERANCE},
    {"matrix search, tiny", SHUFFLED, 13, 5, 1, MATRIX},
    {"matrix search", SHUFFLED, 2001, 200, 1, MATRIX},
    {"matrix search, subnormal repeats", REPEATS, 1001, 9, 1, MATRIX | SUBNORMAL},
    {"fast matrix search, tiny", SHUFFLED, 13, 5, 1, FAST_MATRIX},
    {"fast matrix search", SHUFFLED, 2001, 200, 1, FAST_MATRIX},
    {"fast matrix search, subnormal repeats", REPEATS, 1001, 9, 1, FAST_MATRIX | SUBNORMAL},
    {"shuffled, few picks", SHUFFLED, 200003, 5, 2, ONLY_PICKING},
    {"shuffled circle, three picks", SHUFFLED, 50001, 3, 1, PERIOD | ONLY_PICKING},
    {"shuffled", SHUFFLED, 200003, 1000, 2, ONLY_PICKING},
    {"shuffled, dense", SHUFFLED, 200003, 100001, 2, ONLY_PICKING},
    {"sorted, dense", SORTED, 200003, 70000, 2, ONLY_PICKING},
    {"sorted circle, long laps", SORTED, 50001, 20000, 1, PERIOD | PROMISED | ONLY_PICKING},
    {"sorted, few picks", SORTED, 70001, 20, 1, PROMISED | ONLY_PICKING},
    {"descending", DESCENDING, 20001, 500, 1, 0},
    {"nearly sorted", NEARLY_SORTED, 20001, 500, 1, 0},
    {"repeats", REPEATS, 70001, 5000, 2, 0},
    {"repeats, few picks", REPEATS, 20001, 60, 1, ONLY_PICKING},
    {"repeats, enough values", REPEATS, 20001, 9, 1, CONSTRAINTS | EACH_SUBSET},
    {"ticks, every third kept", GRID, 30001, 10001, 1, GROUPS | EACH_SUBSET | ONLY_THINNING},
    {"clustered, on four threads", CLUSTERED, 140001, 40, 4, SUBNORMAL | ONLY_PICKING},
    {"constrained", SHUFFLED, 70001, 3000, 2, CONSTRAINTS},
    {"weighted", SHUFFLED, 70001, 3000, 2, REQUIRED | GROUPS | WEIGHTS},
    {"large, strongest first", SHUFFLED, 70001, 3000, 2, STRONGEST_FIRST},
    {"large circle, local maxima", SORTED, 70001, 3000, 2, PERIOD | LOCAL_MAXIMA},
    {"large, after pause", SHUFFLED, 70001, 50000, 2, AFTER_PAUSE},
    {"large, most even", SHUFFLED, 70001, 3000, 2, MOST_EVEN | NO_GAP},
    {"large log", SORTED, 70001, 40000, 1, LOG | MANY_GROUPS | SPACED_LABELS | ONLY_THINNING},
    {"large log, sparse labels", SORTED, 70001, 20000, 1, LOG | OWN_GROUPS | SPARSE_LABELS | ONLY_THINNING},
};

/* The library maps its buffers of 3.5 MB or more by itself. These rows need such buffers. */
static const workload HUGE_WORKLOADS[] = {
    {"huge", SHUFFLED, 1100003, 550001, 2, 0},
    {"huge, weighted", SORTED, 1100003, 1000, 1, WEIGHTS},
    {"huge log", SORTED, 1100003, 1000, 1, LOG | OWN_GROUPS | SPARSE_LABELS | ONLY_THINNING},
};

/* A build for a slow emulator may leave out the larger rows. */
#ifndef MAX_POINTS
#define MAX_POINTS SIZE_MAX
#endif

static void (*visitor)(const call *, const answer *);

static void visit_with_answer(const call *c) {
    answer expected = quiet_answer(*c);
    visitor(c, &expected);
    free(expected.indices);
}

void for_each_call(void (*visit)(const call *, const answer *)) {
    visitor = visit;
    for (size_t row = 0; row < LENGTH(WORKLOADS); row++) {
        if (WORKLOADS[row].n > MAX_POINTS) continue;
        uint32_t traits = WORKLOADS[row].traits, optional = traits & EACH_SUBSET ? CONSTRAINTS | WEIGHTS : 0;
        for (uint32_t left_out = 0; left_out <= optional; left_out++) {
            if (left_out & ~traits) continue;
            workload w = WORKLOADS[row];
            w.traits &= ~left_out;
            if (w.traits & PERIOD && w.traits & WEIGHTS) continue;
            for_each_call_of(&w, false, visit_with_answer);
            for_each_call_of(&w, true, visit_with_answer);
        }
    }
}

void for_each_huge_call(void (*visit)(const call *, const answer *)) {
    visitor = visit;
    for (size_t row = 0; row < LENGTH(HUGE_WORKLOADS); row++) {
        for_each_call_of(&HUGE_WORKLOADS[row], false, visit_with_answer);
    }
}
