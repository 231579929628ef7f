# A user's project. ROUTE says how it gets faultline; `run` tries each.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

set(ROUTE find_package CACHE STRING "find_package, add_subdirectory or FetchContent")
if(ROUTE STREQUAL "find_package")
    find_package(faultline 0.1 CONFIG REQUIRED)  # as users of the first release wrote it
else()
    include(${ROUTE}.cmake)
    include(check_subproject.cmake)
endif()

if(NOT DEFINED CMAKE_CXX_STANDARD)
    # faultline's targets must raise this to C++17. Under Conan the profile sets the standard.
    set(CMAKE_CXX_STANDARD 14)
endif()

add_library(header_only OBJECT main.cpp stepped_surface.cpp)
target_link_libraries(header_only PUBLIC faultline::faultline)
add_executable(consumer)
target_link_libraries(consumer PRIVATE header_only)

add_subdirectory(compiled EXCLUDE_FROM_ALL)
