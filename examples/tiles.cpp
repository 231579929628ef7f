// Searches and grids in tiles a survey that is never held in one array: a plateau on a slope, read from a formula.
#include <faultline/tiled_surface.hpp>
#include <faultline/tiles.hpp>

#include <cmath>
#include <cstddef>
#include <iostream>

int main() {
    constexpr std::size_t side = 200;
    faultline::SampleSource<double> samples;
    samples.count = side * side;
    samples.read = [](std::size_t begin, std::size_t end, double* to) {  // a real one would read a file
        for (std::size_t i = begin; i < end; ++i) {
            const std::size_t row = i / side, column = i % side;
            const auto x = double(column), y = double(row);
            *to++ = x;
            *to++ = y;
            *to++ = 0.01 * x + (std::hypot(x - 100, y - 100) < 60 ? 1 : 0);
        }
    };

    faultline::SoloTeam team;  // or a faultline::MpiTeam, with each rank's own samples
    faultline::Tiles tiles;
    tiles.side = 100;
    tiles.row_results = faultline::RowResults::skipped;
    const auto found = faultline::detect_in_tiles(team, samples, {}, tiles);

    const faultline::TiledSurface<double> surface(team, found.samples, found.result);
    const faultline::Grid<double> section{{5, 100}, {10, 10}, 20, 1};
    const auto answers = surface.evaluate({faultline::SurfaceQuery(section)}, 0.5);

    if (!team.is_first()) return 0;
    for (const auto& fault : found.result.faults)
        std::cout << "A fault of length " << fault.length() << " was found in " << found.tiles << " tiles\n";
    std::cout << "Along y = 100 the surface is " << answers.values[0] << '\n';
    std::cout << "It has " << answers.contours.size() << " pieces of contour\n";
}
