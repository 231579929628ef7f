# ./run builds the fuzzers. This target only puts them in the compile commands, where clang-tidy keeps them compiling.
add_library(faultline_fuzzers OBJECT EXCLUDE_FROM_ALL detect_faults.cpp reader.cpp)
target_link_libraries(faultline_fuzzers PRIVATE faultline_cli_core)
target_include_directories(faultline_fuzzers PRIVATE "${PROJECT_SOURCE_DIR}/tests")
set_target_properties(faultline_fuzzers PROPERTIES UNITY_BUILD OFF)
