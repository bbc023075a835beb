/*
 * Reads a text file by lines, for read_numbers.h. UTF-16 with a byte-order mark, which is what
 * Windows PowerShell writes, is turned into UTF-8. Any other file is passed on byte for byte.
 */

#ifndef READ_LINES_H
#define READ_LINES_H

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What next_character gives for half a UTF-16 character. Like EOF, it is no character. */
#define BROKEN (EOF - 1)

/* UTF-16 writes a character beyond 16 bits as a high surrogate and a low one, with 10 bits in each. */
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 0x3FF };

enum encoding { BYTES, UTF16_LITTLE_ENDIAN, UTF16_BIG_ENDIAN };

struct reader {
    FILE *file;
    enum encoding encoding;
    int first_bytes[2];  /* read ahead to look for the mark, since a pipe cannot be rewound */
    size_t first_used;   /* how many of those have been passed on */
    bool after_cr;       /* the last line ended in CR, so an LF that follows belongs to it */
    char *line;          /* terminated, and without its line ending; the caller frees it */
    size_t length, capacity, line_number;
    const char *failure; /* why read_line gave false, or NULL at the end of the file */
};

/* Enough for a usual line, which then needs one allocation. */
enum { FIRST_CAPACITY = 64 };

/* Gives the array with room for an element at index, or NULL with errno set. */
static void *with_room(void *array, size_t index, size_t *capacity, size_t size) {
    if (index < *capacity) return array;
    size_t grown = 2 * index + FIRST_CAPACITY;
    /* A quarter of the range leaves room for that doubling and sum, so the size in bytes cannot wrap. */
    bool can_grow = index < SIZE_MAX / 4 / size;
    array = can_grow ? realloc(array, grown * size) : NULL;
    if (array) *capacity = grown;
    else errno = ENOMEM;
    return array;
}

static struct reader start_reading(FILE *file) {
    int first = getc(file);
    int second = first == EOF ? EOF : getc(file);
    struct reader reader = {.file = file, .encoding = BYTES, .first_bytes = {first, second}};
    if (first == 0xFF && second == 0xFE) reader.encoding = UTF16_LITTLE_ENDIAN;
    if (first == 0xFE && second == 0xFF) reader.encoding = UTF16_BIG_ENDIAN;
    return reader;
}

static long next_utf16_unit(struct reader *reader) {
    long first = getc(reader->file);
    if (first == EOF) return EOF;
    long second = getc(reader->file);
    if (second == EOF) return BROKEN;
    return reader->encoding == UTF16_BIG_ENDIAN ? first << 8 | second : second << 8 | first;
}

/* Gives a byte, or in UTF-16 a whole character; or EOF, or BROKEN. */
static long next_character(struct reader *reader) {
    if (reader->encoding == BYTES) {
        return reader->first_used < 2 ? reader->first_bytes[reader->first_used++] : getc(reader->file);
    }
    long unit = next_utf16_unit(reader);
    if ((unit & ~SURROGATE_BITS) == LOW_SURROGATE) return BROKEN;
    if ((unit & ~SURROGATE_BITS) != HIGH_SURROGATE) return unit;
    long low = next_utf16_unit(reader);
    if ((low & ~SURROGATE_BITS) != LOW_SURROGATE) return BROKEN;
    return 0x10000 + ((unit & SURROGATE_BITS) << 10 | (low & SURROGATE_BITS));
}

static bool append_byte(struct reader *reader, long byte) {
    char *line = with_room(reader->line, reader->length, &reader->capacity, 1);
    if (!line) return false;
    line[reader->length++] = (char)byte;
    reader->line = line;
    return true;
}

/* In UTF-8, a first byte tells how many follow, and each of those holds 6 bits. */
static bool append_character(struct reader *reader, long character) {
    static const int first_byte[] = {0, 0xC0, 0xE0, 0xF0};
    if (reader->encoding == BYTES) return append_byte(reader, character);
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    bool appended = append_byte(reader, first_byte[following] | character >> 6 * following);
    while (appended && following-- > 0) {
        appended = append_byte(reader, 0x80 | (character >> 6 * following & 0x3F));
    }
    return appended;
}

static bool stop_reading(struct reader *reader, const char *failure) {
    reader->failure = failure;
    return false;
}

/* Reads a line of any length that ends in LF, CRLF, CR or the end of the file. */
static bool read_line(struct reader *reader) {
    reader->line_number++;
    reader->length = 0;
    long character = next_character(reader);
    if (reader->after_cr && character == '\n') character = next_character(reader);
    while (character > 0 && character != '\n' && character != '\r') {
        if (!append_character(reader, character)) return stop_reading(reader, strerror(errno));
        character = next_character(reader);
    }
    reader->after_cr = character == '\r';

    if (ferror(reader->file)) return stop_reading(reader, strerror(errno));
    if (character == BROKEN) return stop_reading(reader, "has half a UTF-16 character: the file is damaged");
    if (character == '\0') {
        return stop_reading(reader, "has a NUL: save the file as UTF-8, or as UTF-16 with a byte-order mark");
    }
    if (character == EOF && reader->length == 0) return stop_reading(reader, NULL);
    return append_byte(reader, '\0') || stop_reading(reader, strerror(errno));
}

#endif
