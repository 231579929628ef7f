# As a subproject, faultline adds its two targets to its parent, and no tests, flags or options.

function(expect what actual expected)
    if(NOT actual STREQUAL expected)
        message(SEND_ERROR "With faultline as a subproject, ${what} should be '${expected}', but is '${actual}'")
    endif()
endfunction()

get_property(folder TARGET faultline PROPERTY SOURCE_DIR)
get_property(targets DIRECTORY "${folder}" PROPERTY BUILDSYSTEM_TARGETS)
expect("the list of its targets" "${targets}" "faultline;faultline_compiled")

foreach(property SUBDIRECTORIES TESTS)
    get_property(value DIRECTORY "${folder}" PROPERTY ${property})
    expect(${property} "${value}" "")
endforeach()

foreach(property INTERFACE_COMPILE_OPTIONS INTERFACE_COMPILE_DEFINITIONS INTERFACE_LINK_OPTIONS)
    get_property(value TARGET faultline PROPERTY ${property})
    expect(${property} "${value}" "")
endforeach()

get_cmake_property(options CACHE_VARIABLES)
list(FILTER options INCLUDE REGEX "^(FAULTLINE_|CPACK_|BUILD_TESTING|CMAKE_INSTALL_(.*DIR)$)")
expect("the list of its options" "${options}" "")
expect(CMAKE_BUILD_TYPE "${CMAKE_BUILD_TYPE}" "$ENV{CMAKE_BUILD_TYPE}")
