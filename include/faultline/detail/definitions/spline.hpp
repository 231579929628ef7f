// The CubicSpline: lays its pieces, solves for their slopes, and evaluates them.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/spline/closest.hpp>
#include <faultline/detail/spline/cubic_piece.hpp>
#include <faultline/detail/spline/simplify.hpp>
#include <faultline/detail/spline/spline_slopes.hpp>
#include <faultline/point.hpp>
#include <faultline/spline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline {

template <class Scalar>
CubicSpline<Scalar>::CubicSpline(Points<Scalar> points, Closure closure, const std::vector<std::size_t>& corners,
                                 Scalar aspect)
    : closure_(closure), aspect_(aspect), points_(points), corners_(corners) {
    detail::require_positive("aspect", aspect);
    for (Point<Scalar>& point : points) point.y() *= aspect;
    const std::size_t given = points.size();
    if (closed() && given > 0) points.push_back(Point<Scalar>(points.front()));
    const std::vector<std::size_t> node_of = lay_pieces(points);
    node_of_point_.assign(node_of.begin(), node_of.begin() + std::ptrdiff_t(given));
    for (const std::size_t corner : corners) {
        if (corner >= given) detail::refuse("corners must be less than ", given, ", but one is ", corner);
        if (closed() || node_of[corner] < pieces_.size()) pieces_[node_of[corner] % pieces_.size()].corner = true;
    }
    fit_slopes();
    lengths_.push_back(0);
    for (const Piece& piece : pieces_) lengths_.push_back(lengths_.back() + Wide(piece.arc_length()));
    length_ = Scalar(lengths_.back());
}

template <class Scalar>
Point<Scalar> CubicSpline<Scalar>::operator()(Scalar t) const {
    const Place place = locate(t);
    return unstretched(pieces_[place.piece].at(place.u));
}

template <class Scalar>
Point<Scalar> CubicSpline<Scalar>::tangent(Scalar t) const {
    const Place place = locate(t);
    const Point<Scalar> velocity = pieces_[place.piece].velocity(place.u);
    const Point<Scalar> direction =
        unstretched(Piece::is_cusp(velocity) ? pieces_[place.piece].chord.direction : velocity);
    return direction / std::hypot(direction.x(), direction.y());
}

template <class Scalar>
Scalar CubicSpline<Scalar>::knot(std::size_t i) const {
    if (i >= node_of_point_.size()) detail::refuse("i must be less than ", node_of_point_.size(), ", but is ", i);
    return knots_[node_of_point_[i]];
}

template <class Scalar>
Points<Scalar> CubicSpline<Scalar>::polyline(Scalar tolerance) const {
    constexpr Scalar finest = Scalar(1e-12);    // of the length: a million vertices on a circle
    constexpr Scalar sampling = Scalar(0.125);  // the share of the tolerance spent before thinning
    detail::require_positive("tolerance", tolerance);
    if (tolerance / length_ < finest) {
        detail::refuse("tolerance must be at least ", finest * length_, " for this curve, but is ", tolerance);
    }
    tolerance = (std::min)(tolerance, length_);
    Points<Scalar> vertices{pieces_.front().from};
    Points<Scalar> dense = vertices;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
        const std::size_t steps = pieces_[i].steps_for(sampling * tolerance);
        for (std::size_t k = 1; k <= steps; ++k) dense.push_back(pieces_[i].at(Scalar(k) / Scalar(steps)));
        if (i + 1 < pieces_.size() && !pieces_[i + 1].corner) continue;
        const bool loop = dense.front() == dense.back();  // which must not collapse to less than a triangle
        detail::append_simplified(dense, (1 - sampling) * tolerance, (dense.size() - 1) / (loop ? 3 : 1), vertices);
        dense.assign(1, pieces_[i].to);
    }
    for (Point<Scalar>& vertex : vertices) vertex = unstretched(vertex);
    return vertices;
}

template <class Scalar>
Scalar CubicSpline<Scalar>::curvature(Scalar t) const {
    const Place place = locate(t);
    return pieces_[place.piece].curvature(place.u);
}

template <class Scalar>
ClosestPoint<Scalar> CubicSpline<Scalar>::closest(const Point<Scalar>& point) const {
    if (!point.allFinite()) detail::refuse("point must be finite, but is (", point.x(), ", ", point.y(), ")");
    const Point<Wide> stretched(Wide(point.x()), Wide(point.y()) * Wide(aspect_));
    const auto seen = [&](std::size_t i) { return detail::PieceFromPoint<Wide>(pieces_[i], stretched); };
    std::vector<Wide> least(pieces_.size());
    for (std::size_t i = 0; i < least.size(); ++i) least[i] = seen(i).least_distance();
    // The most promising piece rules out nearly all the others.
    auto piece = std::size_t(std::min_element(least.begin(), least.end()) - least.begin());
    detail::Approach<Wide> best = seen(piece).closest();
    for (std::size_t i = 0, first = piece; i < least.size(); ++i) {
        if (i == first || !(least[i] < best.distance)) continue;
        const detail::Approach<Wide> approach = seen(i).closest();
        if (!(approach.distance < best.distance)) continue;
        best = approach;
        piece = i;
    }
    const Place place{piece, Scalar(best.u)};
    return {t_of(place), unstretched(pieces_[piece].at(place.u)), Scalar(best.distance)};
}

template <class Scalar>
Scalar CubicSpline<Scalar>::length_to(Scalar t) const {
    const Place place = locate(t);
    return Scalar(lengths_[place.piece] + Wide(pieces_[place.piece].arc_length(place.u)));
}

template <class Scalar>
Scalar CubicSpline<Scalar>::t_at_length(Scalar length) const {
    if (!std::isfinite(length)) detail::refuse("length must be finite, but is ", length);
    if (closed() && (length < 0 || length > length_)) length -= length_ * std::floor(length / length_);
    return length >= length_ ? 1 : t_of(locate_length(Wide((std::max)(length, Scalar(0)))));
}

template <class Scalar>
Points<Scalar> CubicSpline<Scalar>::evenly_spaced(std::size_t count) const {
    if (count < 2) detail::refuse("count must be at least 2, but is ", count);
    Points<Scalar> points(count, unstretched(pieces_.back().to));
    for (std::size_t k = 0; k + 1 < count; ++k) {
        const Place place = locate_length(lengths_.back() * (Wide(k) / Wide(count - 1)));
        points[k] = unstretched(pieces_[place.piece].at(place.u));
    }
    return points;
}

template <class Scalar>
std::vector<std::size_t> CubicSpline<Scalar>::lay_pieces(const Points<Scalar>& points) {
    const auto distance = [](const Point<Scalar>& a, const Point<Scalar>& b) {
        return std::hypot(b.x() - a.x(), b.y() - a.y());
    };
    detail::require_finite_points("points", points);
    Wide total = 0;
    for (std::size_t i = 1; i < points.size(); ++i) total += Wide(distance(points[i - 1], points[i]));
    if (!(total > 0)) detail::refuse("points must hold two that differ, but has ", points.empty() ? 0 : 1);
    detail::require_positive("the length of points", Scalar(total));

    std::vector<std::size_t> node_of(points.size(), 0);
    Point<Scalar> from = points.front();
    Wide covered = 0;
    knots_.push_back(0);
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Scalar chord = distance(from, points[i]);
        if (chord / Scalar(total) > epsilon) {  // t could not resolve a shorter step
            pieces_.push_back({from, points[i], {(points[i] - from) / chord, chord}});
            covered += Wide(chord);
            knots_.push_back(Scalar(covered / total));
            from = points[i];
        }
        node_of[i] = pieces_.size();
    }
    if (pieces_.empty()) detail::refuse("points must spread further than rounding, but ", points.size(), " do not");
    pieces_.back().to = points.back();
    knots_.back() = 1;
    return node_of;
}

template <class Scalar>
void CubicSpline<Scalar>::fit_slopes() {
    const std::size_t n = pieces_.size();
    std::size_t start = 0;
    while (closed() && start < n && !pieces_[start].corner) ++start;
    const bool periodic = start == n;
    std::vector<detail::Chord<Scalar>> run;
    for (std::size_t i = start; i < start + n; ++i) {
        run.push_back(pieces_[i % n].chord);
        if (i + 1 < start + n && !pieces_[(i + 1) % n].corner) continue;
        const Points<Scalar> slopes = periodic ? detail::periodic_slopes(run) : detail::open_slopes(run);
        for (std::size_t k = 0; k < run.size(); ++k) {
            pieces_[(i + 1 - run.size() + k) % n].set_slopes(slopes[k], slopes[k + 1]);
        }
        run.clear();
    }
}

template <class Scalar>
auto CubicSpline<Scalar>::locate(Scalar t) const -> Place {
    if (!std::isfinite(t)) detail::refuse("t must be finite, but is ", t);
    if (t < 0 || t > 1) t = closed() ? t - std::floor(t) : std::clamp(t, Scalar(0), Scalar(1));
    const auto i = std::size_t(std::upper_bound(knots_.begin(), knots_.end() - 1, t) - knots_.begin()) - 1;
    return {i, t < knots_[i + 1] ? (t - knots_[i]) / (knots_[i + 1] - knots_[i]) : Scalar(1)};
}

template <class Scalar>
auto CubicSpline<Scalar>::locate_length(Wide length) const -> Place {
    const auto i = std::size_t(std::upper_bound(lengths_.begin(), lengths_.end() - 1, length) - lengths_.begin()) - 1;
    return {i, pieces_[i].u_at_length(Scalar(length - lengths_[i]))};
}

template <class Scalar>
Scalar CubicSpline<Scalar>::t_of(const Place& place) const {
    const Scalar from = knots_[place.piece], to = knots_[place.piece + 1];
    return place.u >= 1 ? to : (std::min)(from + place.u * (to - from), to);
}

}  // namespace faultline
