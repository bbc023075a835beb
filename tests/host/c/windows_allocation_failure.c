/* Fails each allocation and each thread start of each call in turn, as allocation_failure.c does on Linux.
 * It is linked with the DLL, and replaces three functions in that DLL's table of imports. Of the large
 * inputs it takes just enough to start threads. */
#include <stdatomic.h>
#include <string.h>
#include <windows.h>

#include "harness/failures.h"
#include "harness/harness.h"

enum { SMALL = 1500, ENOUGH_FAILED_THREAD_STARTS = 20 };

static size_t refusals;
static atomic_size_t failed_thread_starts;

static void *WINAPI failing_alloc(HANDLE heap, DWORD flags, SIZE_T bytes) {
    return next_request_fails() ? NULL : HeapAlloc(heap, flags, bytes);
}

static void *WINAPI failing_realloc(HANDLE heap, DWORD flags, void *block, SIZE_T bytes) {
    return next_request_fails() ? NULL : HeapReAlloc(heap, flags, block, bytes);
}

static HANDLE WINAPI failing_thread(SECURITY_ATTRIBUTES *attributes, SIZE_T stack, LPTHREAD_START_ROUTINE start,
                                    void *argument, DWORD flags, DWORD *id) {
    if (!next_request_fails()) return CreateThread(attributes, stack, start, argument, flags, id);
    failed_thread_starts++;
    return NULL;
}

static void replace_import(const char *name, ULONG_PTR replacement) {
    char *base = (char *)GetModuleHandleA("dispersion.dll");
    CHECK(base, "the DLL is loaded");
    IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
    DWORD table = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    size_t replaced = 0;
    for (IMAGE_IMPORT_DESCRIPTOR *dll = (void *)(base + table); dll->Name; dll++) {
        IMAGE_THUNK_DATA *names = (void *)(base + dll->OriginalFirstThunk);
        IMAGE_THUNK_DATA *addresses = (void *)(base + dll->FirstThunk);
        for (size_t i = 0; names[i].u1.AddressOfData; i++) {
            IMAGE_IMPORT_BY_NAME *import = (void *)(base + names[i].u1.AddressOfData);
            if (strcmp((const char *)import->Name, name)) continue;
            DWORD before;
            CHECK(VirtualProtect(&addresses[i], sizeof *addresses, PAGE_READWRITE, &before), "%s", name);
            addresses[i].u1.Function = replacement;
            replaced++;
        }
    }
    CHECK(replaced > 0, "the DLL imports %s", name);
}

/* Returns whether the call made enough requests to reach the failure. */
static bool run_failing(const call *c, answer *got, const answer *expected, size_t first, size_t last) {
    bool reached = run_with_failures(c, got, first, last);
    refusals += ran_out_of_memory(c, got, expected);
    return reached;
}

static void fail_each_request(const call *c, const answer *expected) {
    bool is_still_needed = c->options.threads > 1 && failed_thread_starts < ENOUGH_FAILED_THREAD_STARTS;
    if (c->n > SMALL && !is_still_needed) return;
    answer got = new_answer(c);
    for (size_t k = 0; run_failing(c, &got, expected, k, SIZE_MAX); k++) run_failing(c, &got, expected, k, k);
    free(got.indices);
}

int main(void) {
    load_library(NULL);
    replace_import("HeapAlloc", (ULONG_PTR)failing_alloc);
    replace_import("HeapReAlloc", (ULONG_PTR)failing_realloc);
    replace_import("CreateThread", (ULONG_PTR)failing_thread);
    for_each_call(fail_each_request);
    CHECK(refusals > 0 && failed_thread_starts > 0, "the failures did not reach the library");
}
