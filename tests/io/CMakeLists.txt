faultline_add_test(faultline_io_tests SOURCES features.cpp profiles.cpp svg.cpp trace.cpp writers.cpp)
