// Surfaces on the unit square whose faults are known exactly.
#pragma once

#include "random.hpp"

#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace support {

using faultline::FaultKind;

struct Curve {
    FaultKind kind = FaultKind::jump;
    Points line;            ///< a polyline; a closed one repeats its first vertex
    double faint_ends = 0;  ///< the share of the length, at each end, that is too faint to have to be found
};

struct Surface {
    std::function<double(double, double)> f;
    std::vector<Curve> faults;
};

/// A polyline on point_at(t) for t in [0, 1], fine enough to score a million samples.
template <class Function>
Points trace(const Function& point_at, int vertices = 2001) {
    Points line;
    for (int i = 0; i < vertices; ++i) line.push_back(point_at(double(i) / (vertices - 1)));
    return line;
}

inline Points arc(const Point& centre, double radius, double angle = 2 * pi) {
    return trace([&](double t) -> Point { return centre + radius * Point(std::cos(angle * t), std::sin(angle * t)); });
}

/// The curve x = middle + amplitude sin(2 pi y).
struct Wave {
    double middle = 0.5;
    double amplitude = 0.12;

    [[nodiscard]] double x(double y) const { return middle + amplitude * std::sin(2 * pi * y); }
    [[nodiscard]] Points line(double from = 0, double to = 1) const {
        return trace([&](double t) { return Point(x(from + t * (to - from)), from + t * (to - from)); });
    }
};

/// A rectangle turned by `angle`.
struct Footprint {
    Point centre;
    Point half_size;
    double angle = 0;

    [[nodiscard]] Point along() const { return {std::cos(angle), std::sin(angle)}; }
    [[nodiscard]] Point across() const { return {-std::sin(angle), std::cos(angle)}; }
    [[nodiscard]] bool holds(const Point& p) const {
        return std::abs(along().dot(p - centre)) < half_size.x() && std::abs(across().dot(p - centre)) < half_size.y();
    }
    [[nodiscard]] Points outline() const {
        const Point u = half_size.x() * along();
        const Point v = half_size.y() * across();
        return {centre + u + v, centre - u + v, centre - u - v, centre + u - v, centre + u + v};
    }
};

/// The smooth ground under most of the faults. Its slope stays below 0.75.
inline double hills(double x, double y) {
    return 0.12 * std::cos(4 * x - 1) * std::sin(3 * y + 0.5) + 0.2 * y - 0.1 * x;
}

inline double step(bool raised, double jump) { return raised ? jump : 0; }

/// The test function of Bracco, Davydov, Giannelli and Sestini: a sinusoid, then a quarter of a circle.
inline Surface paper_surface() {
    const Wave wave{0.7, 0.1};
    return {[wave](double x, double y) {
                if (x * x + y * y <= 0.16) return std::sqrt(4 - x * x - y * y) - 2 * std::sqrt(0.99) + 0.1;
                return x - wave.x(y) + 0.3 - step(x > wave.x(y), 0.2);
            },
            {{FaultKind::jump, wave.line()}, {FaultKind::jump, arc({0, 0}, 0.4, pi / 2)}}};
}

/// A step that rises linearly over `ramp_width`, measured along x.
inline Surface wavy_step(double jump = 0.2, double ramp_width = 0) {
    return {[=](double x, double y) {
                const double offset = x - Wave{}.x(y);
                if (ramp_width == 0) return hills(x, y) + step(offset > 0, jump);
                return hills(x, y) + jump * std::clamp(0.5 + offset / ramp_width, 0.0, 1.0);
            },
            {{FaultKind::jump, Wave{}.line()}}};
}

/// Two steps of a staircase: concentric arcs, so that they are `separation` apart all along.
inline Surface twins(double separation = 0.06) {
    const double inner = 0.7 - separation / 2;
    const double outer = 0.7 + separation / 2;
    return {[=](double x, double y) {
                return hills(x, y) + step(std::hypot(x, y) > inner, 0.2) + step(std::hypot(x, y) > outer, 0.2);
            },
            {{FaultKind::jump, arc({0, 0}, inner, pi / 2)}, {FaultKind::jump, arc({0, 0}, outer, pi / 2)}}};
}

inline Surface ring(double radius = 0.3) {
    return {[=](double x, double y) { return hills(x, y) + step(std::hypot(x - 0.52, y - 0.47) < radius, 0.25); },
            {{FaultKind::jump, arc({0.52, 0.47}, radius)}}};
}

/// A flat roof with four corners.
inline Surface building() {
    const Footprint footprint{{0.5, 0.48}, {0.28, 0.17}, 0.4};
    return {[=](double x, double y) {
                return footprint.holds({x, y}) ? 0.9 : hills(x, y);
            },
            {{FaultKind::jump, footprint.outline()}}};
}

/// A fault whose jump dies out at y = 0.15 and at y = 0.85. Its faint ends are below a tenth of the largest jump.
inline Surface fading_tips() {
    const Wave wave{0.5, 0.06};
    return {[wave](double x, double y) {
                const double jump = std::abs(y - 0.5) < 0.35 ? 0.3 * std::pow(std::cos(pi * (y - 0.5) / 0.7), 2) : 0;
                const double offset = x - wave.x(y);
                return hills(x, y) + std::copysign(jump / 2, offset) / (1 + 20 * offset * offset);
            },
            {{FaultKind::jump, wave.line(0.15, 0.85), 0.1}}};
}

/// A straight fault that ends on a wavy one, at (0.5, 0.5).
inline Surface t_junction() {
    return {[](double x, double y) { return hills(x, y) + (x > Wave{}.x(y) ? 0.5 : step(y > 0.35 + 0.3 * x, 0.2)); },
            {{FaultKind::jump, Wave{}.line()}, {FaultKind::jump, {{0, 0.35}, {0.5, 0.5}}}}};
}

/// Two faults that cross at (0.5, 0.5).
inline Surface crossing() {
    return {
        [](double x, double y) { return hills(x, y) + step(x > Wave{}.x(y), 0.45) + step(y > 0.35 + 0.3 * x, 0.2); },
        {{FaultKind::jump, Wave{}.line()}, {FaultKind::jump, {{0, 0.35}, {1, 0.65}}}}};
}

/// A wavy valley, and a ridge along a quarter of a circle.
inline Surface creases() {
    const Wave wave{0.72, 0.08};
    return {
        [wave](double x, double y) { return hills(x, y) + std::abs(x - wave.x(y)) - std::abs(x * x + y * y - 0.25); },
        {{FaultKind::crease, wave.line()}, {FaultKind::crease, arc({0, 0}, 0.5, pi / 2)}}};
}

/// No fault, but a peak and a pit with slopes up to 4.
inline Surface smooth_surface() {
    return {[](double x, double y) {
                const auto bump = [&](double cx, double cy, double width) {
                    return std::exp(-((x - cx) * (x - cx) + (y - cy) * (y - cy)) / (width * width));
                };
                return hills(x, y) + 0.8 * bump(0.3, 0.35, 0.2) - 0.3 * bump(0.7, 0.65, 0.12);
            },
            {}};
}

/// A building of random size, angle and height on each of `side` by `side` plots.
inline Surface town(std::size_t side, std::uint64_t seed) {
    const double plot = 1 / double(side);
    Random random(seed);
    std::vector<Footprint> footprints;
    std::vector<double> roofs;
    std::vector<Curve> walls;
    for (std::size_t row = 0; row < side; ++row) {
        for (std::size_t column = 0; column < side; ++column) {
            const Point centre = plot * Point(double(column) + 0.5, double(row) + 0.5);
            const Point half_size = plot * (Point(0.24, 0.17) + 0.08 * random.point());
            footprints.push_back({centre, half_size, random.uniform(0, pi)});
            roofs.push_back(hills(centre.x(), centre.y()) + random.uniform(0.3, 0.8));
            walls.push_back({FaultKind::jump, footprints.back().outline()});
        }
    }
    return {[=](double x, double y) {
                const auto cell = [&](double u) { return std::size_t(std::clamp(u / plot, 0.0, double(side - 1))); };
                const std::size_t i = cell(y) * side + cell(x);
                return footprints[i].holds({x, y}) ? roofs[i] : hills(x, y);
            },
            std::move(walls)};
}

}  // namespace support
