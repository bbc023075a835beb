/* Promises sorted, finite points to each call, and gives it others, between guard pages. */
#include <string.h>

#include "harness/harness.h"

typedef enum { AS_GIVEN, REVERSED, ROTATED, SOME_WILD, WILD_ENDS, ALL_NAN, DAMAGES } damage;

/* As doubles: NaN of each sign, the infinities and -0.0. As integers, these include both extremes. */
static const uint64_t WILD[] = {INT64_MAX, UINT64_MAX, UINT64_C(0x7ff) << 52, UINT64_C(0xfff) << 52,
                                UINT64_C(1) << 63};

static uint64_t damaged(const call *c, damage kind, size_t i) {
    switch (kind) {
    case REVERSED: return c->points[c->n - 1 - i];
    case ROTATED: return c->points[(i + c->n / 3) % c->n];
    case SOME_WILD: return i % 11 == 5 ? WILD[i % LENGTH(WILD)] : c->points[i];
    case WILD_ENDS: return i == 0 || i == c->n - 1 ? WILD[(i + c->function) % LENGTH(WILD)] : c->points[i];
    case ALL_NAN: return WILD[0];
    default: return c->points[i];
    }
}

static void expect_in_range(const call *c, const answer *a) {
    if (a->status != DISPERSION_OK) {
        CHECK(a->status == DISPERSION_ERROR_INVALID_ARGUMENT || a->status == DISPERSION_ERROR_NOT_FINITE,
              "%s: %s", c->name, a->message);
        expect_untouched(c, a);
        return;
    }
    size_t listed = listed_indices(c, a);
    CHECK(listed <= c->n && (!has_capacity(c) || a->value.count <= c->n), "%s", c->name);
    for (size_t i = 0; i < listed; i++) CHECK(a->indices[i] < c->n, "%s", c->name);
}

static void break_the_promise(const call *honest, const answer *expected) {
    (void)expected;
    uint64_t *points = calloc(honest->n + 1, sizeof *points);
    CHECK(points, "%s", honest->name);
    answer got = new_answer(honest);
    for (damage kind = AS_GIVEN; kind < DAMAGES; kind++) {
        call c = *honest;
        for (size_t i = 0; i < c.n; i++) points[i] = damaged(honest, kind, i);
        c.points = points;
        c.options.flags = DISPERSION_ASSUME_SORTED;
        snprintf(c.name + strlen(c.name), sizeof c.name - strlen(c.name), ", damage %d", kind);
        run_fenced(&c, &got, kind % 2 ? FENCE_BEFORE : FENCE_AFTER);
        expect_in_range(&c, &got);
    }
    free(got.indices);
    free(points);
}

int main(int argc, char **argv) {
    (void)argc;
    load_library(argv[1]);
    for_each_call(break_the_promise);
}
