# A user of faultline::compiled. Only the routes that ask for this folder's targets build them.

add_library(every_call OBJECT every_call.cpp)
target_link_libraries(every_call PUBLIC faultline::compiled)
set_target_properties(every_call PROPERTIES POSITION_INDEPENDENT_CODE ON)

# As in a Python module.
add_library(plugin SHARED $<TARGET_OBJECTS:every_call>)
target_link_libraries(plugin PUBLIC faultline::compiled)
add_executable(through_plugin main.cpp)
target_link_libraries(through_plugin PRIVATE plugin)

# Generating fails if this would have to export a target of faultline's as well.
install(TARGETS plugin EXPORT plugin)
install(EXPORT plugin DESTINATION share/plugin)

# Header-only files and compiled ones in one program.
add_executable(mixed)
target_link_libraries(mixed PRIVATE header_only every_call)

add_custom_target(compiled_consumers)
add_dependencies(compiled_consumers through_plugin mixed)

# This one must not link.
add_executable(misaligned ../main.cpp ../stepped_surface.cpp)
target_link_libraries(misaligned PRIVATE faultline::compiled)
target_compile_definitions(misaligned PRIVATE EIGEN_MAX_ALIGN_BYTES=128)
