#include "cli/las_file.hpp"
#include "io/results.hpp"
#include "making.hpp"
#include "output/features.hpp"

#include <faultline/io/detail/measures.hpp>

namespace cli_test {
namespace {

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

TEST_CASE("gis outputs: polygons keep their heights and their system, and a drawing has their rings") {
    const std::string name = GENERATE("a.gpkg", "a.shp", "a.dxf", "a.geojson");
    const Folder folder;
    CHECK(run_with({saved_scarp(folder, "EPSG:28992"), "--polygons", folder.path(name)}).err.empty());
    const GDALDatasetUniquePtr file = opened(folder.path(name));
    OGRLayer& layer = *file->GetLayer(0);
    const OGRFeatureUniquePtr polygon(layer.GetNextFeature());
    REQUIRE(polygon);
    OGREnvelope3D extent;
    polygon->GetGeometryRef()->getEnvelope(&extent);
    CHECK_THAT(extent.MinZ, WithinAbs(10, 0.01));
    CHECK_THAT(extent.MaxZ, WithinAbs(15, 0.01));
    CHECK(polygon->GetGeometryRef()->getGeometryType() == (name == "a.dxf" ? wkbLineString25D : wkbPolygon25D));
    if (name == "a.dxf") return;
    CHECK_THAT(polygon->GetFieldAsDouble("jump"), WithinAbs(5, 0.01));
    REQUIRE(layer.GetSpatialRef() != nullptr);
    CHECK(layer.GetSpatialRef()->IsProjected());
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

TEST_CASE("gis outputs: a grid in bare degrees is placed, also beside a Shapefile of its name") {
    const Folder folder;
    run_with({"-", "--lonlat", "-o", folder.path("a.shp"), "--surface", folder.path("a.asc")}, stepped_survey(1));
    CHECK_THAT(folder.read("a.prj"), ContainsSubstring("WGS_1984"));
}

TEST_CASE("gis outputs: a drawing states the unit of its system, or none") {
    const auto [system, code] =
        GENERATE(table<const char*, std::string>({{"EPSG:28992", "6"}, {"EPSG:2222", "2"}, {"EPSG:2263", "0"}}));
    const Folder folder;
    run_with({saved_scarp(folder, system), "-o", folder.path("a.dxf")});
    const std::string drawing = folder.read("a.dxf");
    CHECK(split(std::string_view(drawing).substr(drawing.find("$INSUNITS"), 40), Delimiter::blanks).at(2) == code);
}

TEST_CASE("gis outputs: a Shapefile holds very small and very large jumps") {
    const double jump = GENERATE(8e-18, 3e25);
    const Folder folder;
    std::string survey;
    for (const Sample& s : table_of(stepped_survey(1)).samples.all())
        survey += faultline::detail::io::concatenated(s.x, ',', s.y, ',', jump * s.f, '\n');
    run_with({"-", "-o", folder.path("a.shp")}, survey);
    const GDALDatasetUniquePtr file = opened(folder.path("a.shp"));
    const OGRFeatureUniquePtr fault(file->GetLayer(0)->GetNextFeature());
    REQUIRE(fault);
    CHECK_THAT(fault->GetFieldAsDouble("jump"), WithinRel(jump, 0.01));
}

TEST_CASE("outputs: each field has a property of its own, whatever it is called") {
    Names names = io_test::awkward_names();
    names.insert(names.end(), {"velocity_x", "velocity_y"});
    const Layer layer = fault_layer(io_test::displacement(names), Geometry::line, {});
    const Folder folder;
    const auto [format, name, last] = GENERATE(table<GisFormat, std::string, std::string>(
        {{GisFormat::geopackage, "a.gpkg", "jump_velocity_y"}, {GisFormat::shapefile, "a.shp", "jump_vel_2"}}));
    Names warnings;
    for (const auto& [extension, bytes] : require_gdal("a test").encode(layer, format, {}, warnings))
        folder.write("a" + extension, bytes);
    const GDALDatasetUniquePtr file = opened(folder.path(name));
    const OGRFeatureUniquePtr feature(file->GetLayer(0)->GetNextFeature());
    CHECK(feature->GetFieldCount() == int(layer.fields.size()));
    CHECK(feature->GetFieldAsDouble("jump_error") == 0.5);
    CHECK(feature->GetFieldAsDouble(last.c_str()) == -4);
    CHECK(feature->GetFieldAsDouble("slip") == 3);
    CHECK(warnings.empty());
}

}  // namespace cli_test
