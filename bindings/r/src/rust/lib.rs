//! Brings the library's C functions into the archive.

use dispersion as _;
