/* Makes each call on a 64 kB stack above a guard page, and prints the most that was used. */
#include <string.h>
#include <ucontext.h>

#include "harness/harness.h"

enum { STACK_BYTES = 64000 };

static unsigned char *stack;
static const call *current;
static answer got;

static void run_current(void) { run(current, &got); }

/* A context, since some systems allow no thread a stack this small. */
static void run_on_small_stack(const call *c, const answer *expected) {
    ucontext_t host, small;
    current = c;
    got = new_answer(c);
    CHECK(!getcontext(&small), "getcontext");
    small.uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK_BYTES};
    small.uc_link = &host;
    makecontext(&small, run_current, 0);
    CHECK(!swapcontext(&host, &small), "swapcontext");
    expect_same(c, &got, expected);
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
    stack = memset(fenced(STACK_BYTES, FENCE_BEFORE), UNWRITTEN, STACK_BYTES);
    load_library(argv[1]);
    for_each_call(run_on_small_stack);
    size_t unused = 0;
    while (unused < STACK_BYTES && stack[unused] == UNWRITTEN) unused++;
    CHECK(unused < STACK_BYTES, "the calls ran on another stack");
    printf("%zu bytes of stack\n", STACK_BYTES - unused);
}
