/* Unloads the library after each call, from a thread that then ends. A thread-local destructor or
 * a thread left running would keep the library loaded, or crash in its unmapped code. */
#include <dlfcn.h>
#include <pthread.h>

#include "harness/harness.h"

static const char *library_path;
static const call *current;

static void *call_and_unload(void *expected) {
    run_and_compare(current, expected);
    unload_library();
    CHECK(!dlopen(library_path, RTLD_LAZY | RTLD_NOLOAD), "%s keeps the library loaded", current->name);
    return NULL;
}

static void reload(const call *c, const answer *expected) {
    pthread_t thread;
    current = c;
    CHECK(!pthread_create(&thread, NULL, call_and_unload, (void *)expected) && !pthread_join(thread, NULL), "thread");
    load_library(library_path);
}

int main(int argc, char **argv) {
    (void)argc;
    load_library(library_path = argv[1]);
    for_each_call(reload);
    unload_library();
}
