/* Makes each call from many threads at once, on the same input. They are also the first calls
 * since the library was loaded, so they race to set it up. */
#include <pthread.h>

#include "harness/harness.h"

enum { CALLERS = 6 };

static const char *library_path;
static pthread_barrier_t start;
static const call *current;

static void *caller(void *expected) {
    pthread_barrier_wait(&start);
    run_and_compare(current, expected);
    return NULL;
}

static void call_at_once(const call *c, const answer *expected) {
    pthread_t threads[CALLERS];
    current = c;
    unload_library();
    load_library(library_path);
    for (int i = 0; i < CALLERS; i++) CHECK(!pthread_create(&threads[i], NULL, caller, (void *)expected), "%d", i);
    for (int i = 0; i < CALLERS; i++) CHECK(!pthread_join(threads[i], NULL), "%d", i);
}

int main(int argc, char **argv) {
    (void)argc;
    CHECK(!pthread_barrier_init(&start, NULL, CALLERS), "barrier");
    load_library(library_path = argv[1]);
    for_each_call(call_at_once);
}
