/* Fails each allocation of each call in turn: that one alone, and then every one from it on.
 * The program replaces glibc's allocator functions, so it also sees those inside pthread_create,
 * and mmap, which the library uses for large buffers. */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness/harness.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static atomic_bool armed;
/* For the huge calls, where failing each small allocation too would take minutes. */
static bool only_mappings;
static size_t first_failure, last_failure;
static atomic_size_t requests, failed_thread_starts, failed_mappings;
static atomic_long live_blocks, live_pages;
static size_t refusals;

typedef enum { HEAP, MAPPING } source;

static bool fails(source from) {
    if (!armed || (only_mappings && from != MAPPING)) return false;
    size_t request = requests++;
    if (request < first_failure || request > last_failure) return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

void *malloc(size_t size) { return fails(HEAP) ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return fails(HEAP) ? NULL : counted(__libc_calloc(count, size)); }

void *realloc(void *old, size_t size) { return !old ? malloc(size) : fails(HEAP) ? NULL : __libc_realloc(old, size); }

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = fails(HEAP) ? NULL : counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    live_blocks -= block != NULL;
    __libc_free(block);
}

static __typeof__(mmap) *real_mmap;
static __typeof__(munmap) *real_munmap;
static __typeof__(pthread_create) *real_pthread_create;

static long pages(size_t bytes) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return (long)((bytes + page - 1) / page);
}

void *mmap(void *address, size_t bytes, int access, int flags, int file, off_t offset) {
    if (fails(MAPPING)) {
        failed_mappings++;
        return MAP_FAILED;
    }
    void *start = real_mmap(address, bytes, access, flags, file, offset);
    if (start != MAP_FAILED) live_pages += pages(bytes);
    return start;
}

int munmap(void *start, size_t bytes) {
    int status = real_munmap(start, bytes);
    if (status == 0) live_pages -= pages(bytes);
    return status;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int status = real_pthread_create(thread, attributes, start, argument);
    failed_thread_starts += status != 0;
    return status;
}

/* Returns whether the call made enough requests to reach the failure. */
static bool run_failing(const call *c, answer *got, const answer *expected, size_t first, size_t last) {
    long blocks_before = live_blocks;
    long pages_before = live_pages;
    first_failure = first;
    last_failure = last;
    requests = 0;
    armed = true;
    run(c, got);
    armed = false;
    CHECK(live_blocks == blocks_before && live_pages == pages_before, "%s leaks where requests %zu to %zu fail",
          c->name, first, last);
    bool refused = ran_out_of_memory(c, got, expected), reached = requests > first;
    CHECK(reached || !refused, "%s", c->name);
    refusals += refused;
    return reached;
}

static const char *library_path;

static void fail_each_allocation(const call *c, const answer *expected) {
    answer got = new_answer(c);
    /* Whatever the library sets up on its first call must also do without memory. */
    unload_library();
    load_library(library_path);
    for (size_t k = 0; run_failing(c, &got, expected, k, SIZE_MAX); k++) run_failing(c, &got, expected, k, k);
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
    *(void **)&real_mmap = dlsym(RTLD_NEXT, "mmap");
    *(void **)&real_munmap = dlsym(RTLD_NEXT, "munmap");
    *(void **)&real_pthread_create = dlsym(RTLD_NEXT, "pthread_create");
    load_library(library_path = argv[1]);
    for_each_call(fail_each_allocation);
    only_mappings = true;
    for_each_huge_call(fail_each_allocation);
    CHECK(refusals > 0 && failed_thread_starts > 0 && failed_mappings > 0, "the failures did not reach the library");
    printf("%zu calls ran out of memory; %zu threads could not start; %zu mappings failed\n", refusals,
           (size_t)failed_thread_starts, (size_t)failed_mappings);
}
