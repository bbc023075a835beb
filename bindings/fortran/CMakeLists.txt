cmake_minimum_required(VERSION 3.13)
project(example Fortran)

# The example uses the most even rule, which version 0.4 added.
find_package(dispersion 0.4 REQUIRED)
add_executable(example example.f90 "${dispersion_FORTRAN_SOURCE}")
target_link_libraries(example PRIVATE dispersion::static)
