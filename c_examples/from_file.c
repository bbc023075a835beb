/* Reads one number a line, and prints the best gap for P of them and then the picks. */

#include <dispersion.h>

#include "read_numbers.h"

/* Gives 0 for anything but a count in plain digits; strtoull alone would take "-1" and "3x". */
static size_t parse_count(const char *text) {
    if (text[strspn(text, DIGITS)] != '\0') return 0;
    errno = 0;
    unsigned long long count = strtoull(text, NULL, 10);
    return errno == 0 && count == (size_t)count ? (size_t)count : 0;
}

/* Prints a line that reads back as the same double, without needless digits. */
static void print_number(double value) {
    char text[32];
    for (int digits = DBL_DIG; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value) break;
    }
    puts(text);
}

static bool solve_and_print(const struct numbers *points, size_t p) {
    /* The library refuses p > n and writes nothing, so a huge p needs no room. */
    size_t *picks = calloc(p <= points->count ? p : 1, sizeof *picks);
    if (!picks) return report("picks", "out of memory");

    char message[128];
    dispersion_options options = DISPERSION_OPTIONS_INIT;
    options.message = message;
    options.message_capacity = sizeof message;
    double gap;
    bool solved = dispersion_solve(points->values, points->count, p, &gap, picks, &options) == DISPERSION_OK;
    if (solved) {
        printf("gap ");
        print_number(gap);
        for (size_t i = 0; i < p; i++) print_number(points->values[picks[i]]);
    }
    free(picks);

    if (!solved) return report("cannot solve", message);
    if (fflush(stdout) != 0 || ferror(stdout)) return report("standard output", strerror(errno));
    return true;
}

int main(int argc, char **argv) {
    size_t p = argc == 2 || argc == 3 ? parse_count(argv[1]) : 0;
    if (p == 0) {
        fputs("usage: from_file P [FILE]\n"
              "  P     how many numbers to pick: a whole number, from 1 to as many as there are\n"
              "  FILE  one number a line; without it, or with -, standard input is read\n",
              stderr);
        return 2;
    }

    struct numbers points = {NULL, 0, 0};
    bool done = read_numbers(argc == 3 ? argv[2] : "-", &points) && solve_and_print(&points, p);
    free(points.values);
    return done ? 0 : 1;
}
