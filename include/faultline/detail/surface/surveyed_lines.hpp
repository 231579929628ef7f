// Lines with heights, which become exact samples, close together along creases.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/breaks.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/detail/surface/requirements.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/frame.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// In the frame of a cloud that holds their vertices. The cloud must outlive them.
class SurveyedLines {
public:
    template <class Scalar>
    SurveyedLines(const std::vector<SurveyedLine<Scalar>>& lines, const PointCloud& cloud, const Frame& frame)
        : cloud_(cloud), frame_(frame) {
        constexpr double longest = 0.15;  // in h, of a part: the surface then keeps to a thousandth of the local relief
        Segments parts;
        for (std::size_t n = 0; n < lines.size(); ++n) {
            const std::vector<Vec> vertices = in_frame(lines[n].points, frame);
            const auto height = [&](std::size_t k) { return double(lines[n].heights[k] / frame.value_unit); };
            for (std::size_t k = 1; k < vertices.size(); ++k) {
                append_in_parts(parts, {vertices[k - 1], vertices[k], {edges_.size()}, 0, 1}, cloud, longest);
                edges_.push_back({n, height(k - 1), cloud.period().beside(height(k), height(k - 1))});
            }
        }
        parts_ = SegmentIndex(std::move(parts), cloud.spacing());
        require_one_height_where_they_meet();
    }

    /// The points between the vertices, in the units of the input.
    template <class Real>
    [[nodiscard]] std::vector<Row<Real>> rows() const {
        std::vector<Row<Real>> rows;
        for (const Segment& part : parts_.all()) {
            if (part.arc_from == 0) continue;
            const Point<Real> site = frame_.to_input<Real>(part.from);
            rows.push_back({site.x(), site.y(), Real(frame_.value_unit * cloud_.period().wrapped(height_at(part, 0)))});
        }
        return rows;
    }

    /// Which samples of the cloud lie on a line, and so give way to it. Without smoothing, they must agree with it.
    [[nodiscard]] std::vector<bool> samples_on_them(Smoothing smoothing) const {
        std::vector<bool> is_on(cloud_.size());
        Found found;
        for (const Segment& part : parts_.all()) {
            const double reach = on_a_line * part.length();
            cloud_.search().within(part.at(0.5), part.length() / 2 + reach, found);
            for (const auto& neighbour : found) {
                const Vec site = cloud_.site(neighbour.index);
                if (part.squared_distance(site) > square(reach)) continue;
                is_on[neighbour.index] = true;
                const double value = cloud_.value(neighbour.index), height = height_at(part, part.foot(site));
                if (smoothing == Smoothing::none && differ(value, height)) {
                    refuse("the sample at ", place(site), " has the value ", value * frame_.value_unit, ", but ",
                           name(part), " passes it at the height ", height * frame_.value_unit,
                           ", and without smoothing the surface must meet both");
                }
            }
        }
        return is_on;
    }

private:
    /// Between two vertices. The arc of its parts runs from 0 to 1.
    struct Edge {
        std::size_t line;
        double from, to;  ///< heights
    };

    [[nodiscard]] double height_at(const Segment& part, double t) const {
        const Edge& edge = edges_[part.curve.number];
        return mix(edge.from, edge.to, mix(part.arc_from, part.arc_to, t));
    }

    [[nodiscard]] bool differ(double a, double b) const {
        constexpr double tolerance =
            1e-3;  // of the range of f: heights are rounded, and so are the places of crossings
        return std::abs(cloud_.period().beside(a, b) - b) > tolerance * cloud_.relief() + least_rounding * std::abs(b);
    }

    [[nodiscard]] std::string name(const Segment& part) const {
        return "through[" + std::to_string(edges_[part.curve.number].line) + "]";
    }
    [[nodiscard]] std::string place(Vec point) const { return spelled(frame_.to_input<double>(point)); }

    void require_one_height_where_they_meet() const {
        Found found;
        for (const Segment& part : parts_.all()) {
            for (const std::size_t k : parts_.in({part.at(0.5), part.length()}, found)) {
                const Segment& other = parts_.all()[k];
                const auto crossing = meeting({part.from, part.to - part.from}, {other.from, other.to - other.from});
                for (const double t : {0.0, 1.0, crossing ? std::clamp(crossing->on_first, 0.0, 1.0) : 0}) {
                    const Vec point = part.at(t);
                    const double own = height_at(part, t), theirs = height_at(other, other.foot(point));
                    if (other.squared_distance(point) > square(least_rounding * cloud_.spacing()) ||
                        !differ(own, theirs))
                        continue;
                    refuse(name(part), " and ", name(other), " meet at ", place(point), " with different heights, ",
                           own * frame_.value_unit, " and ", theirs * frame_.value_unit);
                }
            }
        }
    }

    static constexpr double least_rounding = 1e-6;  // relative: that of single precision

    const PointCloud& cloud_;
    Frame frame_;
    std::vector<Edge> edges_;
    SegmentIndex parts_;
};

}  // namespace faultline::detail::surface
