// Steps along a jump through the Delaunay triangles of a level, which are found as they are needed. The walker stands
// on an edge that crosses the fault; the third sample of the triangle ahead belongs to one side, and replaces that end.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/trend.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>

namespace faultline::detail {

/// An edge across a fault. What jumps there is f without its trend.
struct Crossing {
    std::size_t high, low;
};

/// Forwards the high side is on the left.
enum class Heading { forwards, backwards };

class Walker {
public:
    explicit Walker(const Level& level) : level_(level) {}

    [[nodiscard]] const Crossing& crossing() const { return at_; }

    /// Stands on the edge near a flagged sample across which most changes. False if there is none.
    bool start_near(std::size_t seed) {
        at_ = {seed, seed};
        look_around();
        constexpr double margin = 1.01;  // on the radius, which is rounded: the sample that set it is within
        const double reach = square(margin * level_.planes[seed].radius);
        for (const auto& [j, squared_distance] : around_) {
            if (squared_distance > reach) continue;
            if (height(j) > height(at_.high)) at_.high = j;
            if (height(j) < height(at_.low)) at_.low = j;
        }
        if (at_.high == at_.low) return false;
        while (shorten()) continue;
        // Most seeds on smooth ground fail by far, which a second look from the edge itself would not change.
        constexpr double hopeless = 1.5;  // a score: half of what a walk needs to start
        if (score() < hopeless) return false;
        look_around();
        return true;
    }

    void stand_on(const Crossing& crossing) {
        at_ = crossing;
        look_around();
    }

    /// Crosses the triangle ahead. False at the edge of the data.
    bool step(Heading heading) {
        const auto apex = apex_ahead(heading);
        if (!apex) return false;
        (height(*apex) > dividing_height() ? at_.high : at_.low) = *apex;
        look_around();
        return true;
    }

    /// The change across the edge, in standard deviations of what smooth ground would show.
    [[nodiscard]] double score() const {
        const double change = height(at_.high) - height(at_.low);
        const Vec edge = level_.site(at_.high) - level_.site(at_.low);
        // The trend may come from smoother ground nearby. If each end's own plane fits and predicts the other, it has.
        // A step leaves a misfit of a third of its height in the stencils on it.
        constexpr double least_surprise = 0.15;
        const double rise = level_.value(at_.high) - level_.value(at_.low);
        const auto surprise = [&](std::size_t i) {
            return std::abs(rise - slope(i).dot(edge)) + level_.planes[i].misfit;
        };
        if (surprise(at_.high) + surprise(at_.low) < least_surprise * change) return 0;
        return change / std::sqrt(2 * square(usual_.roughness) + square(trend_.spread) * edge.squared_norm());
    }

private:
    /// In stencil radii. The view reaches stencils that the fault does not touch.
    static constexpr double view_radius = 2.5;
    /// In stencil radii: a larger empty circle, over 4 h, is a hole or the edge of the data.
    static constexpr double largest_gap = 3.3;

    [[nodiscard]] Vec slope(std::size_t i) const { return level_.planes[i].gradient(); }

    [[nodiscard]] double height(std::size_t i) const {
        return level_.value(i) - trend_.gradient.dot(level_.site(i) - middle_);
    }

    void gather(double radius, Neighbours& found) const { level_.gather(middle_, radius, usual_.radius, found); }

    void look_around() {
        const Background &a = level_.background(at_.high), &b = level_.background(at_.low);
        usual_ = {(a.roughness + b.roughness) / 2, 0, (a.radius + b.radius) / 2};
        middle_ = (level_.site(at_.high) + level_.site(at_.low)) / 2;
        view_ = (std::max)(view_radius * usual_.radius, (level_.site(at_.high) - level_.site(at_.low)).norm());
        gather(view_, around_);
        if (around_.empty()) return;
        // Beside a cluster a few planes fit far better than the rest. They must not speak for the trend alone.
        constexpr double tolerated_share = 0.2;  // of the mean misfit: still far below that of a plane across a jump
        trends_.take(level_, around_);
        trend_ = trends_.trend((std::max)(double(usual_.roughness), tolerated_share * trends_.mean_misfit()));
    }

    /// Moves one end to a sample inside the edge's diametral circle. Once there is none, it is a Delaunay edge.
    bool shorten() {
        const Vec high = level_.site(at_.high), low = level_.site(at_.low);
        for (const auto& neighbour : around_) {
            const Vec site = level_.site(neighbour.index);
            if (!((high - site).dot(low - site) < -tie * (high - low).squared_norm())) continue;
            (2 * height(neighbour.index) > height(at_.high) + height(at_.low) ? at_.high : at_.low) = neighbour.index;
            return true;
        }
        return false;
    }

    /// The mean height in view draws the walk to the middle of a ramp. Held near the middle of the edge, it cannot
    /// mislead at a sharp jump.
    [[nodiscard]] double dividing_height() const {
        constexpr double margin = 0.25;  // of the change across the edge
        double sum = 0;
        for (const auto& neighbour : around_) sum += height(neighbour.index);
        const double high = height(at_.high), low = height(at_.low);
        return (std::min)((std::max)(sum / double(around_.size()), mix(low, high, margin)), mix(high, low, margin));
    }

    /// The sample that a circle through the edge's ends meets first as its centre moves ahead.
    std::optional<std::size_t> apex_ahead(Heading heading) {
        const Vec half = level_.site(at_.high) - middle_;
        const Vec ahead = left_of(half.normalized()) * (heading == Heading::forwards ? -1 : 1);
        const Vec tie_breaker(1, pi);  // along no row of a lattice
        const double gap = largest_gap * usual_.radius;
        const auto first_met = [&](const Neighbours& found, double view) -> std::optional<std::size_t> {
            constexpr double never = std::numeric_limits<double>::infinity();
            double centre = never;
            centres_.resize(found.size());
            for (std::size_t k = 0; k < found.size(); ++k) {
                const double advance = ahead.dot(level_.site(found[k].index) - middle_);
                const std::array<double, 2> choices{never,
                                                    (found[k].squared_distance - half.squared_norm()) / (2 * advance)};
                centres_[k] = choices[std::size_t(advance > tie * view)];  // a branch would be unpredictable
                centre = (std::min)(centre, centres_[k]);
            }
            const double radius = std::sqrt(square(centre) + half.squared_norm());
            if (centre + radius > view || (centre > 0 && radius > gap)) return std::nullopt;
            std::optional<std::size_t> apex;
            for (std::size_t k = 0; k < found.size(); ++k) {
                if (centres_[k] > centre + tie * view) continue;
                if (!apex || tie_breaker.dot(level_.site(found[k].index) - level_.site(*apex)) < 0)
                    apex = found[k].index;
            }
            return apex;
        };
        if (const auto apex = first_met(around_, view_)) return apex;
        gather(2 * gap, farther_);
        return first_met(farther_, 2 * gap);
    }

    /// Relative differences below this are ties, as on a lattice, and are broken by position whatever the rounding.
    static constexpr double tie = 1e-6;

    const Level& level_;
    Crossing at_{};
    Background usual_{};
    Vec middle_;
    double view_ = 0;
    Neighbours around_, farther_;
    Buffer<double> centres_;
    TrendFitter trends_;
    Trend trend_;
};

}  // namespace faultline::detail
