#include "results.hpp"

#include <faultline/io/breaklines.hpp>
#include <faultline/io/crs_name.hpp>
#include <faultline/io/features.hpp>
#include <faultline/io/surface_svg.hpp>

namespace io_test {
namespace {

TEST_CASE("the vertices and the properties of a fault are there for other formats") {
    Result<double> result = displacement();
    const std::vector<std::string> names = property_names(result);
    const std::vector<double> properties = properties_of(result.faults[0], result);
    REQUIRE(names.size() == properties.size());
    CHECK((names.front() == "length" && names.back() == "slip"));
    CHECK(properties.front() == Approx(2));
    CHECK(properties.back() == 3);
    const FaultVertex<double> last = vertices_of(result.faults[0], result).back();
    CHECK(last.position == Point<double>(2, 0));
    CHECK(std::vector{last.left, last.right, last.middle, last.jump, last.jump_error, last.uncertainty} ==
          std::vector{3.0, 0.0, 1.5, 5.0, 0.5, 0.125});
    result.period = 4;
    CHECK(vertices_of(result.faults[0], result).back().middle == 3.5);  // the short way round
}

TEST_CASE("a jump has a ring through its top and its foot, and a crease none") {
    Result<double> result = displacement();
    const auto rings = cut_off_rings(result.faults[0], result);
    REQUIRE(rings.size() == 1);
    CHECK(rings[0].heights == std::vector<double>{0, 0, 0, 3, 3, 3, 0});
    CHECK(rings[0].points.front().y() < 0);
    result.faults[0].kind = FaultKind::crease;
    CHECK(cut_off_rings(result.faults[0], result).empty());
}

TEST_CASE("the name of a reference system is taken apart") {
    CHECK(parse_crs("epsg:28992").urn() == "urn:ogc:def:crs:EPSG::28992");
    CHECK(parse_crs("EPSG:26910+5703").urn() == "urn:ogc:def:crs,crs:EPSG::26910,crs:EPSG::5703");
    CHECK(parse_crs("EPSG:4326").is_epsg_4326());
    CHECK(!parse_crs("EPSG:4326+5703").is_epsg_4326());
    CHECK_THROWS_WITH(parse_crs("28992"), ContainsSubstring("AUTHORITY:CODE"));
}

TEST_CASE("a surface is drawn from its values on the grid of the page") {
    SvgPanel<double> panel;
    panel.title = "A plain";
    panel.sites = {{0, 0}, {20, 10}};
    const Grid<double> grid = surface_svg_grid(panel);
    const Point<double> last = grid.node(grid.rows - 1, grid.columns - 1);
    CHECK((grid.origin.x() < 0 && grid.origin.y() > 10 && last.x() > 20 && last.y() < 0));
    const auto picture_of = [&](Eigen::Index rows, double value) {
        std::ostringstream out;
        write_surface_svg(out, panel, Surface<double>::Raster::Constant(rows, grid.columns, value),
                          Eigen::Vector3d(0, NAN, 700));
        return out.str();
    };
    CHECK_THAT(picture_of(grid.rows, 1), ContainsSubstring("A plain") && ContainsSubstring(">600<"));
    CHECK(picture_of(grid.rows, 1) != picture_of(grid.rows, 500));
    CHECK_THROWS_WITH(picture_of(3, 1), ContainsSubstring("of surface_svg_grid, but has 3"));
}

}  // namespace
}  // namespace io_test
