# Finds LASzip 3, which installs no CMake package of its own, as the target LASzip::LASzip. LASzip_ROOT names a prefix.
find_path(LASzip_INCLUDE_DIR laszip/laszip_api.h)
find_library(LASzip_LIBRARY NAMES laszip laszip3)
mark_as_advanced(LASzip_INCLUDE_DIR LASzip_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LASzip REQUIRED_VARS LASzip_LIBRARY LASzip_INCLUDE_DIR)

if(LASzip_FOUND AND NOT TARGET LASzip::LASzip)
    add_library(LASzip::LASzip UNKNOWN IMPORTED GLOBAL)
    set_target_properties(LASzip::LASzip PROPERTIES IMPORTED_LOCATION "${LASzip_LIBRARY}"
                                                    INTERFACE_INCLUDE_DIRECTORIES "${LASzip_INCLUDE_DIR}")
endif()
