// A smooth curve leaves the odd sample on the wrong side. The cut is notched to pass round it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/trend.hpp>
#include <faultline/detail/surface/wild.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// Each thread needs its own.
class Notcher {
public:
    Notcher(const Ground& ground, const Barriers& barriers)
        : ground_(ground), cuts_(barriers.cuts), gather_(ground, barriers) {}

    /// What takes the place of cut k.
    Segments operator()(std::size_t k) {
        const Segment& cut = cuts_.all()[k];
        const double spacing = ground_.spacing_at(cut.at(0.5)), length = (cut.to - cut.from).norm();
        ground_.search().within(cut.at(0.5), length / 2 + deepest * spacing, near_);
        std::vector<Vertex> vertices;
        for (const auto& neighbour : near_) {
            const Vec site = ground_.site(neighbour.index);
            if (cut.squared_distance(site) > square(deepest * spacing) || nearest_cut(site, spacing) != k) continue;
            const double t = cut.foot(site);
            if ((t == 0 && cut.first) || (t == 1 && cut.last)) continue;
            const Vec offset = site - cut.at(t);
            const Vec away = offset.norm() > on_the_cut * spacing ? offset.normalized() : normal_towards(cut, site);
            if (!is_stray({site, ground_.value(neighbour.index)}, cut.at(t) - clearance * spacing * away, spacing))
                continue;
            // The further the curve is off, the less it says of where the wall is. No other sample is passed.
            const double next = (ground_.site(ground_.search().nearest<2>(site).back()) - site).norm();
            const double margin = (std::min)(clearance * spacing + offset.norm(), next / 2);
            const double half_base = (offset.norm() + 2 * margin) / length;
            if (t > half_base) vertices.push_back({t - half_base, cut.at(t - half_base)});
            vertices.push_back({t, site + margin * away});
            if (t + half_base < 1) vertices.push_back({t + half_base, cut.at(t + half_base)});
        }
        sort_by(vertices, [](const Vertex& vertex) { return Key{vertex.t}; });
        Segments parts{cut};
        for (const Vertex& vertex : vertices) {
            if (vertex.place == parts.back().from) continue;
            parts.back().to = vertex.place;
            parts.back().last = false;
            parts.push_back({vertex.place, cut.to, cut.curve, cut.width, false, cut.last});
        }
        return parts;
    }

private:
    static constexpr double deepest = 1;        // in h: a sample further off is no error of the curve
    static constexpr double clearance = 0.05;   // in h: about that error
    static constexpr double on_the_cut = 1e-6;  // in h: a shorter offset gives no direction

    struct Vertex {
        double t;
        Vec place;
    };
    struct Forecast {
        double error, misfit;
    };

    static Vec normal_towards(const Segment& cut, Vec site) {
        return cross(cut.to - cut.from, site - cut.from) > 0 ? cut.normal() : -cut.normal();
    }

    std::size_t nearest_cut(Vec site, double spacing) {
        std::size_t nearest = 0;
        double least = HUGE_VAL;
        for (const std::size_t k : cuts_.in({site, spacing}, found_)) {
            const double squared_distance = cuts_.all()[k].squared_distance(site);
            if (squared_distance < least) nearest = k;
            least = (std::min)(least, squared_distance);
        }
        return nearest;
    }

    /// Of a sample, by the others that are in sight of `anchor`.
    std::optional<Forecast> forecast(const Datum& sample, Vec anchor, double spacing) {
        constexpr std::size_t quadratic = 2;
        constexpr double support = 2.5;  // in h: the first search then finds enough on one side
        Neighbourhood& around = gather_({sample.site, support * spacing}, anchor, usual_count);
        const auto is_it = [&](const Datum& datum) { return datum.site == sample.site; };
        around.data.erase(std::remove_if(around.data.begin(), around.data.end(), is_it), around.data.end());
        if (around.data.empty()) return std::nullopt;
        around.sum_up(ground_.period());
        Basis basis;
        basis.disc = around.disc;
        TrendFit<cubic_terms> fit(basis, around);
        drop_wild(fit);
        // The sample is at the centre, where only the constant term is left.
        const double value = ground_.period().beside(fit.solve(quadratic).front(), sample.value);
        return Forecast{std::abs(value - sample.value), fit.misfit()};
    }

    bool is_stray(const Datum& sample, Vec across, double spacing) {
        constexpr double least_error = 4;  // misfits: more than noise and extrapolation explain
        constexpr double least_ratio = 3;  // of the errors: a sample half way up a wall belongs to neither side
        const auto own = forecast(sample, sample.site, spacing);
        if (!own || !(own->error > least_error * own->misfit + ground_.negligible())) return false;
        const auto other = forecast(sample, across, spacing);
        return other && least_ratio * other->error < own->error;
    }

    const Ground& ground_;
    const SegmentIndex& cuts_;
    Gatherer gather_;
    Found near_, found_;
};

/// A notch may take in a further sample, so its segments are looked at once more.
inline Segments notched(Segments cuts, const DiscIndex* bodies, const Ground& ground, int threads) {
    constexpr int passes = 2;
    constexpr std::size_t block = 256;  // segments: some milliseconds
    std::vector<bool> is_new(cuts.size(), true);
    for (int pass = 0; pass < passes; ++pass) {
        const SegmentIndex index(std::exchange(cuts, {}), ground.spacing());
        std::vector<Segments> parts(index.all().size());
        for_blocks(parts.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Notcher notch(ground, {index, bodies});
            for (std::size_t k = begin; k < end; ++k) parts[k] = is_new[k] ? notch(k) : Segments{index.all()[k]};
        });
        is_new.clear();
        for (const Segments& part : parts) {
            cuts.insert(cuts.end(), part.begin(), part.end());
            is_new.resize(cuts.size(), part.size() > 1);
        }
    }
    return cuts;
}

}  // namespace faultline::detail::surface
