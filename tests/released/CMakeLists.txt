# What users wrote against a release, which every later one must run. Add files for a new release, and change none.
# The stored_* files are as that release wrote them; cli/stored.cpp and cli/gdal/stored.cpp open them.
foreach(minor IN ITEMS 1 2 3)
    set(program faultline_released_0_${minor})
    add_executable(${program} library_0_${minor}.cpp)
    target_link_libraries(${program} PRIVATE faultline::compiled)
    target_compile_options(${program} PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>")
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
    add_dependencies(faultline_test_programs ${program})
    add_test(NAME "a program written against 0.${minor} runs" COMMAND ${program})
endforeach()

if(TARGET faultline_cli AND UNIX AND NOT CMAKE_CROSSCOMPILING)
    foreach(minor IN ITEMS 1 2 3)
        add_test(NAME "a script written against 0.${minor} runs"
                 COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/program_0_${minor}.sh" "$<TARGET_FILE:faultline_cli>")
    endforeach()
endif()
