file(GLOB sources CONFIGURE_DEPENDS *.cpp)
faultline_add_test(faultline_cli_tests SOURCES ${sources} LIBRARIES faultline_cli_core)
set_target_properties(faultline_cli_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)  # however many files there are
target_compile_definitions(faultline_cli_tests PRIVATE FAULTLINE_RELEASED="${PROJECT_SOURCE_DIR}/tests/released")

if(TARGET LASzip::LASzip)
    target_sources(faultline_cli_tests PRIVATE laz/compress.cpp laz/reading.cpp)
    set_source_files_properties(laz/compress.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_link_libraries(faultline_cli_tests PRIVATE LASzip::LASzip)
endif()

if(TARGET faultline_cli_mpi AND UNIX AND MPIEXEC_EXECUTABLE)
    target_sources(faultline_cli_tests PRIVATE mpi/ranks.cpp)
    target_compile_definitions(faultline_cli_tests PRIVATE FAULTLINE_MPIEXEC="${MPIEXEC_EXECUTABLE}"
                                                           FAULTLINE_MPI_PROGRAM="$<TARGET_FILE:faultline_cli_mpi>")
    add_dependencies(faultline_cli_tests faultline_cli_mpi)
endif()

# A program of its own, since it links GDAL to make its inputs and to read its outputs back.
if(TARGET faultline_gdal)
    find_package(GDAL CONFIG REQUIRED)
    file(GLOB sources CONFIGURE_DEPENDS gdal/*.cpp)
    faultline_add_test(faultline_gdal_tests SOURCES ${sources} LIBRARIES faultline_cli_core GDAL::GDAL)
    target_compile_definitions(faultline_gdal_tests PRIVATE FAULTLINE_RELEASED="${PROJECT_SOURCE_DIR}/tests/released")
endif()
