/* One video frame every 0.1 s. Decimals are not exact as doubles, which a tolerance forgives. */

#include <dispersion.h>
#include <stdio.h>

enum { FRAMES = 300, FRAMES_PER_SECOND = 30 };

int main(void) {
    double seconds[FRAMES];
    for (int i = 0; i < FRAMES; i++) seconds[i] = (double)i / FRAMES_PER_SECOND;
    size_t picks[FRAMES], count;

    dispersion_status status = dispersion_thin(seconds, FRAMES, 0.1, &count, picks, FRAMES, NULL);
    if (status != DISPERSION_OK) goto failed;
    printf("Exactly: %zu of %d frames\n", count, FRAMES);

    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.tolerance = 1e-9;
    status = dispersion_thin(seconds, FRAMES, 0.1, &count, picks, FRAMES, &options);
    if (status != DISPERSION_OK) goto failed;
    printf("With a tolerance: %zu of %d frames\n", count, FRAMES);
    return 0;

failed:
    fprintf(stderr, "%s\n", dispersion_status_message(status));
    return 1;
}
