// The least-squares trend of some data, and the few that are far off it.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

struct Trend {
    Basis basis;
    Basis::Terms coefficients{};

    Trend() = default;

    /// Of a fit to the design of these data.
    Trend(Basis of, const Regression& fit, const std::vector<Datum>& data)
        : basis(std::move(of)), coefficients(fit.coefficients()) {
        coefficients.front() += data.front().value;
    }

    [[nodiscard]] double operator()(Vec point) const { return basis.combined(coefficients, point); }
};

inline Interval<double> range_of(const std::vector<Datum>& data) {
    Interval<double> range;
    for (const Datum& datum : data) range.include({datum.value, datum.value});
    return range;
}

inline double worst_residual(const Regression& fit) {
    double worst = 0;
    for (const double residual : fit.residuals()) worst = (std::max)(worst, std::abs(residual));
    return worst;
}

/// In a narrow strip the sites fix no quadratic, and curved terms that follow its bends would bulge across it. They are
/// safe all the same if they leave next to nothing, as in `fit`.
inline bool would_bulge(const Neighbourhood& around, const Regression& fit) {
    constexpr double least_pivot = 0.05;  // half of what the usual samples give in a half disc
    constexpr double harmless = 1e-6;  // of the squares that a plane leaves: a bulge may be a hundred times the misfit
    const Basis quadratic(around.disc, around.data.size(), {}, 2);
    const Regression plain(design_of(quadratic, around.data));
    bool is_fixed = true;
    double left_by_plane = plain.squares();
    for (std::size_t j = Basis::plane_terms; j < quadratic.size(); ++j) {
        is_fixed = is_fixed && plain.pivot(j) >= least_pivot;
        left_by_plane += plain.gain(j);
    }
    return !is_fixed && fit.squares() > harmless * left_by_plane;
}

/// A test that spares most fits the search.
inline bool may_have_wild(const Regression& fit, double range) {
    constexpr double least_freedom = 8;   // to know the deviation without them
    constexpr double least_share = 0.02;  // of the range: on exact data, the rim of a smooth patch is far out too
    constexpr double share_of_root = 0.4, plain_size = 3.5;  // misfits: what three leave, among few data and many
    const double worst = worst_residual(fit);
    return fit.freedom() >= least_freedom && worst > least_share * range &&
           worst > (std::min)(share_of_root * std::sqrt(fit.freedom()), plain_size) * std::sqrt(fit.variance());
}

/// Their indices. Since one hides another, three are taken out in turn, and the last that stands out counts with those
/// before it, as in Rosner's test.
inline std::vector<std::size_t> wild_data(const Regression& fit, const std::vector<Datum>& data) {
    constexpr std::size_t most_wild = 3;  // a wall that no curve marks leaves more astray, and is followed
    constexpr double least_height = 6;    // deviations of the others, which are known only roughly
    constexpr double least_share = 0.05;  // of the range: anything lower does no harm
    const double range = 2 * range_of(data).radius();
    if (!may_have_wild(fit, range)) return {};
    std::vector<std::size_t> taken;
    std::size_t count = 0;
    for (Regression rest = fit;;) {
        std::size_t wildest = 0;
        double gain = 0;
        for (std::size_t k = 0; k < data.size(); ++k) {
            const double saved = data[k].is_exact ? 0 : square(rest.residuals()[k]) / rest.redundancy(k);
            if (saved > gain) wildest = k, gain = saved;
        }
        if (gain == 0) break;
        taken.push_back(wildest);
        const double variance = (rest.squares() - gain) / (fit.freedom() - double(taken.size()));
        if (gain > square(least_height) * variance && gain > square(least_share * range)) count = taken.size();
        if (taken.size() == most_wild) break;
        Table design = rest.design();
        design.col(Eigen::Index(wildest)).setZero();
        rest = Regression(std::move(design));
    }
    taken.resize(count);
    return taken;
}

/// Removes those of the wild data for which may_go(datum) holds, and fits the others. There must be data.
template <class MayGo>
Regression fit_without_wild(const Basis& basis, std::vector<Datum>& data, const MayGo& may_go) {
    Regression fit(design_of(basis, data));
    std::vector<std::size_t> wild = wild_data(fit, data);
    erase_where(wild, [&](std::size_t k) { return !may_go(data[k]); });
    if (wild.empty()) return fit;
    for (const std::size_t k : wild) data[k].value = HUGE_VAL;
    erase_where(data, [](const Datum& datum) { return datum.value == HUGE_VAL; });
    return Regression(design_of(basis, data));
}

inline Regression fit_without_wild(const Basis& basis, std::vector<Datum>& data) {
    return fit_without_wild(basis, data, [](const Datum& /*datum*/) { return true; });
}

}  // namespace faultline::detail::surface
