// The numbers of the first faults, each in a disc beside its curve, where it hides the least.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/svg_curves.hpp>
#include <faultline/io/detail/svg_grid.hpp>
#include <faultline/io/detail/trace.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <ostream>
#include <vector>

namespace faultline::detail::io {

inline constexpr std::size_t most_badges = 10;  // more would crowd the map
inline constexpr double badge_radius = 10.5;    // pixels: holds two digits

struct Badge {
    std::size_t number = 0;
    Vec centre;
    Vec anchor;  ///< on the curve, where the leader ends
};

/// Places along a curve, no further apart than `step`.
inline std::vector<Vec> places_along(const std::vector<Pixel>& vertices, double step) {
    std::vector<Vec> places{vec_of(vertices.front())};
    for (const Pixel& vertex : vertices) {
        const Vec from = places.back();
        const Vec chord = vec_of(vertex) - from;
        const int steps = int(chord.norm() / step);
        for (int i = 1; i <= steps; ++i) places.push_back(from + i * step * chord.normalized());
    }
    return places;
}

/// Which parts of a plot are taken by curves and badges.
class BadgeLayout {
public:
    BadgeLayout(const std::vector<PageCurve>& curves, const Viewport& view)
        : view_(view), grid_(view, ink_square), ink_(grid_.size()) {
        for (const PageCurve& curve : curves) {
            if (curve.vertices.size() > 1) add_ink(curve.vertices);
        }
    }

    /// Tries places around several points of the curve. A number that fits nowhere is left out.
    void add(const PageCurve& curve) {
        constexpr std::array<double, 7> shares{0.5, 0.4, 0.6, 0.3, 0.7, 0.15, 0.85};  // at an end, another may begin
        constexpr std::array<double, 6> leaders{23, 32, 46, 69, 92, 115};  // pixels; the first leaves the step in sight
        constexpr int directions = 24;                                     // leaves several even in a corner
        const std::vector<Vec> places = places_along(curve.vertices, ink_square / 2);
        std::optional<Badge> best;
        double best_cost = std::numeric_limits<double>::infinity();
        for (const double share : shares) {
            const Vec anchor = places[std::size_t(share * double(places.size()))];
            for (const double leader : leaders) {
                for (int turn = 0; turn < directions; ++turn) {
                    const double angle = 2 * pi * turn / directions;
                    const Badge badge{curve.number, anchor + leader * Vec(std::cos(angle), std::sin(angle)), anchor};
                    if (!fits(badge)) continue;
                    const double cost = leader + clutter(badge);
                    if (cost >= best_cost) continue;
                    best_cost = cost;
                    best = badge;
                }
            }
        }
        if (!best) return;
        badges_.push_back(*best);
        add_ink({pixel_at(best->anchor), pixel_at(best->centre)});
    }

    [[nodiscard]] const std::vector<Badge>& badges() const { return badges_; }

private:
    static constexpr double ink_square = 4;                // pixels: as wide as a heavy line
    static constexpr double clearance = badge_radius + 2;  // keeps a disc off the frame and off the others

    void add_ink(const std::vector<Pixel>& vertices) {
        for (const Vec& place : places_along(vertices, ink_square)) ink_[grid_.index(pixel_at(place))] = true;
    }

    [[nodiscard]] bool fits(const Badge& badge) const {
        const Vec inset = badge.centre - vec_of(view_.corner);
        const double margin = (std::min)({inset.x(), inset.y(), view_.size.x - inset.x(), view_.size.y - inset.y()});
        return margin >= clearance && std::all_of(badges_.begin(), badges_.end(), [&](const Badge& other) {
                   return (other.centre - badge.centre).norm() >= 2 * clearance;
               });
    }

    /// What the badge would hide or confuse, as the pixels of leader that are worth spending to avoid it.
    [[nodiscard]] double clutter(const Badge& badge) const {
        constexpr double per_square_hidden = 5;
        constexpr double per_square_crossed = 4;  // by the leader, which would seem to end there
        constexpr double per_leader_hidden = 200;
        constexpr double elbow_room = badge_radius + 2 * ink_square;
        constexpr double own_ink = 1.5 * ink_square;  // from the anchor: the curve's own line
        double cost = 0;
        grid_.for_squares_around(pixel_at(badge.centre), elbow_room, [&](std::size_t index, Vec offset) {
            if (ink_[index] && offset.norm() < elbow_room) cost += per_square_hidden;
        });
        for (const Vec& place : places_along({pixel_at(badge.anchor), pixel_at(badge.centre)}, ink_square)) {
            if ((place - badge.anchor).norm() > own_ink && ink_[grid_.index(pixel_at(place))]) {
                cost += per_square_crossed;
            }
        }
        const auto hides = [](const Badge& disc, const Badge& leader) {
            return distance_to_segment<double>(disc.centre, leader.anchor, leader.centre) < clearance;
        };
        for (const Badge& other : badges_) {
            if (hides(badge, other) || hides(other, badge)) cost += per_leader_hidden;
        }
        return cost;
    }

    Viewport view_;
    PageGrid grid_;
    std::vector<bool> ink_;
    std::vector<Badge> badges_;
};

/// The lowest numbers choose first.
inline std::vector<Badge> place_badges(const std::vector<PageCurve>& curves, const Viewport& view) {
    std::vector<const PageCurve*> numbered;
    for (const PageCurve& curve : curves) {
        if (curve.number > 0 && curve.number <= most_badges) numbered.push_back(&curve);
    }
    if (numbered.empty()) return {};
    std::stable_sort(numbered.begin(), numbered.end(), [](auto* a, auto* b) { return a->number < b->number; });
    numbered.resize((std::min)(numbered.size(), most_badges));  // a panel may hold several results
    BadgeLayout layout(curves, view);
    for (const PageCurve* curve : numbered) layout.add(*curve);
    return layout.badges();
}

inline void draw_badges(std::ostream& out, const std::vector<Badge>& badges) {
    constexpr double leader_width = 1.2, rimmed_width = 2.8;  // pixels
    RelativePath leaders;
    for (const Badge& badge : badges) {
        leaders.add('m', pixel_at(badge.anchor));
        leaders.add('l', pixel_at(badge.centre));
    }
    leaders.draw(out, "#fff", rimmed_width);
    leaders.draw(out, "#111", leader_width);
    for (const Badge& badge : badges) {
        put(out, "<circle cx=\"", to_tenth(badge.centre.x()), "\" cy=\"", to_tenth(badge.centre.y()), "\" r=\"",
            badge_radius, "\" fill=\"#fff\" stroke=\"#111\"/>\n");
        draw_text(out, {badge.centre.x(), badge.centre.y() + text_middle}, concatenated(badge.number),
                  R"( text-anchor="middle" font-weight="bold")");
    }
}

}  // namespace faultline::detail::io
