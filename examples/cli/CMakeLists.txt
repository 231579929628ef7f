find_package(CLI11 CONFIG REQUIRED)
include(GNUInstallDirs)

# Everything but main, so that the tests and the fuzzers can call it.
file(GLOB reader_sources CONFIGURE_DEPENDS input/*.cpp reader/*.cpp scratch/*.cpp find_gdal.cpp text.cpp)
file(GLOB step_sources CONFIGURE_DEPENDS output/*.cpp sources/*.cpp surface/*.cpp team/*.cpp)
set(program_sources ${step_sources} capacity.cpp consistency.cpp flag_values.cpp local_map.cpp reference.cpp run.cpp
                    search.cpp summary.cpp warnings.cpp)
if(WIN32)
    set(system_source system/windows.cpp)
else()
    set(system_source system/posix.cpp)
endif()
add_library(faultline_cli_core STATIC ${reader_sources} ${program_sources} ${system_source} command_line.cpp)
target_include_directories(faultline_cli_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(faultline_cli_core PUBLIC faultline::compiled PRIVATE CLI11::CLI11)
target_compile_definitions(faultline_cli_core PRIVATE FAULTLINE_VERSION="${PROJECT_VERSION}")

# Without these the program still builds, and says what it lacks when asked for it.
find_package(ZLIB)
if(ZLIB_FOUND)
    target_link_libraries(faultline_cli_core PUBLIC ZLIB::ZLIB)
    target_compile_definitions(faultline_cli_core PUBLIC FAULTLINE_ZLIB)
endif()
find_package(GDAL CONFIG QUIET)
if(GDAL_FOUND AND GDAL_VERSION VERSION_GREATER_EQUAL 3.5)
    add_subdirectory(gdal)
else()
    message(STATUS "GDAL 3.5 or later was not found: the program will not open rasters, layers or workbooks")
endif()

# A unity build has four parts: the reader, which needs no Eigen; the command line, with CLI11; the system's calls,
# with their macros; and the rest.
set_target_properties(faultline_cli_core PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${reader_sources} PROPERTIES UNITY_GROUP reader)
set_source_files_properties(${program_sources} PROPERTIES UNITY_GROUP program)
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS "${faultline_light_optimisation}")

function(faultline_add_program target name source)
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE faultline_cli_core ${ARGN})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
    if(FAULTLINE_INSTALL)
        install(TARGETS ${target} RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
    endif()
endfunction()

faultline_add_program(faultline_cli faultline main.cpp)

if(MPI_CXX_FOUND)
    faultline_add_program(faultline_cli_mpi faultline-mpi main_mpi.cpp MPI::MPI_CXX)
endif()
