// Creases between facets. A short one shows too little in any window, but the two planes, fitted whole, give it
// exactly.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/tracing/facets.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The line on which the planes of two facets meet, and the places along it where their samples do.
class Fold {
public:
    Fold(const Level& level, const Facet& first, const Facet& second)
        : level_(level), first_(first), second_(second), spacing_((first.spacing + second.spacing) / 2) {
        const Vec change = first.gradient - second.gradient, middle = (first.origin + second.origin) / 2;
        line_ = {middle - (first.at(middle) - second.at(middle)) * change / change.squared_norm(),
                 -left_of(change.normalized())};
    }

    /// Two neighbouring samples, of the first facet and of the second.
    void add_border(std::size_t i, std::size_t j) {
        // In h: a sample this near the line fits both planes, and may belong to either.
        constexpr double farthest = 1.2;
        const Vec a = place(i), b = place(j);
        if (!((std::min)(a.y(), b.y()) < farthest && (std::max)(a.y(), b.y()) > -farthest)) return;
        borders_.push_back((a.x() + b.x()) / 2);
        lean_ += a.y() - b.y();
    }

    [[nodiscard]] Traces creases() {
        constexpr double longest_lapse = 4.5;  // in h: random sites leave none longer between neighbours
        constexpr double least_length = 4;     // in h: that of the shortest jump
        constexpr double least_of_fold = 7;    // more than for a window, as the borders were chosen to fit
        sort_by(borders_, [](double along) { return Key{along}; });
        if (lean_ < 0) {  // puts the first facet on the left
            line_.direction = -line_.direction;
            std::reverse(borders_.begin(), borders_.end());
            for (double& along : borders_) along = -along;
        }
        Traces creases;
        for (std::size_t first = 0, last = 0; first < borders_.size(); first = ++last) {
            while (last + 1 < borders_.size() && borders_[last + 1] - borders_[last] < longest_lapse) ++last;
            const Interval<double> run{borders_[first], borders_[last]};
            if (run.high - run.low < least_length) continue;
            const double significance = significance_of(run);
            if (significance > least_of_fold) creases.push_back(crease(run, significance));
        }
        return creases;
    }

private:
    /// Along and across the line, in spacings.
    [[nodiscard]] Vec place(std::size_t i) const {
        const Vec offset = (level_.site(i) - line_.point) / spacing_;
        return {line_.direction.dot(offset), cross(line_.direction, offset)};
    }
    [[nodiscard]] double slope_change() const { return cross(line_.direction, first_.gradient - second_.gradient); }

    /// A smooth bend has facets too. So the fold is added to a cubic, and must keep its size.
    [[nodiscard]] double significance_of(const Interval<double>& run) const {
        constexpr double depth = 10, overhang = 2;  // in h: across the line, and past the ends
        constexpr double least_kept = 0.7;          // as in the contrast of a window
        constexpr std::size_t terms = 8, fold = terms - 1;
        NormalEquations<terms> equations;
        double count = 0;
        for (const Facet* facet : {&first_, &second_}) {
            for (const Index i : facet->members) {
                const double u = place(i).x() - run.middle(), v = place(i).y();
                if (std::abs(u) > run.radius() + overhang || std::abs(v) > depth) continue;
                equations.add({1, u, v, u * u, u * v, v * v, v * v * v, std::abs(v) / 2},
                              level_.value(i) - first_.at(level_.site(i)), 1);
                ++count;
            }
        }
        const NestedFit<terms> fit(equations);
        const double variance =
            (std::max)(first_.noise * second_.noise, fit.residual() / (std::max)(count - terms, 1.0));
        const double kept = fit.solve()[fold] / (slope_change() * spacing_);
        return kept > least_kept ? std::sqrt(fit.gain_from(fold) / variance) : 0;
    }

    [[nodiscard]] Trace crease(const Interval<double>& run, double significance) const {
        constexpr double window_length = 10;  // in h: a contrast is that of one window
        constexpr double at_rim = 2.5;  // how much worse a plane is known at a corner of its facet than in the middle
        Trace trace{FaultKind::crease, Closure::open, {}};
        for (const double along : {run.low, run.high}) {
            Node& node = trace.nodes.emplace_back();
            node.position = line_.at(along * spacing_);
            node.set_spacings(spacing_);
            node.left = node.right = first_.at(node.position);
            node.slope_change = slope_change();
            node.noise = node.roughness = node.ground = std::sqrt(first_.noise * second_.noise);
            node.contrast = significance * std::sqrt(window_length / (run.high - run.low));
            node.doubt = at_rim * node.noise / std::abs(node.slope_change) *
                         std::sqrt(1 / double(first_.members.size()) + 1 / double(second_.members.size()));
            node.is_final = true;
        }
        return trace;
    }

    const Level& level_;
    const Facet &first_, &second_;
    double spacing_;
    Line line_;
    std::vector<double> borders_;
    double lean_ = 0;  // of the first facet to the left
};

inline bool may_fold(const Facet& a, const Facet& b) {
    constexpr std::size_t least_members = 220;  // of both: smaller pairs of flat facets arise on rough ground
    return a.is_flat && b.is_flat && a.members.size() + b.members.size() >= least_members;
}

inline Traces folds_between(const Level& level, const Facets& facets) {
    std::map<std::pair<int, int>, Fold> folds;  // by the labels of their facets
    const auto add_border = [&](std::size_t i, std::size_t j) {
        if (facets.label(i) > facets.label(j)) std::swap(i, j);
        const int first = facets.label(i), second = facets.label(j);
        if (first == Facets::none || first == second) return;
        const Facet &a = facets.all()[std::size_t(first)], &b = facets.all()[std::size_t(second)];
        if (may_fold(a, b)) folds.try_emplace({first, second}, level, a, b).first->second.add_border(i, j);
    };
    for (const Facet& facet : facets.all()) {
        for (const Index i : facet.members) {
            for (const Index j : facets.ring(i)) add_border(i, j);
        }
    }
    Traces creases;
    for (auto& [labels, fold] : folds) append(creases, fold.creases());
    return creases;
}

/// Threads share zones of the survey, at whose seams a crease is cut and later joined again.
inline Traces folds_of(const Level& level, const Limits& limits, int threads) {
    constexpr double zone_height = 250;  // in h: ten facets
    const auto zone = (std::max)(4 * sample_block, std::size_t(zone_height * std::sqrt(double(level.size()))));
    std::vector<Traces> zones(level.size() / zone + 1);
    for_blocks(level.size(), zone, threads, [&](std::size_t begin, std::size_t end) {
        zones[begin / zone] = folds_between(level, Facets(level, begin, end));
    });
    Traces creases;
    for (Traces& of_zone : zones) {
        for (Trace& crease : of_zone) {
            if (crease[0].spacing >= limits.least_spacing()) creases.push_back(std::move(crease));
        }
    }
    return creases;
}

}  // namespace faultline::detail
