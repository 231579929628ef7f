# Each NAME.cpp here is the target faultline_example_NAME and the program bin/NAME.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(faultline_example_${name} "${source}")
    target_link_libraries(faultline_example_${name} PRIVATE faultline::faultline)
    set_target_properties(faultline_example_${name} PROPERTIES OUTPUT_NAME ${name})
endforeach()

add_subdirectory(cli)
