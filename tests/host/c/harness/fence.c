#include "fence.h"

#include <stdbool.h>
#include <stdint.h>

#include "check.h"

/* Each system gives pages that allow no access, and a way to allow some. */
#if defined(_WIN32)
#include <windows.h>

static size_t page(void) { return 4096; }

static void *map_pages(size_t bytes) { return VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_NOACCESS); }

static bool unmap_pages(void *start, size_t bytes) { return bytes && VirtualFree(start, 0, MEM_RELEASE); }

static bool allow(void *start, size_t bytes, bool writable) {
    DWORD before;
    return VirtualProtect(start, bytes, writable ? PAGE_READWRITE : PAGE_READONLY, &before);
}
#elif defined(__wasi__)
static size_t page(void) { return 16; }

static void *map_pages(size_t bytes) { return aligned_alloc(page(), bytes); }

static bool unmap_pages(void *start, size_t bytes) {
    free(start);
    return bytes > 0;
}

static bool allow(void *start, size_t bytes, bool writable) {
    (void)start, (void)bytes, (void)writable;
    return true;
}
#else
#include <sys/mman.h>
#include <unistd.h>

static size_t page(void) { return (size_t)sysconf(_SC_PAGESIZE); }

static void *map_pages(size_t bytes) {
    void *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

static bool unmap_pages(void *start, size_t bytes) { return !munmap(start, bytes); }

static bool allow(void *start, size_t bytes, bool writable) {
    return !mprotect(start, bytes, writable ? PROT_READ | PROT_WRITE : PROT_READ);
}
#endif

static size_t whole_pages(size_t bytes) { return (bytes + page() - 1) / page() * page(); }

static char *first_page(const void *block) { return (char *)((uintptr_t)block / page() * page()); }

void *fenced(size_t bytes, fence_side side) {
    size_t inner = whole_pages(bytes);
    char *all = map_pages(inner + 2 * page());
    /* qemu and Windows refuse an empty range. */
    CHECK(all && (bytes == 0 || allow(all + page(), inner, true)), "%zu bytes", bytes);
    return all + page() + (side == FENCE_AFTER ? inner - bytes : 0);
}

void make_read_only(const void *block, size_t bytes) {
    CHECK(bytes == 0 || allow(first_page(block), whole_pages(bytes), false), "%zu bytes", bytes);
}

void release_fenced(const void *block, size_t bytes) {
    if (block) CHECK(unmap_pages(first_page(block) - page(), whole_pages(bytes) + 2 * page()), "%zu bytes", bytes);
}
