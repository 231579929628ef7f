# Finds what the library needs, except the targets that a parent project already has.

# First, because nanoflann 1.4 links Threads::Threads without finding it.
if(NOT TARGET Threads::Threads)
    find_package(Threads REQUIRED)
endif()

if(NOT TARGET Eigen3::Eigen)
    # Asking find_package for 3.4 would reject Eigen 5.
    find_package(Eigen3 CONFIG REQUIRED)
    if(Eigen3_VERSION VERSION_LESS 3.4)
        message(FATAL_ERROR "faultline needs Eigen 3.4 or later, but ${Eigen3_DIR} has ${Eigen3_VERSION}")
    endif()
endif()

if(NOT TARGET nanoflann::nanoflann)
    find_package(nanoflann CONFIG REQUIRED)
endif()
