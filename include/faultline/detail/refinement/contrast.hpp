// Whether two pieces explain a window clearly better than one smooth piece.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// An F test. The smooth piece is a cubic plus three powers of the distance from the trace, and is also given the
/// singularity of the other kind of fault. The fault then adds two terms, its size and how that changes along the
/// trace.
class ContrastTest {
public:
    ContrastTest(const Windows& windows, FaultKind kind) : windows_(windows), kind_(kind) {
        rows_.reserve(usual_packs);
    }

    /// In standard errors.
    double operator()(const Window& window) {
        constexpr double finest_unit = 1e-12;  // of the jump
        const double unit =
            (std::max)(window.noise(), finest_unit * std::abs(window.left(Vec()) - window.right(Vec())));
        Coefficients<6> parting{};
        for (std::size_t c = 0; c < parting.size(); ++c)
            parting[c] = (window.left.coefficients[c] - window.right.coefficients[c]) / unit;
        const double claimed = kind_ == FaultKind::jump ? parting[0] : parting[2] / 2;
        rows_.clear();
        const double count = gather(window, Hand::left, parting, unit) + gather(window, Hand::right, parting, unit);
        if (count < least_rows) return 0;

        LaneEquations<terms> sums;
        for (const RowPack& rows : rows_) sums.add(rows.row, rows.weight);
        NormalEquations<terms> equations = sums.total();
        equations.add_to_data(own_term, claimed);
        const NestedFit<terms> fit(equations);
        Coefficients<terms> solution = fit.solve();
        // Two simple sides can part where f only bends quickly. A true fault keeps its size under the freer model.
        constexpr double least_kept = 0.7;  // what a rounded scarp keeps
        const double kept = solution[own_term] / claimed;
        if (!(kept > 0)) return 0;
        solution[own_term] -= claimed;
        const double variance = (std::max)(
            {square(window.roughness / unit), fit.residual() / (count - terms), variance_between_blocks(solution)});
        return square((std::min)(1.0, kept / least_kept)) * std::sqrt(fit.gain_from(own_term) / variance);
    }

private:
    static constexpr std::size_t terms = 16, own_term = terms - 2;
    static constexpr double least_rows = terms + 4;
    static constexpr int blocks = 6;  // each way: enough to outnumber the terms, and few enough to show a pattern

    struct RowPack {
        LaneEquations<terms>::Row row;
        Lanes weight;
        Lanes along, across;  // from -1 to 1
    };

    /// Adds the rows of one side, and returns their number. `parting` is the left side less the right. So that little
    /// is left to cancel, the values are less the mean of the sides, which changes no fit, and less the claimed fault.
    double gather(const Window& window, Hand hand, const Coefficients<6>& parting, double unit) {
        constexpr double ramp_error = 0.15;  // of the jump: how far a real scarp departs from a straight ramp
        const bool is_jump = kind_ == FaultKind::jump;
        const double width = window.centre.width, half = hand == Hand::left ? 0.5 : -0.5;
        const Lanes per_reach = 1 / window.centre.reach(), per_width = 1 / width, per_unit = 1 / unit;
        const Lanes right_noise = window.right.noise / unit, left_noise = window.left.noise / unit;
        const Side& side = hand == Hand::left ? window.left : window.right;
        const Coefficients<6>& c = side.coefficients;
        const Vec gradient = c[1] * window.axis + c[2] * left_of(window.axis);
        const QuadraticLanes bend({0, 0, 0, c[3] / unit, c[4] / unit, c[5] / unit});
        const QuadraticLanes growth({0, parting[1], parting[2], parting[3], parting[4], parting[5]});
        Lanes count;
        windows_.band().visit_around(hand, window.arc, window.span, [&](const BandPack& pack, const Lanes& along) {
            const auto [u, v, above] = window.above_plane(pack, c[0], gradient);
            const Lanes distance = magnitude(pack.offset), d = pack.offset * per_reach, d2 = d * d;
            const Lanes step = if_less(2 * distance, width, pack.offset * per_width, half), kink = magnitude(d);
            const Lanes grown = growth(u, v), jump = parting[0] + grown;
            const Lanes miss = above * per_unit - bend.bend(u, v) + (half - step) * jump;
            const Lanes noise = (0.5 - step) * right_noise + (0.5 + step) * left_noise +
                                if_less(distance, width, ramp_error * magnitude(jump), 0);
            const Lanes weight = if_less(magnitude(along), 1, biweight(miss / noise), 0);
            count += is_less(0, weight);
            const Lanes own = is_jump ? step : kink, other = is_jump ? kink : step,
                        third = is_jump ? d2 * d : d2 * d2 * d2;
            const Lanes value = miss + (is_jump ? step * grown : step * jump - parting[2] / 2 * kink);
            rows_.push_back({{1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v, d2, d2 * d2,
                              third, other, own, own * u, if_less(0, weight, value, 0)},
                             weight * window.area_of(pack.radius),
                             along,
                             d});
        });
        return count.sum();
    }

    /// Noise averages out over a block and rough ground does not, so this is the variance that a chance step has.
    [[nodiscard]] double variance_between_blocks(const Coefficients<terms>& solution) const {
        std::array<Lanes, terms> factors;
        std::copy(solution.begin(), solution.end(), factors.begin());
        const auto block_of = [](const Lanes& x) { return clamped((x + 1) * (blocks / 2.0), 0, blocks - 1); };
        std::array<std::array<double, blocks>, blocks> sums{}, weights{};
        for (const RowPack& rows : rows_) {
            const Lanes fitted = std::inner_product(factors.begin(), factors.end(), rows.row.begin(), Lanes());
            const Lanes miss = rows.weight * (rows.row[terms] - fitted);
            const Lanes i = block_of(rows.along), j = block_of(rows.across);
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                sums[std::size_t(int(i[lane]))][std::size_t(int(j[lane]))] += miss[lane];
                weights[std::size_t(int(i[lane]))][std::size_t(int(j[lane]))] += rows.weight[lane];
            }
        }
        double squares = 0, filled = 0;
        for (std::size_t i = 0; i < blocks; ++i) {
            for (std::size_t j = 0; j < blocks; ++j) {
                if (weights[i][j] > 0) squares += square(sums[i][j]) / weights[i][j], ++filled;
            }
        }
        constexpr double most_inflation = 3;  // by the degrees of freedom, which the fit of few blocks would use up
        return squares / (std::max)(filled - terms, filled / most_inflation);
    }

    const Windows& windows_;
    FaultKind kind_;
    std::vector<RowPack> rows_;
};

inline std::vector<double> contrasts_along(const Windows& windows, const Trace& trace) {
    ContrastTest test(windows, trace.kind);
    std::vector<double> contrasts;
    for (const auto& window : windows.all()) {
        // Such a window speaks for the next too, which it overlaps by more than half.
        constexpr double beyond_doubt = 12;
        const bool spoken_for = contrasts.size() % 2 == 1 && contrasts.back() > beyond_doubt;
        contrasts.push_back(!window ? 0 : spoken_for ? contrasts.back() : test(*window));
    }
    std::vector<double> at_nodes;
    for (int k = 0; k < trace.size(); ++k) {
        at_nodes.push_back(windows.nearest(k) ? windows.blend(k, [&](std::size_t w) { return contrasts[w]; }) : 0);
    }
    return at_nodes;
}

/// The contrast of a whole trace: that of its windows in quadrature, each stretch counted once.
inline double significance(const Trace& trace) {
    double squares = 0;
    for (int k = 0; k < trace.segments(); ++k) {
        squares += square(trace[k].contrast) * trace.chord(k, k + 1).norm() / (2 * window_span * trace[k].reach());
    }
    return std::sqrt(squares);
}

}  // namespace faultline::detail
