#include "cli/las_file.hpp"
#include "making.hpp"

#include <faultline/io/detail/measures.hpp>

namespace cli_test {
namespace {

/// 40 by 40 cells in `system`, with a step of 5 along the middle meridian.
std::string saved_scarp(const Folder& folder, const char* system,
                        std::array<double, 6> place = {1000, 10, 0, 2000, 0, -10}) {
    Numbers cells;
    for (int i = 0; i < 1600; ++i) cells.push_back(i % 40 < 20 ? 10 : 15);
    const GDALDatasetUniquePtr raster = raster_of(40, {cells});
    const OGRSpatialReference reference = system_named(system);
    raster->SetSpatialRef(&reference);
    raster->SetGeoTransform(place.data());
    return saved(*raster, "GTiff", folder.path("dem.tif"));
}

GDALDatasetUniquePtr opened(const std::string& path) {
    GDALDatasetUniquePtr file(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR));
    REQUIRE(file);
    return file;
}

constexpr const char* unnamed_system = "+proj=tmerc +lon_0=7.25 +x_0=1234 +ellps=GRS80 +units=m";

}  // namespace

TEST_CASE("gis outputs: the faults overlay their raster") {
    const auto [name, system] = GENERATE(table<std::string, const char*>(
        {{"a.gpkg", "EPSG:28992"}, {"a.gpkg", unnamed_system}, {"a.shp", "EPSG:32631"}, {"a.geojson", "EPSG:28992"}}));
    CAPTURE(name, system);
    const Folder folder;
    CHECK(run_with({saved_scarp(folder, system), "-o", folder.path(name)}).err.empty());
    const GDALDatasetUniquePtr file = opened(folder.path(name));
    OGRLayer& layer = *file->GetLayer(0);
    const OGRSpatialReference expected = system_named(system);
    CHECK(layer.GetSpatialRef()->IsSame(&expected));
    REQUIRE(layer.GetFeatureCount() == 1);
    const OGRFeatureUniquePtr fault(layer.GetNextFeature());
    for (const OGRPoint& vertex : *fault->GetGeometryRef()->toLineString())
        CHECK_THAT(vertex.getX(), WithinAbs(1200, 5));
    CHECK(fault->GetFieldAsString("kind") == std::string("jump"));
    CHECK_THAT(fault->GetFieldAsDouble("jump"), WithinAbs(5, 0.01));
    CHECK_THAT(fault->GetFieldAsDouble("length"), WithinAbs(390, 20));
    for (const std::string measure : faultline::detail::io::measure_names) {
        CHECK(fault->GetFieldIndex(measure.substr(0, name == "a.shp" ? 10 : measure.size()).c_str()) >= 0);
    }
}

TEST_CASE("gis outputs: a raster in degrees is searched in metres and written in degrees") {
    const Folder folder;
    const Outcome outcome =
        run_with({saved_scarp(folder, "EPSG:4326", {5, 0.001, 0, 52, 0, -0.001}), "-o", folder.path("a.gpkg")});
    CHECK_THAT(outcome.out, ContainsSubstring("lengths in metres") && ContainsSubstring("System   EPSG:4326"));
    OGREnvelope extent;
    REQUIRE(opened(folder.path("a.gpkg"))->GetLayer(0)->GetExtent(&extent) == OGRERR_NONE);
    CHECK_THAT(extent.MinX, WithinAbs(5.02, 0.0005));
    CHECK_THAT(extent.MaxY, WithinAbs(52, 0.003));
}

TEST_CASE("gis outputs: breaklines keep their heights") {
    const std::string name = GENERATE("a.gpkg", "a.shp", "a.dxf", "a.geojson");
    const Folder folder;
    CHECK(run_with({saved_scarp(folder, "EPSG:28992"), "--breaklines", folder.path(name)}).err.empty());
    const GDALDatasetUniquePtr file = opened(folder.path(name));
    Names edges;
    for (const OGRFeatureUniquePtr& line : *file->GetLayer(0)) {
        edges.emplace_back(line->GetFieldAsString(name == "a.dxf" ? "Layer" : "edge"));
        CHECK_THAT(line->GetGeometryRef()->toLineString()->getZ(0), WithinAbs(edges.back() == "top" ? 15 : 10, 0.01));
    }
    CHECK(edges == Names{"top", "foot"});
}

TEST_CASE("gis outputs: a Shapefile is replaced with all its parts even by an empty one") {
    const Folder folder;
    const std::string dem = saved_scarp(folder, "EPSG:28992");
    for (int i = 0; i < 2; ++i) CHECK(run_with({dem, "-o", folder.path("dem.shp")}).err.empty());
    folder.write("dem.qix", "an index");
    CHECK(run_with({"-", "--junctions", folder.path("dem.shp")}, "1,2,3\n").err.empty());
    CHECK(opened(folder.path("dem.shp"))->GetLayer(0)->GetFeatureCount() == 0);
    CHECK(folder.files() == 4);  // the raster, and .shp, .shx and .dbf
}

TEST_CASE("gis outputs: neither a part of the input nor a GeoPackage in use is replaced") {
    const Folder folder;
    folder.write("dem.prj", "precious");
    CHECK_THAT(run_with({folder.path("dem.asc"), "-o", folder.path("dem.shp")}).err,
               ContainsSubstring("belongs with it"));
    const std::string sites = folder.path("dem.asc"), table = folder.path("f.csv");
    CHECK_THAT(run_with({"-", "--at", sites, "--surface", table, "-o", folder.path("dem.shp")}).err,
               ContainsSubstring("belongs with it"));
    folder.write("a.gpkg-wal", "changes");
    CHECK_THAT(run_with({"-", "-o", folder.path("a.gpkg")}, "1,2,3\n").err, ContainsSubstring("in use"));
    CHECK(folder.files() == 2);
}

TEST_CASE("gis outputs: a replaced grid does not keep the system of the old one") {
    const Folder folder;
    const Arguments without_system{"-", "--cell", "0.1", "--surface", folder.path("a.asc")};
    folder.write("a.prj", "of another file");
    REQUIRE(run_with(without_system, stepped_survey(2)).status == ExitStatus::success);
    CHECK(folder.read("a.prj") == "of another file");

    run_with({saved_scarp(folder, "EPSG:28992"), "--surface", folder.path("a.asc")});
    CHECK_THAT(folder.read("a.prj"), ContainsSubstring("Amersfoort"));
    REQUIRE(run_with(without_system, stepped_survey(2)).status == ExitStatus::success);
    CHECK(folder.files() == 2);  // the raster and the grid
}

TEST_CASE("systems: sites in another one than the samples are refused") {
    const Folder folder;
    const std::string dem = saved_scarp(folder, "EPSG:28992");
    const auto at_its_cells = [&](const char* crs) {
        return run_with({"-", "--crs", crs, "--at", dem, "--surface", folder.path("f.csv")}, stepped_survey(2));
    };
    CHECK_THAT(at_its_cells("EPSG:32631").err, ContainsSubstring("dem.tif: the sites are in EPSG:28992"));
    CHECK(at_its_cells("EPSG:28992").status == ExitStatus::success);
}

TEST_CASE("systems: flags that contradict the input are refused") {
    const Folder folder;
    const std::string dem = saved_scarp(folder, GENERATE(as<std::string>{}, "EPSG:28992", unnamed_system).c_str());
    CHECK_THAT(run_with({dem, "--crs", "EPSG:32631"}).err, ContainsSubstring("contradicts"));
    CHECK_THAT(run_with({dem, "--crs", "EPSG:4326"}).err, ContainsSubstring("contradicts"));
    CHECK_THAT(run_with({dem, "--lonlat"}).err, ContainsSubstring("contradicts"));
    CHECK(run_with({"-", "--crs", "EPSG:28992"}, "lon,lat,z\n5,52,1\n").status == ExitStatus::bad_data);
    CHECK(run_with({"-", "--crs", "EPSG:28992", "--lonlat"}, "5,52,1\n").status == ExitStatus::bad_data);
}

TEST_CASE("systems: one may be named again or with heights and an unknown one is only passed on") {
    const Folder folder;
    CHECK(run_with({saved_scarp(folder, "EPSG:28992"), "--crs", GENERATE("epsg:28992", "EPSG:7415")}).err.empty());
    CHECK(run_with({"-", "--crs", "SITE:7", "-o", folder.path("a.geojson")}, "1,2,3\n").status == ExitStatus::success);
    CHECK_THAT(folder.read("a.geojson"), ContainsSubstring("SITE::7"));
    CHECK_THAT(run_with({"-", "--crs", "SITE:7", "-o", folder.path("a.gpkg")}, "1,2,3\n").err,
               ContainsSubstring("no definition"));
}

TEST_CASE("systems: LAS gives one by WKT or by keys of its own") {
    const std::string wkt = require_gdal("a test").crs_named("EPSG:32631").wkt;
    CHECK(table_of(LasFile{4, 6, {}, {{2112, wkt + '\0'}}}.bytes()).crs.name == "EPSG:32631");

    const std::string keys = geo_keys({{1024, 0, 1, 1},  // projected,
                                       {2048, 0, 1, 4326},
                                       {3072, 0, 1, 32767},    // in a system of its own:
                                       {3075, 0, 1, 1},        // transverse Mercator,
                                       {3076, 0, 1, 9002},     // in feet,
                                       {3080, 34736, 1, 0}});  // about this meridian
    const Crs crs = table_of(LasFile{2, 0, {{34735, keys}, {34736, little_endian(7.25)}}, {}}.bytes()).crs;
    CHECK_THAT(crs.wkt, ContainsSubstring("7.25") && ContainsSubstring("foot"));
}

TEST_CASE("gis outputs: the surface of a raster is that raster, in its system") {
    const std::string name = GENERATE("a.tif", "a.nc", "a.asc");
    const auto [system, step] = GENERATE(table<const char*, double>({{"EPSG:28992", 10}, {"EPSG:4326", 0.01}}));
    CAPTURE(name, system);
    const Folder folder;
    const std::array<double, 6> place{5, step, 0, 50, 0, -step};
    const std::string input = saved_scarp(folder, system, place);
    CHECK(run_with({input, "--surface", folder.path(name)}).err.empty());
    const Table before = read_file(input, {}), after = read_file(folder.path(name), {});
    CHECK(after.crs.kind == before.crs.kind);
    if (after.crs.kind == Crs::Kind::projected) CHECK(after.crs.name == system);
    CHECK_THAT(numbers_of(after), Catch::Matchers::Approx(numbers_of(before)).epsilon(1e-9));
}

TEST_CASE("gis outputs: the cells of a grid are the surface at their centres, or have no data") {
    const std::string name = GENERATE("a.tif", "a.nc", "a.asc");
    const Folder folder;
    std::string triangle;
    for (int x = 0; x <= 10; ++x) {
        for (int y = 0; y <= x; ++y) triangle += faultline::detail::io::concatenated(x, ',', y, ',', x - 3 * y, '\n');
    }
    run_with({"-", "--cell", "0.5", "--surface", folder.path(name)}, triangle);
    const Table grid = read_file(folder.path(name), {});
    CHECK(grid.crs.kind == Crs::Kind::unknown);
    CHECK(grid.samples.size() == 21 * 22 / 2);
    for (const Sample& cell : grid.samples.all()) CHECK_THAT(cell.f, WithinAbs(cell.x - 3 * cell.y, 1e-9));
}

}  // namespace cli_test
