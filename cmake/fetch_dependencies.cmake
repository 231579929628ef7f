# For pip, whose users expect it to bring what a build needs: downloads Eigen and nanoflann if they are not installed.
# No other route includes this file.

set(FAULTLINE_EIGEN_URL "https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.bz2"
    CACHE STRING "The archive of Eigen 3.4.0")
set(FAULTLINE_NANOFLANN_URL "https://github.com/jlblancoc/nanoflann/archive/v1.4.3.tar.gz"
    CACHE STRING "The archive of nanoflann 1.4.3")

# Only the headers are used, so nothing in the archive is run. `folder` holds them, within it.
function(faultline_fetch_headers target name url_variable sha256 folder)
    set(url "${${url_variable}}")
    set(place "${PROJECT_BINARY_DIR}/fetched")
    if(NOT IS_DIRECTORY "${place}/${folder}")
        message(STATUS "Fetching ${name} from ${url}")
        set(archive "${place}/${name}.archive")
        file(DOWNLOAD "${url}" "${archive}" STATUS status TLS_VERIFY ON INACTIVITY_TIMEOUT 60)
        list(POP_FRONT status code problem)
        if(code EQUAL 0)
            file(SHA256 "${archive}" found)
            set(problem "its SHA-256 is ${found}, not ${sha256}")
        endif()
        if(NOT found STREQUAL sha256)
            message(FATAL_ERROR "${name} is not installed, and could not be fetched from ${url}: ${problem}. Install "
                                "it, or give pip a copy of that archive with -C cmake.define.${url_variable}=URL")
        endif()
        file(ARCHIVE_EXTRACT INPUT "${archive}" DESTINATION "${place}")
    endif()
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE "${place}/${folder}")
endfunction()

find_package(Threads REQUIRED)  # first, as in find_dependencies.cmake

# Each version of Eigen answers only to its own major number. One that is too old is passed over.
find_package(Eigen3 3.4 CONFIG QUIET)
if(NOT Eigen3_FOUND)
    find_package(Eigen3 5 CONFIG QUIET)
endif()
if(NOT Eigen3_FOUND)
    faultline_fetch_headers(Eigen3::Eigen Eigen FAULTLINE_EIGEN_URL
                            b4c198460eba6f28d34894e3a5710998818515104d6e74e5cc331ce31e46e626 eigen-3.4.0)
endif()

find_package(nanoflann 1.4 CONFIG QUIET)
if(NOT nanoflann_FOUND)
    faultline_fetch_headers(nanoflann::nanoflann nanoflann FAULTLINE_NANOFLANN_URL
                            cbcecf22bec528a8673a113ee9b0e134f91f1f96be57e913fa1f74e98e4449fa nanoflann-1.4.3/include)
endif()
