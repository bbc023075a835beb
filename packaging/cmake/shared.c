/* Makes the linker take Rust's archive into the shared library. One member of it has all of the functions. */
#include <dispersion.h>

extern const char *(*const keep_dispersion)(void);
const char *(*const keep_dispersion)(void) = dispersion_version;
