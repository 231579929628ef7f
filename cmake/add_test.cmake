# Defines faultline_add_test, for Catch2 2.13 and 3.

find_package(Catch2 CONFIG REQUIRED)
if(Catch2_VERSION VERSION_LESS 2.13)
    message(FATAL_ERROR "The tests need Catch2 2.13 or later, but ${Catch2_DIR} has ${Catch2_VERSION}")
endif()
include(Catch)

# What every test program links: the library, Catch2 with its main, and the headers in tests/.
add_library(faultline_test_support INTERFACE)
target_include_directories(faultline_test_support INTERFACE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(faultline_test_support INTERFACE faultline::compiled)
# The tests spend their time in the library, which is built with the usual flags.
target_compile_options(faultline_test_support INTERFACE "${faultline_light_optimisation}")
if(TARGET Catch2::Catch2WithMain AND NOT (CMAKE_CROSSCOMPILING AND Catch2_VERSION VERSION_LESS 3))
    target_link_libraries(faultline_test_support INTERFACE Catch2::Catch2WithMain)
else()
    # Catch2 2 ships a compiled main only where its packager chose to, and that may be for the host.
    file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    add_library(faultline_catch_main STATIC "${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp")
    target_link_libraries(faultline_catch_main PUBLIC Catch2::Catch2)
    target_compile_options(faultline_catch_main PRIVATE "${faultline_light_optimisation}")
    target_link_libraries(faultline_test_support INTERFACE faultline_catch_main)
endif()

# Builds what the Catch2 tests need, and so spares a sanitized build the examples.
add_custom_target(faultline_test_programs)
if(TARGET faultline_cli)
    add_dependencies(faultline_test_programs faultline_cli)
endif()

# faultline_add_test(NAME SOURCES file... [LIBRARIES target...])
#
# Builds the program tests/NAME and gives each of its test cases to CTest, with the label NAME. CTest selects a
# case by its name on the command line, so the name must not start with "-" or hold ";".
function(faultline_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE faultline_test_support ${arg_LIBRARIES})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
    add_dependencies(faultline_test_programs ${name})

    set(seconds 300)
    if(CMAKE_CROSSCOMPILING_EMULATOR)
        set(seconds 3000)  # QEMU takes ten to twenty times as long
    endif()
    # A test fails if it asserts nothing, or if its name does not select it, which Catch2 2 would take for a pass.
    catch_discover_tests(${name} EXTRA_ARGS --warn NoAssertions
                         PROPERTIES LABELS ${name} TIMEOUT ${seconds} FAIL_REGULAR_EXPRESSION "No test cases matched")
endfunction()
