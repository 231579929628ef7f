# Each NAME.cpp here is the target faultline_example_NAME and the program bin/NAME.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(faultline_example_${name} "${source}")
    target_link_libraries(faultline_example_${name} PRIVATE faultline::compiled)
    set_target_properties(faultline_example_${name} PROPERTIES OUTPUT_NAME ${name})
    if(FAULTLINE_BUILD_TESTS)
        add_test(NAME "the example ${name} runs" COMMAND faultline_example_${name})
        set_tests_properties("the example ${name} runs" PROPERTIES LABELS examples TIMEOUT 300)
    endif()
endforeach()

add_subdirectory(cli)
