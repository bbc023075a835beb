/* Numbers the requests that a call makes of the system, and says which of them must fail. */
#ifndef FAILURES_H
#define FAILURES_H

#include <stdatomic.h>

#include "harness.h"

static atomic_bool armed;
static size_t first_failure, last_failure;
static atomic_size_t requests;

/* Counts one request. Outside of run_with_failures, none counts and none fails. */
static bool next_request_fails(void) {
    if (!armed) return false;
    size_t request = requests++;
    return request >= first_failure && request <= last_failure;
}

/* Makes the call, and fails its requests from first to last. Returns whether it made enough to reach the first. */
static bool run_with_failures(const call *c, answer *got, size_t first, size_t last) {
    first_failure = first;
    last_failure = last;
    requests = 0;
    armed = true;
    run(c, got);
    armed = false;
    return requests > first;
}

#endif
