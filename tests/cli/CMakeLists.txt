file(GLOB sources CONFIGURE_DEPENDS *.cpp)
faultline_add_test(faultline_cli_tests SOURCES ${sources} LIBRARIES faultline_cli_core)

# A program of its own, since it links GDAL to make its inputs and to read its outputs back.
if(TARGET faultline_gdal)
    find_package(GDAL CONFIG REQUIRED)
    file(GLOB sources CONFIGURE_DEPENDS gdal/*.cpp)
    faultline_add_test(faultline_gdal_tests SOURCES ${sources} LIBRARIES faultline_cli_core GDAL::GDAL)
endif()
