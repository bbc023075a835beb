/* Cuts a text at sentence ends into chunks of at most 80 bytes: greedily, and then with split. */

#include <dispersion.h>
#include <stdio.h>

enum { LIMIT = 80 };

static const char text[] =
    "The ferry leaves at six. Tickets are sold on board. Bicycles go free. "
    "The crossing takes an hour. In fog it may take two. Dogs must stay on deck. No smoking.";

/* Writes the offsets at which a cut is allowed: both ends of the text, and after each ". ". */
static size_t find_boundaries(int64_t *offset) {
    const int64_t length = sizeof text - 1;
    size_t n = 0;
    offset[n++] = 0;
    for (int64_t i = 2; i < length; i++) {
        if (text[i - 2] == '.' && text[i - 1] == ' ') offset[n++] = i;
    }
    offset[n++] = length;
    return n;
}

/* The usual loop: fill a chunk until the next sentence does not fit. */
static size_t cut_greedily(const int64_t *offset, size_t n, size_t *cuts) {
    size_t count = 0;
    cuts[count++] = 0;
    for (size_t i = 1; i + 1 < n; i++) {
        if (offset[i + 1] - offset[cuts[count - 1]] > LIMIT) cuts[count++] = i;
    }
    cuts[count++] = n - 1;
    return count;
}

static void print_chunks(const char *title, const int64_t *offset, const size_t *cuts, size_t count) {
    printf("%s\n", title);
    for (size_t i = 0; i + 1 < count; i++) {
        int length = (int)(offset[cuts[i + 1]] - offset[cuts[i]]);
        printf("  %2d \"%.*s\"\n", length, length, text + offset[cuts[i]]);
    }
}

int main(void) {
    int64_t offset[sizeof text];
    size_t cuts[sizeof text];
    size_t n = find_boundaries(offset);
    size_t count = cut_greedily(offset, n, cuts);
    print_chunks("The greedy loop:", offset, cuts, count);

    uint64_t longest;
    dispersion_status status = dispersion_split_i64(offset, n, LIMIT, &longest, &count, cuts, n, NULL);
    if (status != DISPERSION_OK) {
        fprintf(stderr, "%s\n", dispersion_status_message(status));
        return 1;
    }
    print_chunks("dispersion_split:", offset, cuts, count);
    if (longest > LIMIT) printf("A sentence is longer than the limit.\n");
    return 0;
}
