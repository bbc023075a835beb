//! The library as a C programmer meets it: the header, the examples and the build.

mod examples;
mod from_file;
mod header;
#[cfg(feature = "c-examples")]
mod linked;
mod make;
#[cfg(feature = "c-examples")]
mod shipped;
