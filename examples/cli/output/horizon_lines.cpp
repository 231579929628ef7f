#include "output/horizon_lines.hpp"

#include "input/irap_format.hpp"
#include "output/fortran_number.hpp"
#include "output/put.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// Some readers end a line at any coordinate of 999, as a contour may well have.
std::string irap_coordinate(double value) {
    constexpr double beside_the_end = 999.0001;  // which single precision tells from it
    return with_point(value == irap::line_end ? beside_the_end : value);
}

std::string right_aligned(const std::string& text, std::size_t width) {
    return std::string(width - (std::min)(width, text.size()), ' ') + text;
}

}  // namespace

void write_irap_lines(std::ostream& out, const Layer& layer) {
    const std::string end = with_point(irap::line_end);
    for_each_line(layer, [&](const Feature&, const Polyline& line) {
        for (const Vertex& vertex : line) {
            put(out, irap_coordinate(vertex.x), ' ', irap_coordinate(vertex.y), ' ',
                irap_coordinate(std::isfinite(vertex.z) ? vertex.z : 0), '\n');
        }
        put(out, end, ' ', end, ' ', end, '\n');
    });
}

void write_zmap_lines(std::ostream& out, const Layer& layer) {
    constexpr std::size_t real_width = longest_with_point + 1, number_width = 8;
    static_assert(real_width == 24, "the header gives the columns");
    // As long as the header of RMS, since xtgeo skips sixteen lines without reading them.
    put(out, "!\n! The ", layer.name, " from faultline, as ZMAP+ lines.\n!\n!\n!\n!\n!\n!\n!\n!\n");
    put(out, '@', layer.name, ", DATA, 80, 1\n",
        "X (EASTING) , 1,  1, 1,  1, 24,, 1.0E+30,,, 4, 0\n"
        "Y (NORTHING), 2,  2, 1, 25, 48,, 1.0E+30,,, 4, 0\n"
        "Z VALUE     , 3,  3, 1, 49, 72,, 1.0E+30,,, 4, 0\n"
        "SEG I.D.    , 4, 35, 1, 73, 80,, 1.0E+30,,, 0, 0\n@\n");
    std::size_t number = 0;
    for_each_line(layer, [&](const Feature&, const Polyline& line) {
        const std::string segment = right_aligned(std::to_string(++number), number_width);
        for (const Vertex& vertex : line) {
            for (const double value : {vertex.x, vertex.y, vertex.z})
                put(out, right_aligned(std::isfinite(value) ? with_point(value) : "1.0E+30", real_width));
            put(out, segment, '\n');
        }
    });
}

}  // namespace faultline::cli
