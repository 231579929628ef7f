# One test to CTest, as every rank must run the same cases in the same order.
add_executable(faultline_mpi_tests collective.cpp)
target_link_libraries(faultline_mpi_tests PRIVATE faultline_test_support MPI::MPI_CXX)
set_target_properties(faultline_mpi_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
add_dependencies(faultline_test_programs faultline_mpi_tests)

add_test(NAME "detect_faults on three ranks"
         COMMAND "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG} 3 $<TARGET_FILE:faultline_mpi_tests> --order decl)
set_tests_properties("detect_faults on three ranks" PROPERTIES LABELS mpi TIMEOUT 300
                                                               ENVIRONMENT "${faultline_mpi_environment}")
