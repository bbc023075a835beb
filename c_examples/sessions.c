/* Finds the sessions of each user in a log: whole, with a longest duration, and in batches. */

#include <dispersion.h>
#include <stdio.h>

enum { ROWS = 8, USERS = 2, BATCH = 3, IDLE_GAP = 30, LONGEST = 60 };

static const int32_t user[ROWS] = {0, 1, 0, 0, 1, 0, 0, 0};
static const int64_t minute[ROWS] = {0, 5, 25, 50, 55, 75, 100, 200};

/* All that is remembered of each user between batches. */
static struct {
    int is_known;
    int64_t last_minute, session_start;
} carried[USERS];

/* Writes the minute at which the session of each row began, for `count` rows from `first` on. */
static dispersion_status add_batch(size_t first, size_t count, int64_t *session_start) {
    int32_t users[USERS + BATCH];
    int64_t minutes[USERS + BATCH], starts[USERS + BATCH];
    size_t n = 0;
    for (int32_t u = 0; u < USERS; u++) {
        if (!carried[u].is_known) continue;
        users[n] = u;
        minutes[n] = carried[u].last_minute;
        starts[n++] = carried[u].session_start;
    }
    const size_t first_new = n;
    for (size_t row = first; row < first + count; row++) {
        users[n] = user[row];
        minutes[n] = minute[row];
        starts[n++] = minute[row];
    }

    size_t owners[USERS + BATCH];
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = users;
    options.keep = DISPERSION_KEEP_AFTER_PAUSE;
    dispersion_status status = dispersion_assign_i64(minutes, n, IDLE_GAP, owners, &options);
    if (status != DISPERSION_OK) return status;
    for (size_t i = first_new; i < n; i++) {
        session_start[first + i - first_new] = starts[owners[i]];
        carried[users[i]].is_known = 1;
        carried[users[i]].last_minute = minutes[i];
        carried[users[i]].session_start = starts[owners[i]];
    }
    return DISPERSION_OK;
}

static void print_starts(const char *title, const size_t *owners) {
    printf("%-28s", title);
    for (size_t row = 0; row < ROWS; row++) printf(" %3d", (int)minute[owners[row]]);
    printf("\n");
}

int main(void) {
    printf("%-28s", "User:");
    for (size_t row = 0; row < ROWS; row++) printf(" %3d", (int)user[row]);
    printf("\n%-28s", "Minute:");
    for (size_t row = 0; row < ROWS; row++) printf(" %3d", (int)minute[row]);
    printf("\n");

    size_t session[ROWS];
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = user;
    options.keep = DISPERSION_KEEP_AFTER_PAUSE;
    dispersion_status status = dispersion_assign_i64(minute, ROWS, IDLE_GAP, session, &options);
    if (status != DISPERSION_OK) goto failed;
    print_starts("Start of the session:", session);

    int32_t label[ROWS];
    for (size_t row = 0; row < ROWS; row++) label[row] = (int32_t)session[row];
    options.groups = label;
    options.keep = DISPERSION_KEEP_HEAVIEST; /* the default rule */
    status = dispersion_assign_i64(minute, ROWS, LONGEST, session, &options);
    if (status != DISPERSION_OK) goto failed;
    print_starts("With a limit of 60 minutes:", session);

    int64_t session_start[ROWS];
    for (size_t first = 0; first < ROWS; first += BATCH) {
        status = add_batch(first, ROWS - first < BATCH ? ROWS - first : BATCH, session_start);
        if (status != DISPERSION_OK) goto failed;
    }
    printf("%-28s", "In batches of 3 rows:");
    for (size_t row = 0; row < ROWS; row++) printf(" %3d", (int)session_start[row]);
    printf("\n");
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
