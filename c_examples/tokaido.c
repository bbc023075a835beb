/* Which 5 of the 17 Tokaido Shinkansen stations are farthest from one another? */

#include <dispersion.h>
#include <stdio.h>
#include <string.h>

enum { STATIONS = 17, PICKS = 5, WIDTH = 77 };

static const char *const names[STATIONS] = {
    "Tokyo",     "Shinagawa",   "Shin-Yokohama", "Odawara",      "Atami",
    "Mishima",   "Shin-Fuji",   "Shizuoka",      "Kakegawa",     "Hamamatsu",
    "Toyohashi", "Mikawa-Anjo", "Nagoya",        "Gifu-Hashima", "Maibara",
    "Kyoto",     "Shin-Osaka"};
static const double km[STATIONS] = {
    0.0,   6.8,   25.5,  76.7,  95.4,
    111.3, 135.0, 167.4, 211.3, 238.9,
    274.2, 312.8, 342.0, 367.1, 408.2,
    476.3, 515.4};

static size_t column(size_t station) {
    return (size_t)(km[station] / km[STATIONS - 1] * (WIDTH - 1) + 0.5);
}

/* Draws the line to scale: an o for each station, or its number if it was picked. */
static void draw(const size_t *picks) {
    char line[WIDTH];
    memset(line, '-', WIDTH);
    for (size_t i = 0; i < STATIONS; i++) line[column(i)] = 'o';
    for (size_t i = 0; i < PICKS; i++) line[column(picks[i])] = (char)('1' + i);
    printf("\n%.*s\n\n", WIDTH, line);
}

int main(void) {
    double gap;
    size_t picks[PICKS];
    dispersion_status status = dispersion_solve(km, STATIONS, PICKS, &gap, picks, NULL);
    if (status != DISPERSION_OK) {
        fprintf(stderr, "%s\n", dispersion_status_message(status));
        return 1;
    }

    printf("%d of the %d Tokaido Shinkansen stations, as far apart as possible:\n", PICKS, STATIONS);
    draw(picks);
    for (size_t i = 0; i < PICKS; i++) {
        printf("%zu  %-14s %5.1f km\n", i + 1, names[picks[i]], km[picks[i]]);
    }
    printf("\nThe smallest gap is %.1f km.\n", gap);
    return 0;
}
