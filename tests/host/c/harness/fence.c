/* Arrays that lie against a guard page, so that one byte out of bounds ends the program. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

static size_t page(void) { return (size_t)sysconf(_SC_PAGESIZE); }

static size_t whole_pages(size_t bytes) { return (bytes + page() - 1) / page() * page(); }

static char *first_page(const void *block) { return (char *)((uintptr_t)block / page() * page()); }

/* qemu refuses an empty range. */
static void allow(void *start, size_t bytes, int access) {
    CHECK(bytes == 0 || !mprotect(start, bytes, access), "%zu bytes", bytes);
}

void *fenced(size_t bytes, fence_side side) {
    size_t inner = whole_pages(bytes);
    char *all = mmap(NULL, inner + 2 * page(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(all != MAP_FAILED, "%zu bytes", bytes);
    allow(all + page(), inner, PROT_READ | PROT_WRITE);
    return all + page() + (side == FENCE_AFTER ? inner - bytes : 0);
}

void release_fenced(const void *block, size_t bytes) {
    if (block) CHECK(!munmap(first_page(block) - page(), whole_pages(bytes) + 2 * page()), "%zu bytes", bytes);
}

static const void *read_only_copy(const void *source, size_t bytes, fence_side side) {
    if (!source) return NULL;
    void *copy = memcpy(fenced(bytes, side), source, bytes);
    allow(first_page(copy), whole_pages(bytes), PROT_READ);
    return copy;
}

void run_fenced(const call *original, answer *a, fence_side side) {
    call c = *original;
    dispersion_options *o = &c.options;
    size_t *unfenced = a->indices, index_bytes = a->room * sizeof *a->indices;
    c.points = read_only_copy(c.points, c.n * sizeof *c.points, side);
    o->groups = read_only_copy(o->groups, c.n * sizeof *o->groups, side);
    o->weights = read_only_copy(o->weights, c.n * sizeof *o->weights, side);
    o->required = read_only_copy(o->required, o->required_count * sizeof *o->required, side);
    a->indices = fenced(index_bytes, side);

    run(&c, a);

    memcpy(unfenced, a->indices, index_bytes);
    release_fenced(a->indices, index_bytes);
    a->indices = unfenced;
    release_fenced(c.points, c.n * sizeof *c.points);
    release_fenced(o->groups, c.n * sizeof *o->groups);
    release_fenced(o->weights, c.n * sizeof *o->weights);
    release_fenced(o->required, o->required_count * sizeof *o->required);
}
