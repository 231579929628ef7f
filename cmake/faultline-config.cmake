# Read by find_package(faultline). Defines faultline::faultline and faultline::compiled.

include(CMakeFindDependencyMacro)

# First, because nanoflann 1.4 links Threads::Threads without finding it.
if(NOT TARGET Threads::Threads)
    find_dependency(Threads)
endif()

if(NOT TARGET Eigen3::Eigen)
    # Asking find_dependency for 3.4 would reject Eigen 5.
    find_dependency(Eigen3 CONFIG)
    if(Eigen3_VERSION VERSION_LESS 3.4)
        set(faultline_NOT_FOUND_MESSAGE "faultline needs Eigen 3.4 or later, but ${Eigen3_DIR} has ${Eigen3_VERSION}")
        set(faultline_FOUND FALSE)
        return()
    endif()
endif()

if(NOT TARGET nanoflann::nanoflann)
    find_dependency(nanoflann CONFIG)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/faultline-targets.cmake")

get_target_property(faultline_include_dir faultline::faultline INTERFACE_INCLUDE_DIRECTORIES)
include("${CMAKE_CURRENT_LIST_DIR}/faultline-compiled.cmake")
unset(faultline_include_dir)
