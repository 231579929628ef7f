find_package(CLI11 REQUIRED)
include(GNUInstallDirs)

add_executable(faultline_cli main.cpp)
target_link_libraries(faultline_cli PRIVATE faultline::faultline CLI11::CLI11)
set_target_properties(faultline_cli PROPERTIES OUTPUT_NAME faultline RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
install(TARGETS faultline_cli RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
