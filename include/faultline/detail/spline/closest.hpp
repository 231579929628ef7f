// The place on a cubic piece that is closest to a point.
#pragma once

#include <faultline/detail/spline/cubic_piece.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// Where a polynomial changes sign in [0, 1], in order. Its coefficients come by rising power. Between two such places
/// of its derivative it is monotonic, so bisection misses none.
template <class Real, std::size_t N>
std::vector<Real> sign_changes(const std::array<Real, N>& polynomial) {
    std::vector<Real> turns, roots;
    if constexpr (N > 2) {
        std::array<Real, N - 1> derivative{};
        for (std::size_t k = 1; k < N; ++k) derivative[k - 1] = Real(k) * polynomial[k];
        turns = sign_changes(derivative);
    }
    turns.push_back(1);
    const auto is_negative = [&](Real u) {
        Real sum = 0;
        for (std::size_t k = N; k-- > 0;) sum = sum * u + polynomial[k];
        return sum < 0;
    };
    for (std::size_t k = 0; k < turns.size(); ++k) {
        Real low = k == 0 ? 0 : turns[k - 1], high = turns[k];
        const bool starts_negative = is_negative(low);
        if (starts_negative == is_negative(high)) continue;
        for (int bit = 0; bit < std::numeric_limits<Real>::digits; ++bit) {
            const Real middle = (low + high) / 2;
            (is_negative(middle) == starts_negative ? low : high) = middle;
        }
        roots.push_back(high);
    }
    return roots;
}

template <class Real>
struct Approach {
    Real u = 0;
    Real distance = std::numeric_limits<Real>::infinity();
};

/// A piece as seen from a point, in lengths of its chord: the cubic that leads from the point to it.
template <class Real>
class PieceFromPoint {
public:
    template <class Scalar>
    PieceFromPoint(const CubicPiece<Scalar>& piece, const Point<Real>& point) : length_(Real(piece.chord.length)) {
        const Point<Real> from = piece.bend_from.template cast<Real>(), to = piece.bend_to.template cast<Real>();
        direction_ = piece.chord.direction.template cast<Real>();
        terms_ = {Point<Real>((piece.from.template cast<Real>() - point) / length_), Point<Real>(direction_ + from),
                  Point<Real>(-2 * from - to), Point<Real>(from + to)};
        bulge_ = (std::max)(from.norm(), to.norm()) / 4;
    }

    /// No part of the piece is closer than this.
    [[nodiscard]] Real least_distance() const {
        const Point<Real> offset = terms_[0] + std::clamp(-terms_[0].dot(direction_), Real(0), Real(1)) * direction_;
        return length_ * (std::hypot(offset.x(), offset.y()) - bulge_);
    }

    /// It is at an end, or where the piece is at right angles to the line from the point.
    [[nodiscard]] Approach<Real> closest() const {
        std::array<Real, 6> offset_dot_velocity{};
        for (std::size_t i = 0; i < terms_.size(); ++i) {
            for (std::size_t j = 1; j < terms_.size(); ++j)
                offset_dot_velocity[i + j - 1] += Real(j) * terms_[i].dot(terms_[j]);
        }
        std::vector<Real> candidates = sign_changes(offset_dot_velocity);
        candidates.insert(candidates.begin(), 0);
        candidates.push_back(1);
        Approach<Real> best;
        for (const Real u : candidates) {
            const Point<Real> offset = terms_[0] + u * (terms_[1] + u * (terms_[2] + u * terms_[3]));
            const Real distance = length_ * std::hypot(offset.x(), offset.y());
            if (distance < best.distance) best = {u, distance};
        }
        return best;
    }

private:
    Real length_, bulge_;
    Point<Real> direction_;
    std::array<Point<Real>, 4> terms_;  ///< by rising power of u
};

}  // namespace faultline::detail
