# How the project's own programs are compiled. None of this reaches a user of faultline::faultline.

if(NOT DEFINED CMAKE_CXX_STANDARD)
    set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

if(MSVC)
    add_compile_options(/W4 /bigobj /utf-8)
else()
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    add_compile_options(-Wa,-mbig-obj)  # as /bigobj, for a debug build
endif()

set(optimises "$<AND:$<CXX_COMPILER_ID:GNU,Clang,AppleClang>,$<NOT:$<CONFIG:Debug>>>")
# For code that only passes the samples on. It compiles in two thirds of the time of a release build.
set(faultline_moderate_optimisation "$<${optimises}:-O1>")
# For code in which no time is spent when it runs. It compiles in half the time of a release build.
set(faultline_light_optimisation "$<${optimises}:-Og>")
