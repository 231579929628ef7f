# Installs the headers, the sources of faultline::compiled and the CMake package, and describes CPack's archive.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/faultline")

install(DIRECTORY include/faultline TYPE INCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/faultline")
install(TARGETS faultline EXPORT faultline INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT faultline NAMESPACE faultline:: FILE faultline-targets.cmake DESTINATION "${package_dir}")

write_basic_package_version_file(faultline-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/faultline-config.cmake cmake/faultline-compiled.cmake
              "${PROJECT_BINARY_DIR}/faultline-config-version.cmake"
        DESTINATION "${package_dir}")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ)
    set(CPACK_SOURCE_GENERATOR TGZ)
    set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
    set(CPACK_VERBATIM_VARIABLES ON)
    include(CPack)
endif()
