/* Makes each call under a real RLIMIT_AS cap, which rises from no spare room until the call fits. */
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "harness/harness.h"

static size_t refusals, threaded_refusals;

static size_t bytes_mapped(void) {
    size_t pages;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%zu", &pages) == 1, "/proc/self/statm");
    fclose(file);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static bool is_refused(const call *c, answer *got, const answer *expected, size_t spare) {
    struct rlimit host, capped;
    CHECK(!getrlimit(RLIMIT_AS, &host), "getrlimit");
    capped = (struct rlimit){bytes_mapped() + spare, host.rlim_max};
    CHECK(!setrlimit(RLIMIT_AS, &capped), "setrlimit");
    run(c, got);
    CHECK(!setrlimit(RLIMIT_AS, &host), "setrlimit");
    return ran_out_of_memory(c, got, expected);
}

static void raise_the_cap(const call *c, const answer *expected) {
    answer got = new_answer(c);
    size_t spare = 0;
    for (; is_refused(c, &got, expected, spare); spare += spare / 2 + c->n + 4096) {
        CHECK(spare < 1u << 30, "%s never fits", c->name);
        refusals++;
        threaded_refusals += c->options.threads > 1;
    }
    if (c->options.threads > 1) {
        /* So far no thread had room for its stack. Now one starts, and leaves the call little. */
        struct rlimit stack;
        CHECK(!getrlimit(RLIMIT_STACK, &stack), "getrlimit");
        size_t stack_bytes = stack.rlim_cur == RLIM_INFINITY ? 2u << 20 : stack.rlim_cur;
        for (size_t half = 1; half <= 2; half++) is_refused(c, &got, expected, stack_bytes + spare * half / 2);
    }
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
    /* Otherwise malloc serves the call from memory that earlier calls left mapped. */
    CHECK(mallopt(M_MMAP_THRESHOLD, 4096) && mallopt(M_TRIM_THRESHOLD, 0) && mallopt(M_TOP_PAD, 0) &&
              mallopt(M_ARENA_MAX, 1),
          "mallopt");
    load_library(argv[1]);
    for_each_call(raise_the_cap);
    CHECK(threaded_refusals > 0, "the cap did not reach the library");
    printf("%zu calls ran out of memory\n", refusals);
}
