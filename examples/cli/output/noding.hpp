// Makes lines meet only at vertices that they share, by iterated snap rounding.
#pragma once

#include "output/layer.hpp"

#include <faultline/point.hpp>

#include <optional>
#include <vector>

namespace faultline::cli {

inline Point<double> plan_of(const Vertex& vertex) { return {vertex.x, vertex.y}; }

/// Twice the area of the triangle from the origin, which is positive if b lies to the left of a.
inline double wedge(const Point<double>& a, const Point<double>& b) { return a.x() * b.y() - a.y() * b.x(); }

/// A lattice that is far finer than the lines, and far coarser than the rounding of any format. Its cells are powers
/// of two, so what holds of whole numbers of cells holds exactly of the coordinates that are written.
class SnapGrid {
public:
    /// A unit of y is as long as `aspect` units of x.
    SnapGrid(const std::vector<Polyline>& lines, double aspect);

    /// Into whole numbers of cells.
    void snap(Polyline& line) const;
    /// From those back to coordinates.
    void restore(Polyline& line) const;

private:
    int x_exponent_ = 0, y_exponent_ = 0;
};

/// With a period, heights lie from `start` up to a period more, and their means are taken the short way round.
struct HeightRange {
    std::optional<double> period = {};
    double start = 0;
};

/// Gives snapped lines a common vertex wherever they cross or touch, themselves too, and each place one height: the
/// mean of those that meet there. No vertex follows itself, so a line may be left with only one.
/// A detour is under a cell wide and seldom meets anything, so a few rounds do. Throws DataError if they do not.
void node(std::vector<Polyline>& lines, const HeightRange& heights = {}, int most_rounds = 64);

}  // namespace faultline::cli
