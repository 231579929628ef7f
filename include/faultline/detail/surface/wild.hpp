// The few data of a neighbourhood that are far off the trend of the others.
#pragma once

#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/trend.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

namespace faultline::detail::surface {

/// A test that spares most fits the search.
template <std::size_t N>
bool may_have_wild(const TrendFit<N>& fit) {
    constexpr double least_freedom = 8;   // to know the deviation without them
    constexpr double least_share = 0.02;  // of the range: on exact data, the rim of a smooth patch is far out too
    constexpr double share_of_root = 0.4, plain_size = 3.5;  // misfits: what three leave, among few data and many
    return fit.freedom() >= least_freedom && fit.worst() > least_share * 2 * fit.range().radius() &&
           fit.worst() > (std::min)(share_of_root * std::sqrt(fit.freedom()), plain_size) * fit.misfit();
}

/// Their indices, falling. Since one hides another, three are taken out in turn, and the last that stands out counts
/// with those before it, as in Rosner's test.
template <std::size_t N>
std::vector<std::size_t> wild_data(const TrendFit<N>& fit) {
    constexpr std::size_t most_wild = 3;  // a wall that no curve marks leaves more astray, and is followed
    constexpr double least_height = 6;    // deviations of the others, which are known only roughly
    constexpr double least_share = 0.05;  // of the range: anything lower does no harm
    if (!may_have_wild(fit)) return {};
    std::vector<std::size_t> taken;
    std::size_t count = 0;
    NormalEquations<N> equations = fit.equations();
    NestedFit<N> present(equations);
    while (taken.size() < most_wild) {
        const NestedFit<N> before = present;
        const NormalEquations<N> all = equations;
        taken.push_back(fit.data().size());
        // A cubic bends to a spike on its rim, which a plane does not.
        for (const std::size_t degree : {top_degree, std::size_t{1}}) {
            const Coefficients<N> trend = fit.bare(before, degree);
            std::size_t wildest = 0;
            double most = -1;
            for (std::size_t k = 0; k < fit.data().size(); ++k) {
                const double size = std::abs(fit.residual(trend, k));
                if (size <= most || std::find(taken.begin(), taken.end() - 1, k) != taken.end() - 1) continue;
                most = size;
                wildest = k;
            }
            if (wildest == taken.back()) continue;
            NormalEquations<N> rest = all;
            fit.add_to(rest, wildest, -1);
            const NestedFit<N> without(rest);
            if (degree != top_degree && fit.squares_left(without) >= fit.squares_left(present)) continue;
            taken.back() = wildest;
            equations = rest;
            present = without;
        }
        const double left = fit.squares_left(present), gain = fit.squares_left(before) - left;
        if (gain > square(least_height) * left / (fit.freedom() - double(taken.size())) &&
            gain > square(least_share * 2 * fit.range().radius())) {
            count = taken.size();
        }
    }
    taken.resize(count);
    std::sort(taken.begin(), taken.end(), std::greater<>());
    return taken;
}

template <std::size_t N>
void drop_wild(TrendFit<N>& fit) {
    for (const std::size_t k : wild_data(fit)) fit.drop(k);
}

}  // namespace faultline::detail::surface
