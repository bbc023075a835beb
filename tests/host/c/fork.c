/* Forks after each call, while another thread is making it again, and repeats it in the child. */
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/harness.h"

static const call *current;

static void *caller(void *expected) {
    run_and_compare(current, expected);
    return NULL;
}

static void call_and_fork(const call *c, const answer *expected) {
    pthread_t other;
    int status;
    current = c;
    run_and_compare(c, expected);
    CHECK(!pthread_create(&other, NULL, caller, (void *)expected), "thread");
    pid_t child = fork();
    if (child == 0) {
        /* The watchdog is not inherited. */
        alarm(120);
        run_and_compare(c, expected);
        _exit(0);
    }
    CHECK(child > 0 && waitpid(child, &status, 0) == child, "fork");
    CHECK(status == 0, "%s: wait status %#x", c->name, status);
    CHECK(!pthread_join(other, NULL), "thread");
}

int main(int argc, char **argv) {
    (void)argc;
    load_library(argv[1]);
    for_each_call(call_and_fork);
}
