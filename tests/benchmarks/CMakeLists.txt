# The programs bin/speed, bin/accuracy and bin/gridding. None is a test: they print figures for the manual.
find_package(benchmark CONFIG REQUIRED)

foreach(name speed accuracy gridding)
    add_executable(faultline_benchmark_${name} ${name}.cpp)
    target_include_directories(faultline_benchmark_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_link_libraries(faultline_benchmark_${name} PRIVATE faultline::compiled)
    set_target_properties(faultline_benchmark_${name} PROPERTIES OUTPUT_NAME ${name})
endforeach()
target_link_libraries(faultline_benchmark_speed PRIVATE benchmark::benchmark)
