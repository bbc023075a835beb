/* Replaces glibc's allocator functions, and mmap, which the library uses for large buffers. So it sees
 * the requests of every thread, those inside pthread_create too. One file of a program includes it,
 * defines `fails`, and calls find_real_allocator first. */
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <unistd.h>

typedef enum { HEAP, MAPPING } source;

/* Whether to refuse the next request. */
static bool fails(source);

static atomic_long live_bytes, peak_bytes;

static void count_bytes(long change) {
    long live = live_bytes += change, peak = peak_bytes;
    while (live > peak && !atomic_compare_exchange_weak(&peak_bytes, &peak, live)) continue;
}

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static void *counted(void *block) {
    if (!block) errno = ENOMEM;
    count_bytes((long)malloc_usable_size(block));
    return block;
}

void *malloc(size_t size) { return counted(fails(HEAP) ? NULL : __libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return counted(fails(HEAP) ? NULL : __libc_calloc(count, size)); }

/* The old block and the new count together, since it may be copied. */
void *realloc(void *old, size_t size) {
    long old_bytes = (long)malloc_usable_size(old);
    void *block = counted(fails(HEAP) ? NULL : __libc_realloc(old, size));
    if (block) count_bytes(-old_bytes);
    return block;
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = counted(fails(HEAP) ? NULL : __libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    count_bytes(-(long)malloc_usable_size(block));
    __libc_free(block);
}

static __typeof__(mmap) *real_mmap;
static __typeof__(munmap) *real_munmap;

static void find_real_allocator(void) {
    *(void **)&real_mmap = dlsym(RTLD_NEXT, "mmap");
    *(void **)&real_munmap = dlsym(RTLD_NEXT, "munmap");
}

static long in_whole_pages(size_t bytes) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return (long)((bytes + page - 1) / page * page);
}

void *mmap(void *address, size_t bytes, int access, int flags, int file, off_t offset) {
    if (fails(MAPPING)) {
        errno = ENOMEM;
        return MAP_FAILED;
    }
    void *start = real_mmap(address, bytes, access, flags, file, offset);
    if (start != MAP_FAILED) count_bytes(in_whole_pages(bytes));
    return start;
}

int munmap(void *start, size_t bytes) {
    int status = real_munmap(start, bytes);
    if (status == 0) count_bytes(-in_whole_pages(bytes));
    return status;
}

#endif
