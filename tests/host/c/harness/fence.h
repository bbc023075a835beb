/* Memory that lies against a guard page, so that one byte out of bounds ends the program.
 * WebAssembly cannot protect a page, so there it is plain memory. */
#ifndef FENCE_H
#define FENCE_H

#include <stddef.h>

typedef enum { FENCE_AFTER, FENCE_BEFORE } fence_side;

void *fenced(size_t bytes, fence_side);
void make_read_only(const void *block, size_t bytes);
void release_fenced(const void *block, size_t bytes);

#endif
