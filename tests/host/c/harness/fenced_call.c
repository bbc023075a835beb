/* Makes a call whose arrays all lie against guard pages. */
#include <string.h>

#include "harness.h"

static const void *read_only_copy(const void *source, size_t bytes, fence_side side) {
    if (!source) return NULL;
    void *copy = memcpy(fenced(bytes, side), source, bytes);
    make_read_only(copy, bytes);
    return copy;
}

void run_fenced(const call *original, answer *a, fence_side side) {
    call c = *original;
    dispersion_options *o = &c.options;
    size_t *unfenced = a->indices, index_bytes = a->room * sizeof *a->indices;
    c.points = read_only_copy(c.points, c.n * sizeof *c.points, side);
    c.ends = read_only_copy(c.ends, c.n * sizeof *c.ends, side);
    o->groups = read_only_copy(o->groups, c.n * sizeof *o->groups, side);
    o->weights = read_only_copy(o->weights, c.n * sizeof *o->weights, side);
    o->required = read_only_copy(o->required, o->required_count * sizeof *o->required, side);
    a->indices = fenced(index_bytes, side);

    run(&c, a);

    memcpy(unfenced, a->indices, index_bytes);
    release_fenced(a->indices, index_bytes);
    a->indices = unfenced;
    release_fenced(c.points, c.n * sizeof *c.points);
    release_fenced(c.ends, c.n * sizeof *c.ends);
    release_fenced(o->groups, c.n * sizeof *o->groups);
    release_fenced(o->weights, c.n * sizeof *o->weights);
    release_fenced(o->required, o->required_count * sizeof *o->required);
}
