faultline_add_test(faultline_io_tests SOURCES svg.cpp trace.cpp writers.cpp)
