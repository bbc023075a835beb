/* A host that pages its input in from a SIGSEGV handler, as databases and garbage collectors do.
 * The handler must run on the library's threads too. A signal sent to the process must not. */
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness/harness.h"

static char *input;
static size_t input_bytes, page_bytes;
static pthread_t caller;
static atomic_size_t faults_on_workers;

static void page_in(int number, siginfo_t *fault, void *context) {
    (void)context;
    size_t offset = (uintptr_t)fault->si_addr - (uintptr_t)input;
    if (offset >= input_bytes || mprotect(input + offset / page_bytes * page_bytes, page_bytes, PROT_READ)) {
        /* A real fault, which ends the program when it repeats. */
        signal(number, SIG_DFL);
    }
    faults_on_workers += !pthread_equal(pthread_self(), caller);
}

static void page_out(void) { CHECK(!mprotect(input, input_bytes, PROT_NONE), "mprotect"); }

static void expect_worker_mask(void) {
    static const int RAISED_BY_A_THREAD[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    static const int SENT_TO_A_PROCESS[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM, SIGCHLD, SIGUSR1, SIGPROF};
    sigset_t mask;
    pthread_sigmask(SIG_SETMASK, NULL, &mask);
    for (size_t i = 0; i < LENGTH(RAISED_BY_A_THREAD); i++) {
        CHECK(!sigismember(&mask, RAISED_BY_A_THREAD[i]), "signal %d", RAISED_BY_A_THREAD[i]);
    }
    for (size_t i = 0; i < LENGTH(SENT_TO_A_PROCESS); i++) {
        CHECK(sigismember(&mask, SENT_TO_A_PROCESS[i]), "signal %d", SENT_TO_A_PROCESS[i]);
    }
}

static __typeof__(pthread_create) *real_pthread_create;

/* The new thread inherits this thread's mask, and finds none of the input in memory. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    expect_worker_mask();
    page_out();
    return real_pthread_create(thread, attributes, start, argument);
}

static void call_on_paged_input(const call *original, const answer *expected) {
    if (original->options.threads < 2) return;
    call c = *original;
    input_bytes = c.n * sizeof *c.points;
    input = memcpy(fenced(input_bytes, FENCE_BEFORE), c.points, input_bytes);
    c.points = (const void *)input;
    page_out();
    run_and_compare(&c, expected);
    release_fenced(input, input_bytes);
}

int main(int argc, char **argv) {
    (void)argc;
    *(void **)&real_pthread_create = dlsym(RTLD_NEXT, "pthread_create");
    page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    caller = pthread_self();
    struct sigaction action = {.sa_sigaction = page_in, .sa_flags = SA_SIGINFO};
    CHECK(!sigaction(SIGSEGV, &action, NULL), "sigaction");
    load_library(argv[1]);
    for_each_call(call_on_paged_input);
    CHECK(faults_on_workers > 0, "no thread of the library read the input");
    printf("%zu pages came in on the library's threads\n", (size_t)faults_on_workers);
}
