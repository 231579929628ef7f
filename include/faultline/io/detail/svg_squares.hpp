// A grid of coloured squares as SVG paths, of bounded size.
#pragma once

#include <faultline/io/detail/svg_colours.hpp>
#include <faultline/io/detail/svg_grid.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <unordered_map>
#include <vector>

namespace faultline::detail::io {

/// For each square of a grid; none where it is blank.
using SquareColours = std::vector<std::optional<Rgb>>;

/// Squares of one colour, side by side.
struct ColourRun {
    int column = 0;
    int row = 0;
    int length = 0;
};

/// All the runs of one colour.
struct ColourRuns {
    Rgb colour;
    std::vector<ColourRun> runs;
};

/// Rounds the channels to multiples of `step`. Gives up if that leaves too many colours.
inline std::optional<std::vector<ColourRuns>> runs_by_colour(SquareColours colours, const PageGrid& grid, int step) {
    constexpr std::size_t most_colours = 16000;  // each is a path, which takes 30 bytes
    for (std::optional<Rgb>& colour : colours) {
        if (!colour) continue;
        for (int& channel : *colour) channel = (std::min)((channel + step / 2) / step * step, 255);
    }
    std::vector<ColourRuns> groups;
    std::unordered_map<int, std::size_t> group_of;
    const auto columns = int(grid.columns);
    for (int row = 0; row < int(grid.rows); ++row) {
        const auto first = colours.begin() + row * columns;
        for (int column = 0, end = 0; column < columns; column = end) {
            const std::optional<Rgb>& colour = first[column];
            while (end < columns && first[end] == colour) ++end;
            if (!colour) continue;
            const auto [red, green, blue] = *colour;
            const auto [entry, is_new] = group_of.try_emplace((red * 256 + green) * 256 + blue, groups.size());
            if (is_new) groups.push_back({*colour, {}});
            groups[entry->second].runs.push_back({column, row, end - column});
        }
        if (groups.size() > most_colours) return std::nullopt;
    }
    return groups;
}

/// A run is a stroke of at most 12 bytes a square, so a plot of 400 by 400 squares takes at most 2.4 MB.
inline void draw_squares(std::ostream& out, const PageGrid& grid, const SquareColours& colours) {
    constexpr int finest_step = 2;  // of 255: less than from one level of the colour bar to the next
    std::optional<std::vector<ColourRuns>> groups;
    for (int step = finest_step; !groups; step *= 2) groups = runs_by_colour(colours, grid, step);
    put(out, R"(<g stroke-linecap="butt" shape-rendering="crispEdges" transform="translate()", grid.corner.x, ' ',
        grid.corner.y + grid.square / 2, ") scale(", grid.square, ")\">\n");
    for (const ColourRuns& group : *groups) {
        std::string data;
        ColourRun last;
        for (const ColourRun& run : group.runs) {
            data += concatenated('m', run.column - last.column - last.length, ' ', run.row - last.row, 'h', run.length);
            last = run;
        }
        put(out, "<path stroke=\"", hex_of(group.colour), "\" d=\"", data, "\"/>\n");
    }
    put(out, "</g>\n");
}

}  // namespace faultline::detail::io
