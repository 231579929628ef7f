faultline_add_test(faultline_cli_tests
    SOURCES columns.cpp damage.cpp dialects.cpp local_map.cpp nodata.cpp numbers.cpp output_files.cpp program.cpp
    LIBRARIES faultline_cli_core)
