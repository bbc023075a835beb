/* The table of workloads. A new size-dependent path in the engine needs a row that reaches it. */
#include <string.h>
#include <unistd.h>

#include "harness.h"

typedef enum { SHUFFLED, SORTED, DESCENDING, NEARLY_SORTED, REPEATS, CLUSTERED } shape;

enum {
    PERIOD = 1,
    REQUIRED = 2,
    GROUPS = 4,
    WEIGHTS = 8,
    /* The row is run with each subset of its constraints. */
    EACH_SUBSET = 16,
    PROMISED = 32,
    MATRIX = 64,
    FAST_MATRIX = 128,
    /* Doubles so small that a host may flush them, or so large that distances overflow. */
    SUBNORMAL = 256,
    OVERFLOWING = 512,
    /* thin alone, by a rule that ranks the weights. */
    STRONGEST_FIRST = 1024,
    LOCAL_MAXIMA = 2048,
    TOLERANCE = 4096,
    /* Some weights are subnormal, so that no integer type can hold them all. */
    WIDE_WEIGHTS = 8192,
    RANKED = STRONGEST_FIRST | LOCAL_MAXIMA,
    CONSTRAINTS = PERIOD | REQUIRED | GROUPS,
    COMBINATIONS = CONSTRAINTS | WEIGHTS | EACH_SUBSET,
};

typedef struct {
    const char *name;
    shape shape;
    size_t n, p;
    uint32_t threads, traits;
} workload;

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
    {"tolerance", SHUFFLED, 1001, 70, 1, COMBINATIONS | TOLERANCE},
    {"tolerance, subnormal", SORTED, 1001, 70, 1, TOLERANCE | SUBNORMAL | PROMISED},
    {"matrix search, tolerance", SHUFFLED, 1001, 70, 1, MATRIX | TOLERANCE},
    {"matrix search, tiny", SHUFFLED, 13, 5, 1, MATRIX},
    {"matrix search", SHUFFLED, 2001, 200, 1, MATRIX},
    {"matrix search, subnormal repeats", REPEATS, 1001, 9, 1, MATRIX | SUBNORMAL},
    {"fast matrix search, tiny", SHUFFLED, 13, 5, 1, FAST_MATRIX},
    {"fast matrix search", SHUFFLED, 2001, 200, 1, FAST_MATRIX},
    {"fast matrix search, subnormal repeats", REPEATS, 1001, 9, 1, FAST_MATRIX | SUBNORMAL},
    {"shuffled, few picks", SHUFFLED, 200003, 5, 2, 0},
    {"shuffled circle, three picks", SHUFFLED, 50001, 3, 1, PERIOD},
    {"shuffled", SHUFFLED, 200003, 1000, 2, 0},
    {"shuffled, dense", SHUFFLED, 200003, 100001, 2, 0},
    {"sorted, dense", SORTED, 200003, 70000, 2, 0},
    {"sorted circle, long laps", SORTED, 50001, 20000, 1, PERIOD | PROMISED},
    {"sorted, few picks", SORTED, 70001, 20, 1, PROMISED},
    {"descending", DESCENDING, 20001, 500, 1, 0},
    {"nearly sorted", NEARLY_SORTED, 20001, 500, 1, 0},
    {"repeats", REPEATS, 70001, 5000, 2, 0},
    {"repeats, few picks", REPEATS, 20001, 60, 1, 0},
    {"clustered, on four threads", CLUSTERED, 140001, 40, 4, SUBNORMAL},
    {"constrained", SHUFFLED, 70001, 3000, 2, CONSTRAINTS},
    {"weighted", SHUFFLED, 70001, 3000, 2, REQUIRED | GROUPS | WEIGHTS},
    {"large, strongest first", SHUFFLED, 70001, 3000, 2, STRONGEST_FIRST},
    {"large circle, local maxima", SORTED, 70001, 3000, 2, PERIOD | LOCAL_MAXIMA},
};

/* The library maps its buffers of 3.5 MB or more by itself. These rows need such buffers. */
static const workload HUGE_WORKLOADS[] = {
    {"huge", SHUFFLED, 1100003, 550001, 2, 0},
    {"huge, weighted", SORTED, 1100003, 1000, 1, WEIGHTS},
};

/* A build for a slow emulator may leave out the larger rows. */
#ifndef MAX_POINTS
#define MAX_POINTS SIZE_MAX
#endif

/* Positions are whole numbers below this, until they are given a type. */
#define RANGE (UINT64_C(1) << 40)

/* Ends the program if the next call hangs, on systems that have an alarm. */
static void reset_watchdog(void) {
#if !defined(_WIN32) && !defined(__wasi__)
    enum { WATCHDOG_SECONDS = 900 };
    alarm(WATCHDOG_SECONDS);
#endif
}

/* splitmix64 */
static uint64_t scramble(uint64_t x) {
    x = (x + 1) * UINT64_C(0x9e3779b97f4a7c15);
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

static uint64_t position(const workload *w, size_t i) {
    uint64_t random = scramble(i) % RANGE, step = RANGE / w->n;
    switch (w->shape) {
    case SORTED: return i * step + random % step;
    case DESCENDING: return (w->n - 1 - i) / 2 * step;
    case NEARLY_SORTED: return i % 97 == 50 ? random : (i * step + random % (2 * step)) % RANGE;
    case REPEATS: return random % 50 * (RANGE / 50);
    case CLUSTERED: return random >> scramble(random) % 40;
    default: return random;
    }
}

/* No step here depends on the floating-point mode, so a -ffast-math build has the same points. */
static uint64_t typed(uint64_t position, bool integer, uint32_t traits) {
    int64_t centred = (int64_t)position - (int64_t)RANGE / 2;
    if (integer) return traits & OVERFLOWING ? (uint64_t)centred << 24 : (uint64_t)centred;
    if (traits & SUBNORMAL) return position;
    /* Tenths are inexact, so that distances round. */
    double real = (double)centred * (traits & OVERFLOWING ? 3e296 : 0.1);
    memcpy(&position, &real, sizeof real);
    return position;
}

/* A difference of positions, as the options take it. */
static double length(uint64_t difference, bool integer, uint32_t traits) {
    double subnormal;
    memcpy(&subnormal, &difference, sizeof difference);
    return integer ? (double)difference : traits & SUBNORMAL ? subnormal : 0.1 * (double)difference;
}

static double weight(const workload *w, size_t i) {
    uint64_t level = scramble(2 * w->n + i) % 100;
    if (w->traits & WIDE_WEIGHTS && i % 3) return length(level, false, SUBNORMAL);
    /* The rules by rank take negative weights too. */
    return (double)((int)level - (w->traits & RANKED ? 50 : 0)) * 0.1;
}

static answer quiet_answer(call c) {
    answer a = new_answer(&c);
    c.options.threads = 1;
    run(&c, &a);
    CHECK(a.status == DISPERSION_OK, "%s: %s", c.name, a.message);
    return a;
}

typedef void visitor(const call *, const answer *);

static void visit_functions(const workload *w, call c, const double *weights, visitor *visit) {
    static const char *const NAMES[] = {"solve", "decide", "thin", "curve"};
    /* decide and thin are asked about the best gap. */
    snprintf(c.name, sizeof c.name, "the best gap: %s", w->name);
    reset_watchdog();
    answer best = quiet_answer(c);
    c.gap = best.value.gaps[0];
    free(best.indices);
    c.options.weights = w->traits & (WEIGHTS | RANKED) ? weights : NULL;
    if (w->traits & STRONGEST_FIRST) c.options.keep = DISPERSION_KEEP_STRONGEST_FIRST;
    if (w->traits & LOCAL_MAXIMA) c.options.keep = DISPERSION_KEEP_LOCAL_MAXIMA;
    for (c.function = SOLVE; c.function <= CURVE; c.function++) {
        if ((w->traits & WEIGHTS && c.function == CURVE) || (w->traits & RANKED && c.function != THIN)) continue;
        for (int listing = 0; listing <= (c.function != CURVE); listing++) {
            c.wants_indices = listing;
            snprintf(c.name, sizeof c.name, "%s%s%s: %s (traits %#x)", NAMES[c.function],
                     c.integer ? "_i64" : "", listing ? " with indices" : "", w->name, w->traits);
            reset_watchdog();
            answer expected = quiet_answer(c);
            visit(&c, &expected);
            free(expected.indices);
        }
    }
}

static void visit_workload(const workload *w, bool integer, visitor *visit) {
    size_t n = w->n, required_count = w->traits & REQUIRED ? 2 + w->p / 20 : 0;
    uint64_t *points = calloc(n + 1, sizeof *points);
    int32_t *groups = calloc(n + 1, sizeof *groups);
    double *weights = calloc(n + 1, sizeof *weights);
    size_t *required = calloc(required_count + 1, sizeof *required);
    CHECK(points && groups && weights && required, "%s", w->name);
    for (size_t i = 0; i < n; i++) {
        points[i] = typed(position(w, i), integer, w->traits);
        groups[i] = (int32_t)(w->shape == SORTED ? i * 3 / n : scramble(n + i) % 3) - 1;
        weights[i] = weight(w, i);
    }
    for (size_t i = 0; i < required_count; i++) required[i] = scramble(3 * n + i) % n;

    call c = {.integer = integer, .points = points, .n = n, .p = w->p, .options = DISPERSION_OPTIONS_INIT};
    c.ps[0] = c.ps[2] = w->p;
    c.ps[1] = w->p - w->p / 3;
    c.options.threads = w->threads;
    c.options.algorithm = w->traits & MATRIX        ? DISPERSION_ALGORITHM_MATRIX_SEARCH
                          : w->traits & FAST_MATRIX ? DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH
                                                    : DISPERSION_ALGORITHM_AUTO;
    if (w->traits & PROMISED) c.options.flags = DISPERSION_ASSUME_SORTED;
    if (w->traits & PERIOD) c.options.period = length(RANGE, integer, w->traits);
    /* About a tenth of the best gap. */
    if (w->traits & TOLERANCE) c.options.tolerance = length(RANGE / w->p / 10, integer, w->traits);
    if (w->traits & GROUPS) c.options.groups = groups;
    if (w->traits & REQUIRED) c.options.required = required;
    c.options.required_count = required_count;
    visit_functions(w, c, weights, visit);
    free(points);
    free(groups);
    free(weights);
    free(required);
}

void for_each_call(visitor *visit) {
    for (size_t row = 0; row < LENGTH(WORKLOADS); row++) {
        if (WORKLOADS[row].n > MAX_POINTS) continue;
        uint32_t traits = WORKLOADS[row].traits, optional = traits & EACH_SUBSET ? CONSTRAINTS | WEIGHTS : 0;
        for (uint32_t left_out = 0; left_out <= optional; left_out++) {
            if (left_out & ~traits) continue;
            workload w = WORKLOADS[row];
            w.traits &= ~left_out;
            if (w.traits & PERIOD && w.traits & WEIGHTS) continue;
            visit_workload(&w, false, visit);
            visit_workload(&w, true, visit);
        }
    }
}

void for_each_huge_call(visitor *visit) {
    for (size_t row = 0; row < LENGTH(HUGE_WORKLOADS); row++) visit_workload(&HUGE_WORKLOADS[row], false, visit);
}
