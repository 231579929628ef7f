// A blurred step on a slope, fitted to the ground around a point. It sees a jump that no single edge between samples
// shows well, because it is wide, ragged or faint. For a crease the step is in the slope: a rounded hinge.
#pragma once

#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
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
        const double largest_gap =
            rung_ == 0 ? 2 : 1.2;             // in spacings: cells leave none of over 0.8, and random sites of 2
        constexpr double spacing_rate = 0.3;  // follows a change of density, and not its noise
        constexpr double most_shift = 0.5;    // in spacings: the fit is linear only this far
        constexpr double half_trusted = 1.5;  // a score: where the jump fails, the stance coasts on
        const std::size_t nearest = level_.nearest(stance.position);
        stance.spacing = mix(stance.spacing, level_.spacing(nearest), spacing_rate);
        if ((level_.site(nearest) - stance.position).norm() > largest_gap * stance.spacing) return std::nullopt;

        const NestedFit<terms> fit(equations_at(stance, level_.value(nearest)));
        const Coefficients<terms> c = fit.solve();
        stance.middle = level_.value(nearest) + c[constant];
        stance.jump = c[height];
        stance.score = std::copysign(std::sqrt(fit.gain_from(height)), stance.jump) / deviation(nearest);
        if (!(stance.score > 0)) return stance;

        const double trust = 1 / (1 + square(half_trusted / stance.score));
        const double shift = -c[displacement] / stance.jump, turn = -c[rotation] / stance.jump;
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

    NormalEquations<terms> equations_at(const Stance& stance, double datum) {
        // In spacings. The step is as wide as the ramps that the next level takes for sharp, and each side as wide
        // again.
        constexpr double half_length = 4.5, half_breadth = 3.5, half_width = 1.2;
        level_.gather(stance.position, half_length * stance.spacing, stance.spacing, around_);
        NormalEquations<terms> equations;
        for (const auto& neighbour : around_) {
            const Vec offset = (level_.site(neighbour.index) - stance.position) / stance.spacing;
            const double u = stance.heading.dot(offset), v = cross(stance.heading, offset) - stance.bend * u * u / 2;
            const double taper = 1 - square(u * (1 / half_length)) - square(v * (1 / half_breadth));
            if (taper <= 0) continue;
            const double t = std::clamp(v * (1 / half_width), -1.0, 1.0);
            const double step = t * (3 - t * t) / 4, slope = (1 - t * t) * (0.75 / half_width);
            double shape = step, rate = slope;
            if (stance.profile != Profile::step) {
                const double sign = stance.profile == Profile::valley ? 1 : -1;
                shape = sign * (half_width * t * t * (6 - t * t) / 16 + (std::abs(v) - half_width * std::abs(t)) / 2);
                rate = sign * step;
            }
            equations.add({1, u, v, u * v, rate, u * rate, u * shape, shape}, level_.value(neighbour.index) - datum,
                          taper * taper);
        }
        return equations;
    }

    /// Of one sample, as the fit feels it. Rough ground varies more across the step than between neighbours.
    [[nodiscard]] double deviation(std::size_t sample) const {
        constexpr double per_ground = 2;  // which leaves white noise as it is
        return (std::max)(double(level_.background(sample).roughness),
                          per_ground * pyramid_.ground(rung_, level_.site(sample)));
    }

    const Pyramid& pyramid_;
    int rung_;
    const Level& level_;
    Neighbours around_;
};

}  // namespace faultline::detail
