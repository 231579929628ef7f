include("${PROJECT_SOURCE_DIR}/cmake/add_test.cmake")
include("${PROJECT_SOURCE_DIR}/cmake/extract_doc_code.cmake")

# The presets compile the sources of a program as one translation unit (a unity build), so that Catch2 and Eigen are
# parsed once. So two test files must not define the same name, even in unnamed namespaces.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp detail/*.cpp)
faultline_add_test(faultline_tests SOURCES ${sources})
set_target_properties(faultline_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)  # however many files there are

# For work on one file: the target test_spline builds spline.cpp alone, and test_detail_lanes detail/lanes.cpp.
foreach(source IN LISTS sources)
    string(REGEX REPLACE "[.]cpp$" "" name "test_${source}")
    string(MAKE_C_IDENTIFIER "${name}" name)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${name} PRIVATE faultline_test_support)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
                                             UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
endforeach()

# The code in the manual is compiled, not run. Its variables need not be used, so warnings are off.
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
if(NOT MPI_CXX_FOUND)
    list(FILTER pages EXCLUDE REGEX "/large[.]md$")
endif()
faultline_extract_doc_code(doc_code.cpp ${pages})
add_library(faultline_doc_code OBJECT "${CMAKE_CURRENT_BINARY_DIR}/doc_code.cpp")
target_link_libraries(faultline_doc_code PRIVATE faultline::compiled $<TARGET_NAME_IF_EXISTS:MPI::MPI_CXX>)
target_compile_options(faultline_doc_code PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0;-w>")
set_target_properties(faultline_doc_code PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_subdirectory(io)
add_subdirectory(released)
add_subdirectory(scarcity)
if(MPI_CXX_FOUND)
    add_subdirectory(mpi)
endif()
if(FAULTLINE_BUILD_EXAMPLES)
    add_subdirectory(cli)
    add_subdirectory(fuzz)
endif()
