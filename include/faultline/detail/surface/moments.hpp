// The normal equations of a cubic.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/ground.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

struct Datum {
    Vec site;
    double value = 0;
    double squared_distance = 0;  ///< from the centre of its neighbourhood
};

/// The terms of a polynomial, which come in the order 1, x, y, xx, xy, yy, ...
constexpr std::size_t terms_of(std::size_t degree) { return (degree + 1) * (degree + 2) / 2; }

inline constexpr std::size_t top_degree = 3;
inline constexpr std::size_t cubic_terms = terms_of(top_degree);
using CubicEquations = NormalEquations<cubic_terms>;

constexpr std::size_t degree_of(std::size_t term) {
    std::size_t degree = 0;
    while (terms_of(degree) <= term) ++degree;
    return degree;
}
constexpr std::size_t y_power_of(std::size_t term) { return term + degree_of(term) + 1 - terms_of(degree_of(term)); }
constexpr std::size_t x_power_of(std::size_t term) { return degree_of(term) - y_power_of(term); }

/// The sums of the monomials, two data at a time. The 55 products of two terms of a cubic are only 28 monomials.
class Moments {
public:
    using Pair = Eigen::Array2d;

    Moments() {
        plain_.fill(Pair::Zero());
        with_value_.fill(Pair::Zero());
    }

    void add(const Pair& x, const Pair& y, const Pair& f, const Pair& weight) {
        Powers xs, ys;
        xs[0] = Pair::Ones();
        ys[0] = weight;
        for (std::size_t k = 1; k < xs.size(); ++k) {
            xs[k] = xs[k - 1] * x;
            ys[k] = ys[k - 1] * y;
        }
        add_terms(xs, ys, f, std::make_index_sequence<count>());
        with_value_.back() += weight * f * f;
    }

    [[nodiscard]] CubicEquations equations() const { return equations_of(std::make_index_sequence<cubic_terms>()); }

private:
    static constexpr std::size_t count = terms_of(2 * top_degree);
    using Powers = std::array<Pair, 2 * top_degree + 1>;

    // Spelled out by the templates, since compilers leave a triangular loop rolled, at three times the cost.
    template <std::size_t... Term>
    void add_terms(const Powers& xs, const Powers& ys, const Pair& f, std::index_sequence<Term...> /*terms*/) {
        (add_term<Term, x_power_of(Term), y_power_of(Term)>(xs, ys, f), ...);
    }

    template <std::size_t Term, std::size_t X, std::size_t Y>
    void add_term(const Powers& xs, const Powers& ys, const Pair& f) {
        const Pair monomial = xs[X] * ys[Y];
        plain_[Term] += monomial;
        if constexpr (Term < cubic_terms) with_value_[Term] += monomial * f;
    }

    template <std::size_t... Term>
    [[nodiscard]] CubicEquations equations_of(std::index_sequence<Term...> /*terms*/) const {
        constexpr std::array degrees{degree_of(Term)...}, y_powers{y_power_of(Term)...};
        CubicEquations equations;
        for (std::size_t i = 0; i < cubic_terms; ++i) {
            for (std::size_t j = i; j < cubic_terms; ++j) {
                const std::size_t degree = degrees[i] + degrees[j];
                equations.sums[i][j] = plain_[degree * (degree + 1) / 2 + y_powers[i] + y_powers[j]].sum();
            }
        }
        for (std::size_t i = 0; i <= cubic_terms; ++i) equations.sums[i][cubic_terms] = with_value_[i].sum();
        return equations;
    }

    std::array<Pair, count> plain_;
    std::array<Pair, cubic_terms + 1> with_value_;  // and last the square of the value
};

/// In the frame that makes `disc` the unit disc, and with the first value taken from all, which keeps their digits.
inline CubicEquations cubic_equations(const Disc& disc, const std::vector<Datum>& data) {
    using Pair = Moments::Pair;
    Moments moments;
    const double per_radius = 1 / disc.radius;
    for (std::size_t k = 0; k < data.size(); k += 2) {
        const Datum &a = data[k], &b = data[(std::min)(k + 1, data.size() - 1)];
        moments.add((Pair(a.site.x(), b.site.x()) - disc.centre.x()) * per_radius,
                    (Pair(a.site.y(), b.site.y()) - disc.centre.y()) * per_radius,
                    Pair(a.value, b.value) - data.front().value, Pair(1, k + 1 < data.size() ? 1 : 0));
    }
    return moments.equations();
}

}  // namespace faultline::detail::surface
