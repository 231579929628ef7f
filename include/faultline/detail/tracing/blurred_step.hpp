// A blurred step on a slope, fitted to the ground around a point. It sees a jump that no single edge between samples
// shows well, because it is wide, ragged or faint. For a crease the step is in the slope: a rounded hinge.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace faultline::detail {

enum class Profile { step, valley, ridge };

/// A place on a fault. The higher side of a jump is to the left of the heading.
struct Stance {
    Vec position, heading;
    double spacing = 0;
    Profile profile = Profile::step;
    double bend = 0;              ///< the turn to the left in one spacing
    double middle = 0, jump = 0;  ///< the value halfway up, and the height; or a change of slope times the spacing
    double score = 0;             ///< the height in standard errors
    double miss = 0;              ///< in spacings: how far to the side the step seemed to lie
};

class StepFitter {
public:
    StepFitter(const Pyramid& pyramid, int level) : pyramid_(pyramid), rung_(level), level_(pyramid[level]) {}

    /// One Gauss-Newton step, which shifts and turns a stance towards the jump. Empty off the data.
    std::optional<Stance> corrected(Stance stance, double most_turn) {
        // In spacings: random sites leave no gap of over 2, and cells none of over 0.8.
        constexpr double among_sites = 2, among_cells = 1.2;
        const double largest_gap = rung_ == 0 ? among_sites : among_cells;
        constexpr double spacing_rate = 0.3;  // follows a change of density, and not its noise
        constexpr double most_shift = 0.5;    // in spacings: the fit is linear only this far
        constexpr double half_trusted = 1.5;  // a score: where the jump fails, the stance coasts on
        const std::size_t nearest = level_.nearest(stance.position);
        stance.spacing = mix(stance.spacing, level_.spacing(nearest), spacing_rate);
        if ((level_.site(nearest) - stance.position).norm() > largest_gap * stance.spacing) return std::nullopt;

        const NestedFit<terms> fit(equations_at(stance, nearest));
        const Coefficients<terms> c = fit.solve();
        stance.middle = on_plane(nearest, stance.position) + c[constant];
        stance.jump = c[height];
        stance.score = std::copysign(std::sqrt(fit.gain_from(height)), stance.jump) / deviation(nearest);
        if (!(stance.score > 0)) return stance;

        const double trust = 1 / (1 + square(half_trusted / stance.score));
        const double shift = -c[displacement] / c[height], turn = -c[rotation] / c[height];
        stance.miss = std::abs(shift);
        stance.position +=
            trust * std::clamp(shift, -most_shift, most_shift) * stance.spacing * left_of(stance.heading);
        stance.heading =
            (stance.heading + std::clamp(trust * turn, -most_turn, most_turn) * left_of(stance.heading)).normalized();
        return stance;
    }

private:
    /// A twisted plane, then the step's derivatives by its place, its direction and its trend, then the step.
    enum Term : std::size_t { constant = 0, displacement = 4, rotation = 5, height = 7, terms = 8 };

    [[nodiscard]] double on_plane(std::size_t sample, const Vec& point) const {
        return level_.value(sample) + level_.planes[sample].gradient().dot(point - level_.site(sample));
    }

    /// For the values less the plane of one sample.
    NormalEquations<terms> equations_at(const Stance& stance, std::size_t datum) {
        // In spacings. The step is as wide as the ramps that the next level takes for sharp, and each side as wide
        // again.
        constexpr double half_length = 4.5, half_breadth = 3.5, half_width = 1.2;
        level_.gather(stance.position, half_length * stance.spacing, stance.spacing, around_);
        const Vec axis = stance.heading / stance.spacing;
        const Lanes axis_x = axis.x(), axis_y = axis.y();
        // The plane bends with the stance, so that taking it out changes no fit.
        const Lanes slope_across = stance.spacing * cross(stance.heading, level_.planes[datum].gradient());
        LaneEquations<terms> equations;
        for (std::size_t first = 0; first < around_.size(); first += lane_count) {
            const Pack<Index> pack = indices_from(around_, first);
            const auto each = [&](const auto& of) {
                return Lanes::of([&](std::size_t lane) { return of(pack[lane]); });
            };
            const Lanes x = each([&](Index i) { return level_.site(i).x() - stance.position.x(); });
            const Lanes y = each([&](Index i) { return level_.site(i).y() - stance.position.y(); });
            const Lanes rest = each([&](Index i) { return level_.value(i) - on_plane(datum, level_.site(i)); });
            const Lanes u = axis_x * x + axis_y * y, aside = stance.bend / 2 * u * u;
            const Lanes v = axis_x * y - axis_y * x - aside, value = rest + slope_across * aside;
            const Lanes taper = larger(1 - square(u * (1 / half_length)) - square(v * (1 / half_breadth)), 0);
            const Lanes t = clamped(v * (1 / half_width), -1, 1);
            // The step is the cubic that rises by 1 across its width, and the hinge its integral. `rate` is by v.
            Lanes shape = t * (3 - t * t) * 0.25, rate = (1 - t * t) * (0.75 / half_width);
            if (stance.profile != Profile::step) {
                const double sign = stance.profile == Profile::valley ? 1 : -1;
                rate = sign * shape;
                shape =
                    sign * (half_width / 16 * t * t * (6 - t * t) + (magnitude(v) - half_width * magnitude(t)) * 0.5);
            }
            equations.add({1, u, v, u * v, rate, u * rate, u * shape, shape, value},
                          square(taper) * present_from(around_, first));
        }
        return equations.total();
    }

    /// Of one sample, as the fit feels it. Rough ground varies more across the step than between neighbours.
    double deviation(std::size_t sample) {
        constexpr double per_ground = 2;  // which leaves white noise as it is
        Remembered& known = remembered_[sample % remembered_.size()];
        if (known.sample != sample) {
            known = {sample, (std::max)(double(level_.background(sample).roughness),
                                        per_ground * pyramid_.ground(rung_, level_.site(sample)))};
        }
        return known.deviation;
    }

    /// It takes three searches, and stances come back to the same few samples.
    struct Remembered {
        std::size_t sample = max_samples;
        double deviation = 0;
    };
    std::array<Remembered, 509> remembered_;  // a prime, so that no lattice falls in step with it
    const Pyramid& pyramid_;
    int rung_;
    const Level& level_;
    Neighbours around_;
};

}  // namespace faultline::detail
