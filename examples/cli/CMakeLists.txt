find_package(CLI11 CONFIG REQUIRED)
include(GNUInstallDirs)

# Everything but main, so that the tests and the fuzzers can call it.
add_library(faultline_cli_core STATIC
    reader/cells.cpp reader/column_names.cpp reader/columns.cpp reader/encoding.cpp reader/header.cpp
    reader/nodata.cpp reader/notation.cpp reader/numbers.cpp reader/read_table.cpp reader/rows.cpp
    reader/shape.cpp reader/text_blocks.cpp
    command_line.cpp detect.cpp local_map.cpp output_files.cpp outputs.cpp run.cpp summary.cpp text.cpp)
target_include_directories(faultline_cli_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(faultline_cli_core PUBLIC faultline::faultline PRIVATE CLI11::CLI11)
target_compile_definitions(faultline_cli_core PRIVATE FAULTLINE_VERSION="${PROJECT_VERSION}")

# In a unity build, a change to the library's stages then recompiles detect.cpp alone.
set_target_properties(faultline_cli_core PROPERTIES UNITY_BUILD_MODE GROUP)
get_target_property(sources faultline_cli_core SOURCES)
list(FILTER sources INCLUDE REGEX "^reader/|^text[.]")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP reader)
set_source_files_properties(local_map.cpp output_files.cpp outputs.cpp run.cpp summary.cpp PROPERTIES UNITY_GROUP program)

add_executable(faultline_cli main.cpp)
target_link_libraries(faultline_cli PRIVATE faultline_cli_core)
set_target_properties(faultline_cli PROPERTIES OUTPUT_NAME faultline RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(FAULTLINE_INSTALL)
    install(TARGETS faultline_cli RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()
