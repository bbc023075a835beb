#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

/* Ends the program where the condition is false. The other arguments are as for printf. */
#define CHECK(condition, ...)                                                   \
    do {                                                                        \
        if (!(condition)) {                                                     \
            fprintf(stderr, "%s:%d: not %s: ", __FILE__, __LINE__, #condition); \
            fprintf(stderr, __VA_ARGS__);                                       \
            fputc('\n', stderr);                                                \
            exit(1);                                                            \
        }                                                                       \
    } while (0)

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Outputs are filled with this byte before a call, to show what the call wrote. */
enum { UNWRITTEN = 0xa5 };

static inline int is_unwritten(const void *start, size_t bytes) {
    const unsigned char *byte = start;
    unsigned char changed = 0;
    for (size_t i = 0; i < bytes; i++) changed |= byte[i] ^ UNWRITTEN;
    return !changed;
}

#endif
