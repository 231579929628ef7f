// Inputs made with GDAL.
#pragma once

#include "cli/folder.hpp"
#include "cli/running.hpp"
#include "gdal/gdal.hpp"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <array>

namespace cli_test {

inline GDALDriver& driver_named(const char* name) {
    require_gdal("a test");  // which registers the drivers
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(name);
    REQUIRE(driver != nullptr);
    return *driver;
}

inline OGRSpatialReference system_named(const char* definition) {
    OGRSpatialReference system;
    REQUIRE(system.SetFromUserInput(definition) == OGRERR_NONE);
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

/// A raster in memory, with its north-western corner at (1000, 2000) and cells of 10. Each band is a list of cells.
inline GDALDatasetUniquePtr raster_of(int width, std::vector<Numbers> bands, GDALDataType type = GDT_Float32) {
    const int height = static_cast<int>(bands[0].size()) / width;
    GDALDatasetUniquePtr raster(
        driver_named("MEM").Create("", width, height, static_cast<int>(bands.size()), type, nullptr));
    raster->SetGeoTransform(std::array<double, 6>{1000, 10, 0, 2000, 0, -10}.data());
    int number = 0;
    for (Numbers& cells : bands) {
        REQUIRE(raster->GetRasterBand(++number)->RasterIO(GF_Write, 0, 0, width, height, cells.data(), width, height,
                                                          GDT_Float64, 0, 0, nullptr) == CE_None);
    }
    return raster;
}

/// Returns `path`.
inline std::string saved(GDALDataset& raster, const char* driver, const std::string& path) {
    REQUIRE(
        GDALDatasetUniquePtr(driver_named(driver).CreateCopy(path.c_str(), &raster, FALSE, nullptr, nullptr, nullptr)));
    return path;
}

}  // namespace cli_test
