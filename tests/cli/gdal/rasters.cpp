#include "making.hpp"

namespace cli_test {

TEST_CASE("rasters: every format gives the centres of the valid cells") {
    const auto [driver, name] = GENERATE(table<const char*, std::string>({{"GTiff", "a.tif"},
                                                                          {"netCDF", "a.nc"},
                                                                          {"GSAG", "a.grd"},
                                                                          {"GSBG", "a.grd"},
                                                                          {"GS7BG", "a.grd"},
                                                                          {"AAIGrid", "a.txt"},
                                                                          {"ZMap", "a.dat"},
                                                                          {"EHdr", "a.bil"},
                                                                          {"ENVI", "a.raw"}}));
    CAPTURE(driver);
    const Folder folder;
    const GDALDatasetUniquePtr raster = raster_of(2, {{1.5, -77, 3, 4}});
    raster->GetRasterBand(1)->SetNoDataValue(-77);
    const Table table = read_file(saved(*raster, driver, folder.path(name)), {});
    CHECK(numbers_of(table) == Numbers{1005, 1995, 1.5, 1005, 1985, 3, 1015, 1985, 4});
    CHECK(table.skipped.nodata == 1);
    CHECK(table.warnings.empty());

    saved(*raster_of(50, {Numbers(2500, 1.5)}), driver, folder.path(name));
    const std::string whole = folder.read(name);
    folder.write(name, whole.substr(0, whole.size() / 2));
    CHECK_THROWS_AS(read_file(folder.path(name), {}), DataError);
}

TEST_CASE("rasters: scale and offset and rotation and a mask are applied") {
    const Folder folder;
    const GDALDatasetUniquePtr raster = raster_of(3, {{2, 4, 6}}, GDT_Int16);
    raster->SetGeoTransform(std::array<double, 6>{0, 6, 8, 0, 8, -6}.data());
    GDALRasterBand& band = *raster->GetRasterBand(1);
    band.SetScale(0.25);
    band.SetOffset(100);
    band.SetNoDataValue(6);
    REQUIRE(raster->CreateMaskBand(GMF_PER_DATASET) == CE_None);
    REQUIRE(band.GetMaskBand()->WriteBlock(0, 0, std::array<GByte, 3>{0, 255, 255}.data()) == CE_None);
    CHECK(numbers_of(read_file(saved(*raster, "GTiff", folder.path("a.tif")), {})) == Numbers{13, 9, 101});
}

TEST_CASE("rasters: a band or a variable is chosen as a column") {
    const Folder folder;
    const std::string path =
        saved(*raster_of(2, {{1, 2, 3, 4}, {5, 6, 7, 8}}), GENERATE("GTiff", "netCDF"), folder.path("a"));
    CHECK_THROWS_WITH(read_file(path, {}), ContainsSubstring("--columns") && ContainsSubstring("and2)"));
    CHECK(read_file(path, with_columns({"x", "y", "band2"})).samples.front().f == 5);
    CHECK(read_file(path, with_columns({"1", "2", "3"})).samples.front().f == 1);
    CHECK_THROWS_WITH(read_file(path, with_columns({"y", "x", "3"})), ContainsSubstring("begin with x,y"));
}

TEST_CASE("rasters: a step of a netCDF variable over time is a band and its axes may be degrees") {
    const Folder folder;
    {
        const GDALDatasetUniquePtr file(
            driver_named("netCDF").CreateMultiDimensional(folder.path("a.nc").c_str(), nullptr, nullptr));
        const std::shared_ptr<GDALGroup> group = file->GetRootGroup();
        std::vector<std::shared_ptr<GDALDimension>> axes;
        const auto add_variable = [&](const char* name, const decltype(axes)& over, const Numbers& values) {
            const auto type = GDALExtendedDataType::Create(GDT_Float64);
            std::shared_ptr<GDALMDArray> variable = group->CreateMDArray(name, over, type);
            REQUIRE(variable->Write(std::array<GUInt64, 3>{}.data(), std::array<std::size_t, 3>{2, 2, 2}.data(),
                                    nullptr, nullptr, type, values.data()));
            return variable;
        };
        for (const auto& [name, unit] :
             {std::pair{"time", "days"}, {"lat", "degrees_north"}, {"lon", "degrees_east"}}) {
            axes.push_back(group->CreateDimension(name, "", "", 2));
            add_variable(name, {axes.back()}, {10, 11})->SetUnit(unit);
        }
        add_variable("t", axes, {1, 2, 3, 4, 5, 6, 7, 8});
    }
    const Table table = read_file(folder.path("a.nc"), with_columns({"x", "y", "t_2"}));
    CHECK(numbers_of(table) == Numbers{10, 11, 7, 11, 11, 8, 10, 10, 5, 11, 10, 6});
    CHECK(table.crs.kind == Crs::Kind::geographic);
}

TEST_CASE("rasters: one may be piped in and keeps all the digits of its text") {
    CHECK(numbers_in("ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2\n1234.56789012\n") ==
          Numbers{1, 1, 1234.56789012});
    const Folder folder;
    saved(*raster_of(1, {{7}}), "GTiff", folder.path("a.tif"));
    CHECK(numbers_in(folder.read("a.tif")) == Numbers{1005, 1995, 7});
}

TEST_CASE("rasters: what is amiss with one is named") {
    const Folder folder;
    const std::string path = folder.path("a.tif");
    const GDALDatasetUniquePtr raster = raster_of(2, {{1, 2, -9999, 4}});
    CHECK_THAT(read_file(saved(*raster, "GTiff", path), {}).warnings.at(0), StartsWith("skipped 1 row"));
    ReadOptions options;
    options.scratch.held_bytes = sizeof(Sample);
    CHECK(numbers_of(read_file(path, options)) == numbers_of(read_file(path, {})));
    CHECK(numbers_in(folder.read("a.tif"), options) ==
          numbers_of(read_file(path, {})));  // piped through a scratch file
    const GDALDatasetUniquePtr image(driver_named("MEM").Create("", 2, 2, 1, GDT_Byte, nullptr));
    CHECK_THAT(read_file(saved(*image, "GTiff", path), {}).warnings.at(0), ContainsSubstring("columns and rows"));
    CHECK_THROWS_WITH(read_file(saved(*raster_of(1, {{1}}, GDT_CFloat32), "GTiff", path), {}),
                      ContainsSubstring("complex"));
}

TEST_CASE("rasters: an alpha band of any type hides its cells, also beside a code for no data") {
    const Folder folder;
    const GDALDatasetUniquePtr raster =
        raster_of(3, {{1, 2, 3}, {0, 1, 1}}, GENERATE(GDT_Byte, GDT_Int16, GDT_Float32));
    raster->GetRasterBand(1)->SetNoDataValue(3);
    raster->GetRasterBand(2)->SetColorInterpretation(GCI_AlphaBand);
    CHECK(numbers_of(read_file(saved(*raster, "GTiff", folder.path("a.tif")), {})) == Numbers{1015, 1995, 2});
}

TEST_CASE("rasters: several bands are fields, and a cell needs data in only one") {
    const Folder folder;
    const GDALDatasetUniquePtr raster = raster_of(2, {{1, -5, -5, 4}, {9, 9, 9, 9}, {5, 6, -5, NAN}});
    for (GDALRasterBand* band : raster->GetBands()) band->SetNoDataValue(-5);
    const Table table =
        read_file(saved(*raster, "GTiff", folder.path("a.tif")), with_columns({"x", "y", "band3", "band1"}));
    CHECK(numbers_of(table) == Numbers{1005, 1995, 5, 1, 1015, 1995, 6, lacking, 1015, 1985, lacking, 4});
    CHECK(table.skipped.nodata == 1);
}

}  // namespace cli_test
