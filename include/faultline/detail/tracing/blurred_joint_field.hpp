// Several fields under a blur. At each node they are read as one: the combination whose detail stands out most, given
// how rough each is there and how that is correlated. Lengths are in cells.
#pragma once

#include <faultline/detail/fields/correlation.hpp>
#include <faultline/detail/tracing/blurred_field.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

namespace faultline::detail {

/// For each pair of fields, the products of their signals over the blocks of a patch.
using BlockProducts = std::vector<Raster<Lanes>>;

/// Has the members of a BlurredField.
class BlurredJointField {
public:
    /// `pooled` are correlations, for the blocks of the patch and one more all round. Without any, the fields pass for
    /// independent.
    BlurredJointField(const OfFields<BlurredLevel>& levels, std::size_t patch, const BlockProducts& pooled,
                      const Plan& plan, FaultKind kind)
        : pooled_(pooled), kind_(kind), directions_(kind), signals_(levels.size()), whitened_(levels.size()) {
        for (std::size_t c = 0; c < levels.size(); ++c) {
            terms_.push_back(
                {{levels[c].patch(patch), levels[c].samples().fields[c], plan.fields[c]}, plan.fields[c].size_unit()});
        }
    }

    [[nodiscard]] const Patch& patch() const { return terms_.front().field.patch(); }

    /// The sums for the next estimate of the correlation. Nodes that stand out count for little, as in an M-estimate.
    [[nodiscard]] BlockProducts products() {
        constexpr double outlying = 12;  // in squared roughnesses for each field, of which noise has 3
        constexpr int stride = 3;        // nearer nodes say much the same
        BlockProducts sums(pairs_among(terms_.size()), {Patch::blocks, Patch::blocks});
        for (int row = 0; row < patch().rows; row += stride) {
            for (int column = 0; column < patch().columns; column += stride) {
                const Lanes weight = 1 / (1 + square(read(column, row) / (outlying * double(terms_.size()))));
                for (std::size_t a = 0; a < terms_.size(); ++a) {
                    for (std::size_t b = 0; b <= a; ++b)
                        sums[pair_of(a, b)](block_.column, block_.row) += weight * signals_[a] * signals_[b];
                }
            }
        }
        return sums;
    }

    /// Passes over a node that is under `least` in roughnesses.
    [[nodiscard]] LatticeNode go_to(int column, int row, double least) {
        const Lanes squares = read(column, row);
        std::size_t lane = 0;
        for (std::size_t other = 1; other < lane_count; ++other) lane = squares[other] > squares[lane] ? other : lane;
        LatticeNode node{Vec(column + Patch::rim, row + Patch::rim), {}, {1}};
        constexpr double between_lanes = 0.85;  // the square of the cosine of half the angle
        if (!(squares[lane] > between_lanes * handicaps_[lane] * square(least))) return node;
        weigh(lane, squares[lane]);
        for (Term& term : terms_) {
            node.detail += term.weight * term.detail;
            term.mean = Lanes(1, 1, 0, 0) * (term.field.patch().slopes.nodes(column + Patch::rim, row + Patch::rim) -
                                             (kind_ == FaultKind::jump ? term.detail : 0));
        }
        node.roughness = {root(handicaps_) * correlation_.deviation_of_sum([&](std::size_t c) {
            return terms_[c].weight * terms_[c].roughness;
        })};
        return node;
    }

    /// Each field is taken less its mean around the node. So one that is unknown at the place adds nothing.
    [[nodiscard]] Lanes at(const Vec& place) const {
        return sum_of([&](const Term& term) {
            const Lanes own = term.field.at(place);
            return own - own[node_lane::weight] * term.mean;
        });
    }

    [[nodiscard]] Lanes detail_at(const Vec& place) const {
        return sum_of([&](const Term& term) { return term.field.detail_at(place); });
    }

    [[nodiscard]] static double value_at(const Vec& /*place*/) { return 0; }

    [[nodiscard]] double least_rise_at(const Vec& /*place*/) const {
        return deviation_of([](const Term& term) { return term.least_rise; });
    }

    [[nodiscard]] double usual_misfit(std::size_t sample) const {
        return deviation_of([&](const Term& term) { return term.field.usual_misfit(sample); });
    }

    /// Of a piece, for each unit of the combination.
    [[nodiscard]] double size_unit() const {
        JointSize size;
        for (std::size_t c = 0; c < terms_.size(); ++c)
            size.add(signals_[c][lane_] * terms_[c].roughness[lane_] / terms_[c].size_unit, signals_[c][lane_]);
        return size.value();
    }

    [[nodiscard]] double least_spacing() const { return terms_[lead()].field.least_spacing(); }

    /// Of one on whose left the combination is higher by so much.
    [[nodiscard]] Polarity polarity_of_jump(double jump) const {
        const std::size_t c = lead();
        const double period = terms_[c].field.period();
        return period > 0
                   ? polarity_of_valley().wrapping_at(jump * signals_[c][lane_] * terms_[c].roughness[lane_] / period)
                   : polarity_of_valley();
    }

    [[nodiscard]] Polarity polarity_of_valley() const {
        return {terms_.size(), [&](std::size_t c) { return double(whitened_[c][lane_]); }};
    }

private:
    struct Term {
        BlurredField field;
        double size_unit;
        double least_rise = 0;              // in the present block
        Lanes detail = {}, roughness = {};  // at the present node
        Lanes mean = {};
        double weight = 0;
    };

    struct Block {
        int column = -1, row = -1;
        std::uint32_t known = 0;  // a bit for each field that has a slope at the present node
    };

    /// Finds the signals at a node: the detail of each field over its roughness. Returns their Mahalanobis norm,
    /// squared.
    Lanes read(int column, int row) {
        // In roughnesses: the rise of a step at par, so that rounding stays under it.
        constexpr double rounding_par = 14;
        constexpr double greatest = 1e8;  // of a signal: its fourth power must fit a float
        Block block{(patch().first_column + column) / Patch::block, (patch().first_row + row) / Patch::block};
        for (std::size_t c = 0; c < terms_.size(); ++c)
            block.known |= std::uint32_t(terms_[c].field.patch().detail_at(column, row)[node_lane::weight] > 0) << c;
        if (std::tie(block.column, block.row, block.known) != std::tie(block_.column, block_.row, block_.known))
            enter(block, Vec(column + Patch::rim, row + Patch::rim));
        for (std::size_t c = 0; c < terms_.size(); ++c) {
            Term& term = terms_[c];
            const LatticeNode node = term.field.go_to(column, row);
            term.detail = node.detail;
            term.roughness = larger(node.roughness.by_direction, term.least_rise / rounding_par);
            whitened_[c] = signals_[c] = clamped(directions_.along(node.detail) / term.roughness, -greatest, greatest);
        }
        return correlation_.whiten(whitened_);
    }

    void enter(const Block& block, const Vec& node) {
        block_ = block;
        for (Term& term : terms_) term.least_rise = term.field.least_rise_at(node);
        correlation_.factor(terms_.size(), [&](std::size_t a, std::size_t b) {
            if ((block.known >> a & block.known >> b & 1U) == 0) return Lanes();
            return pooled_.empty() ? Lanes(double(a == b)) : pooled_[pair_of(a, b)](block.column + 1, block.row + 1);
        });
        constexpr double many = 14;  // fields: the errors of their correlations then add as much again
        handicaps_ = Lanes::of([&](std::size_t lane) { return handicap_for(correlation_.distinct()[lane]); }) +
                     square(larger(correlation_.distinct() - 1, 0) / many);
    }

    /// The weights are those of the matched filter. They leave the detail in that lane with a size of 1.
    void weigh(std::size_t lane, double squared_norm) {
        lane_ = lane;
        correlation_.match(whitened_, lane, weights_);
        for (std::size_t c = 0; c < terms_.size(); ++c)
            terms_[c].weight = weights_[c] / (squared_norm * terms_[c].roughness[lane]);
    }

    /// The field with the strongest signal.
    [[nodiscard]] std::size_t lead() const {
        const auto is_weaker = [&](const Lanes& a, const Lanes& b) { return std::abs(a[lane_]) < std::abs(b[lane_]); };
        return std::size_t(std::max_element(signals_.begin(), signals_.end(), is_weaker) - signals_.begin());
    }

    /// With the greatest of their weight lanes.
    template <class Value>
    [[nodiscard]] Lanes sum_of(const Value& value) const {
        Lanes sum, greatest;
        for (const Term& term : terms_) {
            if (term.weight == 0) continue;
            const Lanes own = value(term);
            sum += term.weight * own, greatest = larger(own, greatest);
        }
        return Lanes(1, 1, 0, 0) * sum + Lanes(0, 0, 0, 1) * greatest;
    }

    template <class Deviation>
    [[nodiscard]] double deviation_of(const Deviation& deviation) const {
        return correlation_.deviation_of_sum(
            [&](std::size_t c) { return Lanes(terms_[c].weight * deviation(terms_[c])); })[lane_];
    }

    const BlockProducts& pooled_;
    FaultKind kind_;
    Directions directions_;
    OfFields<Term> terms_;
    Block block_;
    Correlation correlation_;
    Lanes handicaps_;
    OfFields<Lanes> signals_, whitened_;
    OfFields<double> weights_;
    std::size_t lane_ = 0;  // the direction in which the present node stands out most
};

}  // namespace faultline::detail
