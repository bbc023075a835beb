/* Events stamped in nanoseconds since 1970. Doubles this large are 256 apart; int64_t is exact. */

#include <dispersion.h>
#include <inttypes.h>
#include <stdio.h>

enum { EVENTS = 7, SAMPLES = 3 };

static const int64_t ns[EVENTS] = {
    1700000000000000001, 1700000000000000042, 1700000000000000101, 1700000000000000163,
    1700000000000000200, 1700000000000000290, 1700000000000000317};

static void list(const size_t *picks, size_t count) {
    for (size_t i = 0; i < count; i++) printf("  %" PRId64 "\n", ns[picks[i]]);
}

int main(void) {
    size_t picks[EVENTS], count;

    uint64_t gap;
    dispersion_status status = dispersion_solve_i64(ns, EVENTS, SAMPLES, &gap, picks, NULL);
    if (status != DISPERSION_OK) goto failed;
    printf("%d events, at least %" PRIu64 " ns apart:\n", SAMPLES, gap);
    list(picks, SAMPLES);

    /* Drop each event that comes less than 100 ns after the last one kept. */
    status = dispersion_thin_i64(ns, EVENTS, 100, &count, picks, EVENTS, NULL);
    if (status != DISPERSION_OK) goto failed;
    printf("At most one event in any 100 ns:\n");
    list(picks, count);
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
