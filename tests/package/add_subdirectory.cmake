# A parent with its own Eigen and nanoflann targets, which faultline must use without searching for the packages.
find_path(EIGEN_HEADERS Eigen/Core PATH_SUFFIXES eigen3 REQUIRED)
add_library(own_eigen INTERFACE)
target_include_directories(own_eigen SYSTEM INTERFACE "${EIGEN_HEADERS}")
add_library(Eigen3::Eigen ALIAS own_eigen)

find_path(NANOFLANN_HEADERS nanoflann.hpp REQUIRED)
add_library(own_nanoflann INTERFACE)
target_include_directories(own_nanoflann SYSTEM INTERFACE "${NANOFLANN_HEADERS}")
add_library(nanoflann::nanoflann ALIAS own_nanoflann)

set(CMAKE_DISABLE_FIND_PACKAGE_Eigen3 ON)
set(CMAKE_DISABLE_FIND_PACKAGE_nanoflann ON)
add_subdirectory("${CHECKOUT}" faultline)
