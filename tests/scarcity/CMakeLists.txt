# A program of its own, since it replaces operator new. It refuses threads through a function of glibc.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(pthread_setattr_default_np pthread.h FAULTLINE_CAN_REFUSE_THREADS)
if(NOT FAULTLINE_CAN_REFUSE_THREADS OR CMAKE_CXX_FLAGS MATCHES "sanitize=thread")  # which has its own operator new
    return()
endif()

faultline_add_test(faultline_scarcity_tests SOURCES scarcity.cpp parallel.cpp)
if(FAULTLINE_BUILD_EXAMPLES)
    target_sources(faultline_scarcity_tests PRIVATE reader.cpp)
    target_link_libraries(faultline_scarcity_tests PRIVATE faultline_cli_core)
endif()
set_source_files_properties(scarcity.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # or operator new is inlined
