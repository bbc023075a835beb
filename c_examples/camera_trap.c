/* Gives each record of a camera trap its event, by two clocks: the row that began the event. */

#include <dispersion.h>
#include <stdio.h>

enum { RECORDS = 6, GAP = 30 };
enum { DEER, FOX };

static const char *const names[] = {"deer", "fox"};
static const int32_t species[RECORDS] = {FOX, DEER, FOX, DEER, FOX, FOX};
static const int64_t minute[RECORDS] = {0, 5, 20, 25, 40, 90};

int main(void) {
    size_t event[RECORDS], visit[RECORDS];
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.groups = species;
    dispersion_status status = dispersion_assign_i64(minute, RECORDS, GAP, event, &options);
    if (status != DISPERSION_OK) goto failed;

    options.keep = DISPERSION_KEEP_AFTER_PAUSE;
    status = dispersion_assign_i64(minute, RECORDS, GAP, visit, &options);
    if (status != DISPERSION_OK) goto failed;

    printf("row  species  minute  event  visit\n");
    for (int row = 0; row < RECORDS; row++) {
        printf("%3d  %-7s  %6d", row, names[species[row]], (int)minute[row]);
        printf("  %5d  %5d\n", (int)event[row], (int)visit[row]);
    }
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
