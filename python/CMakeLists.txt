find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(faultline_python NOMINSIZE NB_SUPPRESS_WARNINGS
                    binding/module.cpp binding/detection.cpp binding/fault.cpp binding/surface.cpp)
set_target_properties(faultline_python PROPERTIES OUTPUT_NAME _core)
target_compile_definitions(faultline_python PRIVATE FAULTLINE_VERSION="${PROJECT_VERSION}")

if(SKBUILD)
    # A wheel needs double alone, which is built in half the time of faultline::compiled.
    target_link_libraries(faultline_python PRIVATE faultline::faultline)
    target_compile_options(faultline_python PRIVATE "$<$<CXX_COMPILER_ID:MSVC>:/bigobj>")
    install(TARGETS faultline_python LIBRARY DESTINATION faultline)
    return()
endif()

# Outside a wheel, the package is put together in python/ of the build folder.
target_link_libraries(faultline_python PRIVATE faultline::compiled)
target_compile_options(faultline_python PRIVATE "${faultline_light_optimisation}")
set_target_properties(faultline_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}/faultline>")
# nanobind's own sources are not ours to warn about or to tidy.
target_compile_options(nanobind-static PRIVATE "${faultline_light_optimisation}" "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-w>")
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" faultline/*.py faultline/*.pyi faultline/py.typed)
foreach(source IN LISTS sources)
    configure_file(${source} ${source} COPYONLY)
endforeach()

if(FAULTLINE_BUILD_TESTS)
    add_test(NAME "the Python module passes pytest" COMMAND Python::Interpreter -B -m pytest --quiet
             WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties("the Python module passes pytest" PROPERTIES LABELS python TIMEOUT 300
                         ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR}")
endif()
