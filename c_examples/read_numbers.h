/*
 * Reads one decimal number a line, for from_file.c. A byte-order mark, any line ending, blank
 * lines, spaces and one header line are fine. Anything else is refused, with its line and the cause.
 */

#ifndef READ_NUMBERS_H
#define READ_NUMBERS_H

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "read_lines.h"

#define DIGITS "0123456789"

struct numbers {
    double *values;
    size_t count, capacity;
};

/* Gives false, for the caller to return. */
static bool report(const char *subject, const char *cause) {
    fprintf(stderr, "%s: %s\n", subject, cause);
    return false;
}

/* Quotes the start of a line. Odd bytes, such as those of a no-break space, are shown in hex. */
static void report_line(const char *name, size_t number, const char *text, const char *cause) {
    fprintf(stderr, "%s: line %zu: \"", name, number);
    for (int shown = 0; *text && shown < 40; shown++, text++) {
        unsigned char byte = (unsigned char)*text;
        fprintf(stderr, isprint(byte) ? "%c" : "\\x%02X", byte);
    }
    fprintf(stderr, "%s\" %s\n", *text ? "..." : "", cause);
}

/* Drops a byte-order mark, and the spaces at both ends. */
static char *trim(char *text) {
    if (strncmp(text, "\xEF\xBB\xBF", 3) == 0) text += 3;
    while (isspace((unsigned char)*text)) text++;
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) text[--length] = '\0';
    return text;
}

/* Is this how a program or a spreadsheet writes a number that it lacks: -inf, "NaN", #N/A, #REF! */
static bool is_missing_value(const char *text) {
    if (text[0] == '#' && text[strlen(text) - 1] == '!') return true;
    char letters[16] = " ";
    size_t length = 1;
    for (; *text && length < sizeof letters - 2; text++) {
        if (isalnum((unsigned char)*text)) letters[length++] = (char)tolower((unsigned char)*text);
    }
    letters[length] = ' ';
    return strstr(" nan nanind inf infinity na null none ", letters) != NULL;
}

/* Is the last word a number, as in "about 5" or "x=5"? */
static bool ends_in_number(const char *text) {
    const char *word = text + strlen(text);
    while (word > text && strchr(DIGITS "+-.", word[-1])) word--;
    return strpbrk(word, DIGITS) && (word == text || strchr(" \t=:,;", word[-1]));
}

/* A header starts with "# ", or has a word before any digit: "km" and "V1", but not "$5" or "O.5". */
static bool is_header(const char *text) {
    if (strncmp(text, "# ", 2) == 0) return true;
    if (is_missing_value(text) || ends_in_number(text)) return false;
    size_t first_digit = strcspn(text, DIGITS);
    bool has_digit = text[first_digit] != '\0';
    for (size_t i = 0; i < first_digit; i++) {
        unsigned char byte = (unsigned char)text[i];
        /* Beside digits, these letters may be slips of the finger. */
        if (isalpha(byte) && !(has_digit && strchr("OoIlEe", byte))) return true;
        /* A letter of another script. In UTF-8, C2 and E2 start signs, and EF full-width digits. */
        if (!has_digit && byte > 0xC2 && byte != 0xE2 && byte != 0xEF) return true;
    }
    return false;
}

/* Gives NULL, or why the text is refused. A fraction is rounded to the nearest double. */
static const char *parse_number(const char *text, double *value) {
    if (strchr(text, ',')) return "has a comma: write one number a line, as in 1234.5";
    if (strpbrk(text, " \t")) return "has a space inside: write one number a line, as in 1234.5";
    if (is_missing_value(text)) return "is not a finite number";
    if (text[0] == '"') return "is in quotes: write the number alone";
    char *end;
    *value = strtod(text, &end);
    /* strtod alone would take hexadecimal too. */
    if (*end != '\0' || text[strspn(text, DIGITS "+-.eE")] != '\0') return "is not a decimal number";

    double size = fabs(*value);
    size_t exponent = strcspn(text, "eE");
    if (size > DBL_MAX) return "is too large for a double";
    if (size < DBL_MIN && strcspn(text, "123456789") < exponent) return "is too close to 0 for a double";
    /* From 2^53 up, doubles skip whole numbers. One that is written out in full must survive. */
    if (size >= 0x1p53 && text[exponent] == '\0') {
        char held[DBL_MAX_10_EXP + 2];
        const char *written = text + strspn(text, "+-0");
        size_t digits = (size_t)snprintf(held, sizeof held, "%.0f", size);
        if (strspn(written, DIGITS) != digits || strncmp(written, held, digits) != 0) {
            return "has more digits than a double holds: subtract an offset, or call dispersion_solve_i64";
        }
    }
    return NULL;
}

static bool parse_lines(struct reader *reader, const char *name, struct numbers *numbers) {
    bool may_be_header = true;
    while (read_line(reader)) {
        const char *text = trim(reader->line);
        if (*text == '\0') continue;
        if (may_be_header && is_header(text)) {
            report_line(name, reader->line_number, text, "is skipped as a header");
        } else {
            double *values = with_room(numbers->values, numbers->count, &numbers->capacity, sizeof *values);
            if (!values) return report(name, strerror(errno));
            numbers->values = values;
            const char *cause = parse_number(text, &values[numbers->count]);
            if (cause) {
                if (may_be_header && isalpha((unsigned char)text[0]) && ends_in_number(text)) {
                    fprintf(stderr, "%s: a header that ends in a number must start with \"# \"\n", name);
                }
                report_line(name, reader->line_number, text, cause);
                return false;
            }
            numbers->count++;
        }
        may_be_header = false;
    }
    if (!reader->failure) return true;
    if (ferror(reader->file)) return report(name, reader->failure);
    fprintf(stderr, "%s: line %zu: %s\n", name, reader->line_number, reader->failure);
    return false;
}

/* Reads path, or standard input for "-". The caller frees numbers->values, even after a failure. */
static bool read_numbers(const char *path, struct numbers *numbers) {
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (!file) return report(path, strerror(errno));
    struct reader reader = start_reading(file);
    bool done = parse_lines(&reader, is_stdin ? "standard input" : path, numbers);
    free(reader.line);
    if (!is_stdin) fclose(file);
    return done;
}

#endif
