# Defines faultline::compiled, for a checkout and for every package alike.
#
# It is built from source by the project that links it, and by no other. So it has that project's compiler, flags and
# Eigen, which a binary in the package could not promise.

# A package may be found many times, and by a project that has no C++ compiler.
if(TARGET faultline::compiled OR NOT CMAKE_CXX_COMPILER_LOADED)
    return()
endif()

# The checkout and the Conan package have the headers beside this folder. An installed package says where they are.
if(NOT DEFINED faultline_include_dir)
    get_filename_component(faultline_include_dir "${CMAKE_CURRENT_LIST_DIR}/../include" ABSOLUTE)
endif()

add_library(faultline_compiled STATIC EXCLUDE_FROM_ALL
    "${faultline_include_dir}/faultline/compiled/pipeline.cpp"
    "${faultline_include_dir}/faultline/compiled/curves.cpp"
    "${faultline_include_dir}/faultline/compiled/alignment.cpp"
    "${faultline_include_dir}/faultline/compiled/surface.cpp"
    "${faultline_include_dir}/faultline/compiled/writers.cpp")
unset(faultline_include_dir)
target_link_libraries(faultline_compiled PUBLIC faultline::faultline)
target_compile_definitions(faultline_compiled PUBLIC FAULTLINE_COMPILED)
# Without optimisation there are more functions than an object file of Windows has room for by default.
if(MSVC)
    target_compile_options(faultline_compiled PRIVATE /bigobj)
elseif(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(faultline_compiled PRIVATE -Wa,-mbig-obj)
endif()
# It may go into a shared library. A unity build makes two halves of it, as everything else waits for this target.
set_target_properties(faultline_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 3)

# Not an alias, so that a project can export a target that links it: only this name goes into the export.
add_library(faultline::compiled INTERFACE IMPORTED GLOBAL)
set_target_properties(faultline::compiled PROPERTIES INTERFACE_LINK_LIBRARIES faultline_compiled)
