/* Large calls leave no huge-page advice on the host's memory, where it would make the host's own
 * small allocations take 2 MB each. */
#include <malloc.h>
#include <string.h>
#include <sys/mman.h>

#include "harness/harness.h"

static size_t advised_kilobytes(void) {
    char line[512];
    size_t total = 0;
    size_t mapping = 0;
    FILE *file = fopen("/proc/self/smaps", "r");
    CHECK(file, "/proc/self/smaps");
    while (fgets(line, sizeof line, file)) {
        sscanf(line, "Size: %zu", &mapping);
        if (!strncmp(line, "VmFlags:", strlen("VmFlags:")) && strstr(line, " hg")) total += mapping;
    }
    fclose(file);
    return total;
}

/* The control. A kernel without huge pages refuses the advice, the library's too. */
static void advice_is_seen(void) {
    enum { BYTES = 4 << 20 };
    void *block = fenced(BYTES, FENCE_BEFORE);
    size_t before = advised_kilobytes();
    bool accepted = !madvise(block, BYTES, MADV_HUGEPAGE);
    CHECK(advised_kilobytes() == before + (accepted ? BYTES / 1024 : 0), "the advice of this program");
    release_fenced(block, BYTES);
}

static size_t at_start;

/* The call has just been made on one thread, for its expected answer. */
static void expect_no_new_advice(const call *c, const answer *expected) {
    if (c->options.threads > 1) run_and_compare(c, expected);
    CHECK(advised_kilobytes() == at_start, "%s: %zu kB", c->name, advised_kilobytes());
}

int main(int argc, char **argv) {
    (void)argc;
    /* malloc now keeps large blocks on the heap, as it does by itself once it has freed a few. */
    CHECK(mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, -1), "mallopt");
    load_library(argv[1]);
    advice_is_seen();
    at_start = advised_kilobytes();
    for_each_huge_call(expect_no_new_advice);
}
