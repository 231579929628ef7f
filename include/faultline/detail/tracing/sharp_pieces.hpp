// Pieces of jumps between neighbouring samples: a rise that the slope at neither end explains. Each sample takes its
// slope from the smoothest stencil that holds it, as ENO schemes do, and so from its own side. That needs little room,
// so these pieces show walls that are a few spacings apart.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/fields/correlation.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

class SharpPieceFinder {
public:
    Pieces pieces;
    std::vector<Index> to_examine;  ///< the neighbours of the samples that had a piece above par

    SharpPieceFinder(const Pyramid& pyramid, Dial dial)
        : pyramid_(pyramid),
          level_(pyramid.finest()),
          dial_(dial),
          handicap_(handicap_for(double(level_.fields.size()))) {}

    /// A sample has at most two pieces: one where f jumps up from it, and one where it jumps down.
    void examine(Index sample) {
        sample_ = sample;
        gather_neighbours();
        // On dense lines and beside clusters only some samples are gathered, and only those speak for the rest.
        if (std::none_of(nearby_.begin(), nearby_.end(), [&](const auto& other) { return other.index == sample; })) {
            const auto is_nearer = [](const auto& a, const auto& b) { return a.squared_distance < b.squared_distance; };
            if (!nearby_.empty())
                to_examine.push_back(Index(std::min_element(nearby_.begin(), nearby_.end(), is_nearer)->index));
            return;
        }
        find_edges();
        measure_edges();
        for (const double sign : {1.0, -1.0}) add_piece(sign);
    }

private:
    struct Edge {
        Index end;
        Vec span;
    };

    /// To four of the nearby samples, in spacings.
    struct SpanLanes {
        Lanes x, y, squared_length;
    };

    /// Of one field along one edge.
    struct Step {
        double rise = 0;  ///< from the sample up to the end
        double jump = 0;  ///< the part of that which the slopes do not explain
        double contrast = 0;
    };

    [[nodiscard]] const Step& step(std::size_t field, std::size_t edge) const {
        return steps_[field * edges_.size() + edge];
    }

    /// A sample keeps its own plane if that fits about as well as the smooth ground does, since one from beside it is
    /// off on curved ground.
    [[nodiscard]] static Vec slope_at(const Field& field, Index i) {
        const Background& background = field.background(i);
        return field.planes[field.planes[i].misfit <= background.roughness ? i : background.smoothest].gradient();
    }
    /// Of the ground on a sample's own side. The best of several planes fits too well by chance, and the usual one is
    /// spoilt by the jump itself, so this lies between them.
    [[nodiscard]] double side_misfit(std::size_t c, Index i) const {
        constexpr double weight_of_best = 0.65;  // in their geometric mean
        constexpr double least_share = 0.15;     // of the usual misfit: a filter leaves flat spots in any noise
        const Field& field = level_.fields[c];
        const double usual = field.background(i).usual_misfit,
                     best = field.planes[field.background(i).smoothest].misfit;
        return (std::max)(usual * (std::max)(std::pow(best / usual, weight_of_best), least_share),
                          pyramid_.plan.fields[c].stated_noise.value_or(0));
    }

    /// On the rim of a shadow the nearby samples lie to one side, and the neighbours on the other are farther off.
    void gather_neighbours() {
        constexpr double usual_radius = 2.6;  // in spacings: holds nearly every Gabriel edge of random sites
        constexpr double widest_shadow = 10;  // in spacings: a blurred piece sees across a wider one
        constexpr double most_offset = 0.28;  // of their centroid, in radii: that of half a disc is 0.42
        const Vec site = level_.site(sample_);
        const double spacing = level_.spacing(sample_), radius = usual_radius * spacing;
        level_.gather(site, radius, spacing, nearby_);
        constexpr double most_density = 4;  // samples to a square spacing: more lie on survey lines, or in a cluster
        is_even_ = double(nearby_.size()) < most_density * pi * square(usual_radius);
        Vec sum;
        for (const auto& neighbour : nearby_) sum += level_.site(neighbour.index) - site;
        if (sum.norm() > most_offset * radius * double(nearby_.size()))
            level_.gather(site, widest_shadow * spacing, spacing, nearby_);
    }

    /// About the Gabriel edges: those whose diametral circle holds the end of no shorter one.
    void find_edges() {
        constexpr double on_circle = 0.95;  // under 1, so that rounding does not decide on the diagonals of a lattice
        constexpr double taken = 1e30;
        const Vec site = level_.site(sample_);
        const double per_spacing = 1 / level_.spacing(sample_);
        spans_.resize(packs_for(nearby_.size()));
        for (std::size_t p = 0; p < spans_.size(); ++p) {
            const Pack<Index> pack = indices_from(nearby_, p * lane_count);
            const Lanes x =
                Lanes::of([&](std::size_t lane) { return per_spacing * (level_.site(pack[lane]).x() - site.x()); });
            const Lanes y =
                Lanes::of([&](std::size_t lane) { return per_spacing * (level_.site(pack[lane]).y() - site.y()); });
            spans_[p] = {x, y, if_less(0, x * x + y * y, x * x + y * y, taken)};
        }
        edges_.clear();
        for (Lanes x, y, limit = taken;;) {  // of the last edge
            Lanes shortest = taken, nearest, number(0, 1, 2, 3);
            for (SpanLanes& span : spans_) {
                span.squared_length = if_less(limit, x * span.x + y * span.y, taken, span.squared_length);
                nearest = if_less(span.squared_length, shortest, number, nearest);
                shortest = lesser(span.squared_length, shortest);
                number += lane_count;
            }
            const float least = shortest.least();
            if (least >= float(taken)) return;
            const auto k = std::size_t(if_less(least, shortest, taken, nearest).least());
            const auto end = Index(nearby_[k].index);
            edges_.push_back({end, level_.site(end) - site});
            SpanLanes& span = spans_[k / lane_count];
            x = span.x[k % lane_count], y = span.y[k % lane_count], limit = on_circle * least;
            span.squared_length.set(k % lane_count, taken);
        }
    }

    /// The field with the greatest contrast leads: the pieces are drawn from it.
    void measure_edges() {
        steps_.assign(level_.fields.size() * edges_.size(), {});
        for (std::size_t c = 0; c < level_.fields.size(); ++c) {
            if (level_.fields[c].has(sample_)) measure_steps(c);
        }
        const auto is_weaker = [](const Step& a, const Step& b) { return a.contrast < b.contrast; };
        lead_ = level_.fields.size() == 1 || edges_.empty()
                    ? 0
                    : std::size_t(std::max_element(steps_.begin(), steps_.end(), is_weaker) - steps_.begin()) /
                          edges_.size();
    }

    void measure_steps(std::size_t c) {
        constexpr double edge_par = 3;             // in roughnesses: a jump that is as likely texture as fault
        constexpr double slope_variance = 0.1;     // over a spacing, as a share of the variance of a short edge's rise
        constexpr double bend_weight = 0.42;       // on curved ground, of how far the slopes of the neighbours differ
        constexpr double least_of_rougher = 0.55;  // or exact ground on one side would make every kink a jump
        const Field& field = level_.fields[c];
        const Vec slope = slope_at(field, sample_);
        const double roughness = side_misfit(c, sample_);
        double squared_bend = 0;
        for (const Edge& edge : edges_) {
            if (field.has(edge.end))
                squared_bend += (slope_at(field, edge.end) - slope).squared_norm() / double(edges_.size());
        }
        for (std::size_t e = 0; e < edges_.size(); ++e) {
            const auto& [end, span] = edges_[e];
            if (!field.has(end)) continue;
            const double by_own = slope.dot(span), by_end = slope_at(field, end).dot(span);
            const double rise = field.rise(sample_, end, (by_own + by_end) / 2);
            const double jump = rise - std::clamp(rise, (std::min)(by_own, by_end), (std::max)(by_own, by_end));
            // One of several fields must not lead by its terraces.
            if (jump == 0 ||
                (level_.fields.size() > 1 && std::abs(jump) < pyramid_.plan.fields[c].terrace(field.value(end))))
                continue;
            const double spacing = (level_.spacing(sample_) + level_.spacing(end)) / 2, other = side_misfit(c, end);
            const double variance =
                (std::max)(roughness * other, square(least_of_rougher * (std::max)(roughness, other))) *
                mix(1, span.squared_norm() / square(spacing), slope_variance);
            const double ground =
                handicap_ * square(edge_par) * variance + square(bend_weight) * squared_bend * span.squared_norm();
            steps_[c * edges_.size() + e] = {rise, jump, std::abs(jump) / std::sqrt(ground)};
        }
    }

    /// From the edges that jump by at least half as much as the one that jumps most, in the direction of a sign.
    void add_piece(double sign) {
        constexpr double piece_length = 0.8;  // in spacings
        constexpr double usual_edge = 1.4;    // in spacings: one that a line crosses, among random sites
        constexpr double long_edge = 2.5;     // in spacings: across a shadow, fewer samples have an edge
        double largest = 0, contrast = 0, count = 0, jump = 0, rise = 0, length = 0;
        Vec span;
        for (std::size_t e = 0; e < edges_.size(); ++e) largest = (std::max)(largest, sign * step(lead_, e).jump);
        crossing_.clear();
        for (std::size_t e = 0; e < edges_.size(); ++e) {
            const Step& own = step(lead_, e);
            if (!(sign * own.jump > largest / 2)) continue;
            crossing_.push_back(e);
            contrast = (std::max)(contrast, own.contrast);
            ++count, jump += own.jump, rise += own.rise, span += edges_[e].span, length += edges_[e].span.norm();
        }
        if (!(contrast > dial_.least_contrast())) return;
        jump /= count, length /= count;
        const double spacing = level_.spacing(sample_);
        Piece piece{
            level_.site(sample_) + span / (2 * count), {}, level_.fields[lead_].value(sample_) + rise / (2 * count)};
        if (std::abs(jump) < pyramid_.plan.fields[lead_].terrace(piece.value)) return;
        piece.size = float(std::abs(jump));
        piece.scale = float(piece_length * (std::max)(spacing, length / long_edge));
        piece.spacing = float(spacing);
        piece.gap = float((std::max)(0.0, length - usual_edge * spacing));
        piece.contrast = float(contrast);
        piece.tangent = -sign * left_of(direction_of_jump(piece, jump, span));
        if (!pyramid_.plan.is_plain()) join_fields(piece, sign);
        if (piece.tangent != Vec()) pieces.push_back(piece);
        constexpr double uneven_par = 2.5;  // there planes fit too well, and texture would lead on for ever
        if (contrast < (is_even_ ? 1 : uneven_par) * dial_.par()) return;
        for (const Edge& edge : edges_) to_examine.push_back(edge.end);
    }

    /// Gives a piece the size and the polarity of all the fields, on the edges that cross it.
    void join_fields(Piece& piece, double sign) const {
        const auto mean_of = [&](std::size_t c) {
            Step mean;
            for (const std::size_t e : crossing_) {
                mean.jump += step(c, e).jump / double(crossing_.size());
                mean.contrast += std::copysign(step(c, e).contrast, sign * step(c, e).jump);
            }
            return mean;
        };
        JointSize size;
        for (std::size_t c = 0; c < level_.fields.size(); ++c)
            size.add(mean_of(c).jump / pyramid_.plan.fields[c].size_unit(), mean_of(c).contrast);
        const double lead_jump = piece.size;
        if (level_.fields.size() > 1) piece.size = float(size.value());
        piece.polarity = {level_.fields.size(), [&](std::size_t c) { return mean_of(c).contrast; }};
        if (pyramid_.plan.wraps())
            piece.polarity = piece.polarity.wrapping_at(lead_jump / level_.fields[lead_].period());
    }

    /// Edges cross a jump at any angle. The gradient of how far the samples around have jumped is steadier.
    [[nodiscard]] Vec direction_of_jump(const Piece& piece, double jump, const Vec& along_edges) const {
        constexpr double radius_in_scales = 3.2;  // some twenty samples
        constexpr double edge_weight = 0.05;      // enough to decide where the samples give no gradient
        const double per_radius = 1 / (radius_in_scales * piece.scale + piece.gap / 2);
        const Field& field = level_.fields[lead_];
        const Vec slope = slope_at(field, sample_);
        const Vec site = level_.site(sample_), middle = per_radius * (piece.place - site);
        const double spacing = level_.spacing(sample_), per_jump = 1 / jump;
        LaneEquations<3> equations;
        for (std::size_t p = 0; p < spans_.size(); ++p) {
            const Pack<Index> pack = indices_from(nearby_, p * lane_count);
            const Lanes x = per_radius * spacing * spans_[p].x - middle.x(),
                        y = per_radius * spacing * spans_[p].y - middle.y();
            const Lanes share = Lanes::of([&](std::size_t lane) {  // NaN where a sample lacks the field
                const double by_slope = slope.dot(level_.site(pack[lane]) - site);
                return (field.rise(sample_, pack[lane], by_slope + jump / 2) - by_slope) * per_jump;
            });
            const Lanes weight = larger(1 - x * x - y * y, 0) * present_from(nearby_, p * lane_count);
            equations.add({1, x, y, clamped(share, 0, 1)}, weight * is_less(-1, magnitude(share)));
        }
        const Coefficients<3> plane = NestedFit<3>(equations.total()).solve();
        return (Vec(plane[1], plane[2]) + edge_weight * along_edges.normalized()).normalized();
    }

    const Pyramid& pyramid_;
    const Level& level_;
    Dial dial_;
    double handicap_;  // on the square of the par
    Index sample_ = 0;
    bool is_even_ = true;  // the sampling around it
    Neighbours nearby_;
    std::vector<Edge> edges_;
    std::vector<SpanLanes> spans_;
    std::vector<Step> steps_;
    std::size_t lead_ = 0;
    std::vector<std::size_t> crossing_;  // the edges of the present piece
};

/// Examines the flagged samples and some others, and goes on from neighbour to neighbour for as long as pieces are
/// above par.
inline Pieces sharp_pieces(const Pyramid& pyramid, std::vector<Index> to_examine, Dial dial) {
    constexpr double small_survey = 500;  // samples: most are near the fault, which then hardly stands out
    const Level& level = pyramid.finest();
    constexpr std::size_t block = 512;  // of samples: about a millisecond
    for (Index i = 0; i < level.size(); ++i) {
        if (level.flags[i] == SampleFlag::flagged || pyramid.plan[0].count < small_survey) to_examine.push_back(i);
    }
    Pieces pieces;
    std::vector<bool> is_examined(level.size(), false);
    while (!to_examine.empty()) {
        std::vector<Index> samples;
        for (const Index i : std::exchange(to_examine, {})) {
            if (!is_examined[i] && !level.is_spike(i)) samples.push_back(i);
            is_examined[i] = true;
        }
        std::vector<SharpPieceFinder> finders((samples.size() + block - 1) / block, {pyramid, dial});
        for_blocks(samples.size(), block, pyramid.threads(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t k = begin; k < end; ++k) finders[begin / block].examine(samples[k]);
        });
        for (SharpPieceFinder& finder : finders) {
            append(pieces, std::move(finder.pieces));
            append(to_examine, std::move(finder.to_examine));
        }
    }
    return pieces;
}

}  // namespace faultline::detail
