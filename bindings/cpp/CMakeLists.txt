cmake_minimum_required(VERSION 3.13)
project(example CXX)

# The example uses the most even rule, which version 0.4 added.
find_package(dispersion 0.4 REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE dispersion::shared)
target_compile_features(example PRIVATE cxx_std_17)
