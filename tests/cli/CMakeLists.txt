file(GLOB sources CONFIGURE_DEPENDS *.cpp)
faultline_add_test(faultline_cli_tests SOURCES ${sources} LIBRARIES faultline_cli_core)
