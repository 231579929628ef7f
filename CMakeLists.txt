cmake_minimum_required(VERSION 3.21...3.25)
project(faultline VERSION 0.3.0 DESCRIPTION "Finds fault curves in scattered samples of a surface" LANGUAGES CXX)

# A parent project gets none of these in its cache. They count as off there, unless it sets them.
if(PROJECT_IS_TOP_LEVEL)
    option(FAULTLINE_BUILD_EXAMPLES "Build the faultline program and the examples (needs CLI11)" ON)
    option(FAULTLINE_BUILD_TESTS "Build the tests (needs Catch2)" ON)
    option(FAULTLINE_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
    option(FAULTLINE_BUILD_PYTHON "Build the Python module (needs nanobind)" OFF)
    option(FAULTLINE_INSTALL "Add the install rules" ON)

    get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
    endif()
endif()

if(SKBUILD AND PROJECT_IS_TOP_LEVEL)
    include(cmake/fetch_dependencies.cmake)
endif()
include(cmake/find_dependencies.cmake)

add_library(faultline INTERFACE)
add_library(faultline::faultline ALIAS faultline)
target_include_directories(faultline INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_features(faultline INTERFACE cxx_std_17)
target_link_libraries(faultline INTERFACE Eigen3::Eigen nanoflann::nanoflann Threads::Threads)

if(FAULTLINE_BUILD_EXAMPLES OR FAULTLINE_BUILD_TESTS OR FAULTLINE_BUILD_BENCHMARKS)
    include(cmake/program_settings.cmake)
    include(cmake/find_mpi.cmake)
endif()

include(cmake/faultline-compiled.cmake)  # after the settings, so that our own build warns about it too

if(FAULTLINE_BUILD_TESTS)
    enable_testing()  # before the examples, which are run as tests
endif()
if(FAULTLINE_BUILD_EXAMPLES)
    add_subdirectory(examples)
endif()
if(FAULTLINE_BUILD_TESTS)
    add_subdirectory(tests)
endif()
if(FAULTLINE_BUILD_BENCHMARKS)
    add_subdirectory(tests/benchmarks)
endif()
if(FAULTLINE_BUILD_PYTHON)
    add_subdirectory(python)
endif()
if(FAULTLINE_INSTALL)
    include(cmake/install.cmake)
endif()
