/* A call leaves its thread's signal mask alone, and is not a cancellation point: a pending
 * pthread_cancel takes effect after the call has returned. */
#include <pthread.h>
#include <signal.h>

#include "harness/harness.h"

static const call *current;
static answer got;
static bool returned;
static sigset_t mask_after;

static void *cancelled_caller(void *unused) {
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGUSR1);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    pthread_cancel(pthread_self());
    run(current, &got);
    returned = true;
    pthread_sigmask(SIG_SETMASK, NULL, &mask_after);
    pthread_testcancel();
    return unused;
}

static void call_while_cancelled(const call *c, const answer *expected) {
    pthread_t thread;
    void *outcome;
    current = c;
    got = new_answer(c);
    returned = false;
    CHECK(!pthread_create(&thread, NULL, cancelled_caller, NULL) && !pthread_join(thread, &outcome), "thread");
    CHECK(returned && outcome == PTHREAD_CANCELED, "%s", c->name);
    CHECK(sigismember(&mask_after, SIGUSR1) && !sigismember(&mask_after, SIGUSR2), "%s", c->name);
    expect_same(c, &got, expected);
    free(got.indices);
}

int main(int argc, char **argv) {
    (void)argc;
    load_library(argv[1]);
    for_each_call(call_while_cancelled);
}
