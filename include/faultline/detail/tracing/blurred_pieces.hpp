// Pieces from the blurred slope, for faults that are wide or faint, and for creases. Lengths are in cells.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/blurred_correlations.hpp>
#include <faultline/detail/tracing/piece.hpp>
#include <faultline/detail/tracing/profile.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// In roughnesses: a peak of the slope, and a rise in it, that are as likely texture as fault.
inline constexpr double step_par = 5.85, hinge_par = 5.9;
/// The shares of those that show in the detail. The rest is in the mean around it.
inline constexpr double step_in_detail = 0.6, hinge_in_detail = 0.45;

/// Finds the piece, if any, at each node of a patch. The Blurred is a BlurredField or a BlurredJointField.
template <class Blurred>
class BlurredPieceFinder {
public:
    BlurredPieceFinder(const Pyramid& pyramid, const Level& samples, Blurred field, Dial dial)
        : pyramid_(pyramid),
          samples_(samples),
          field_(std::move(field)),
          patch_(field_.patch()),
          least_contrast_(dial.least_contrast()) {}

    [[nodiscard]] Pieces pieces(FaultKind kind) {
        const double least =
            least_contrast_ * (kind == FaultKind::jump ? step_in_detail * step_par : hinge_in_detail * hinge_par);
        Pieces found;
        for (int row = 0; row < patch_.rows; ++row) {
            for (int column = 0; column < patch_.columns; ++column) {
                const LatticeNode node = field_.go_to(column, row, least);
                const double least_detail = least * node.roughness.least();
                const auto piece =
                    kind == FaultKind::jump ? jump_at(node, least_detail) : crease_at(node, least_detail);
                if (piece) found.push_back(*piece);
            }
        }
        return found;
    }

private:
    /// The offset of the peak of a parabola through three values a cell apart, if the middle one is the greatest.
    static std::optional<double> peak_of(double before, double here, double after) {
        if (!(here > before && here >= after)) return std::nullopt;
        return (before - after) / (2 * ((before - here) + (after - here)));
    }

    [[nodiscard]] std::optional<Piece> jump_at(const LatticeNode& node, double least_detail) const {
        const Vec detail(node.detail[node_lane::x], node.detail[node_lane::y]);
        if (!(detail.squared_norm() > square(least_detail))) return std::nullopt;
        Profile<Blurred> profile{field_, node.place, detail.normalized()};
        const auto offset = peak_of(profile.across(-1), profile.across(0), profile.across(1));
        if (!offset) return std::nullopt;
        profile.centre += *offset * profile.normal;
        const double ground = step_par * node.roughness.along(profile.normal);
        const Reading step = step_in(profile, least_contrast_ * ground);
        if (step.size == 0) return std::nullopt;
        // A step is steeper than its flanks, and also than the same place seen more coarsely. A ripple is only the
        // first.
        const Vec mean_detail = mean_detail_at(node.place, profile.normal);
        const double size = (std::min)(step.size, mean_detail.dot(profile.normal) / step_in_detail);
        const double jump = std::sqrt(2 * pi) * step.size;
        auto piece = piece_at(profile.centre, mean_detail.normalized(), jump, size / (std::max)(ground, step.misfit));
        if (piece) piece->polarity = field_.polarity_of_jump(jump);
        return piece;
    }

    [[nodiscard]] std::optional<Piece> crease_at(const LatticeNode& node, double least_detail) const {
        // The direction in which the ground bends most is an eigenvector of the Hessian.
        const double mean_bend = (node.detail[0] + node.detail[2]) / 2, sign = std::copysign(1.0, mean_bend);
        const Vec doubled = sign * Vec((node.detail[0] - node.detail[2]) / 2, node.detail[1]);
        const double radius = doubled.norm();
        if (!(std::abs(mean_bend) + radius > least_detail)) return std::nullopt;
        const Vec normal =
            doubled.x() > 0 ? Vec(radius + doubled.x(), doubled.y()) : Vec(doubled.y(), radius - doubled.x());
        Profile<Blurred> profile{field_, node.place, normal.normalized()};
        const auto bend_at = [&](double offset) {
            return sign * (profile.across(offset + 1) - profile.across(offset - 1));
        };
        const auto offset = peak_of(bend_at(-1), bend_at(0), bend_at(1));
        if (!offset) return std::nullopt;
        profile.centre += *offset * profile.normal;
        const Reading hinge = hinge_in(profile, sign);
        const double ground = hinge_par * node.roughness.along(profile.normal);
        auto piece =
            piece_at(profile.centre, profile.normal, hinge.size, hinge.size / Vec(ground, hinge.misfit).norm());
        if (!piece) return piece;
        piece->polarity = field_.polarity_of_valley();
        // A polarity carries the sign itself.
        piece->size =
            float((piece->polarity.is_empty() ? sign : 1) * hinge.size * field_.size_unit() / patch_.slopes.cell);
        if (sign < 0) piece->polarity = piece->polarity.reversed();
        return piece;
    }

    [[nodiscard]] Vec mean_detail_at(const Vec& node, const Vec& normal) const {
        const Vec half = half_piece * left_of(normal);
        const Lanes sum = field_.detail_at(node - half) + field_.detail_at(node) + field_.detail_at(node + half);
        return Vec(sum[node_lane::x], sum[node_lane::y]) / sum[node_lane::weight];
    }

    /// `rise` is the size in units of f. There is no piece if that may be rounding, or if a wall parts its sides.
    [[nodiscard]] std::optional<Piece> piece_at(const Vec& centre, const Vec& normal, double rise,
                                                double contrast) const {
        if (!(contrast > least_contrast_ && rise > field_.least_rise_at(centre))) return std::nullopt;
        const Slopes& slopes = patch_.slopes;
        Piece piece{slopes.origin + slopes.cell * centre, -left_of(normal), field_.value_at(centre)};
        const Vec to_flank = (flank - 0.5) * slopes.cell * normal;
        if (samples_.walls && samples_.walls->lie_between(piece.place - to_flank, piece.place + to_flank))
            return std::nullopt;

        const std::size_t nearest = samples_.nearest(piece.place);
        const double spacing = (std::max)(samples_.spacing(nearest), field_.least_spacing());
        if (spacing > widest_spacing * slopes.cell) return std::nullopt;
        // Beside quiet ground the roughness is too low for noisy ground. The planes nearby are not misled so.
        constexpr double noise_par = 1.3;  // the rise that white noise makes under a blur of one spacing, in deviations
        const double of_noise = noise_par * field_.usual_misfit(nearest) * spacing / slopes.cell;
        if (!(rise > least_contrast_ * of_noise)) return std::nullopt;
        piece.size = float(rise * field_.size_unit());
        piece.scale = float(slopes.cell);
        piece.spacing = float((std::max)(pyramid_.sample_spacing(samples_, nearest), field_.least_spacing()));
        piece.gap = float(strip_breadth(piece.place, nearest));
        piece.contrast = float((std::min)(contrast, rise / of_noise));
        piece.source = Source::blurred;
        return piece;
    }

    /// Of an empty strip at a place, or 0. Between clusters there is empty space too, but it has no rims.
    [[nodiscard]] double strip_breadth(const Vec& place, std::size_t nearest) const {
        constexpr double usual_hole = 2.4;    // in spacings: random sites leave a wider one in one place in a hundred
        constexpr double least_cover = 0.12;  // of the disc of twice the clearance: one straight rim covers 0.2
        const double breadth = 2 * (samples_.site(nearest) - place).norm();
        if (breadth < usual_hole * samples_.spacing(nearest)) return 0;
        Neighbours nearby;
        samples_.within(place, breadth, nearby);
        double area = 0;
        for (const auto& sample : nearby)
            area += samples_.is_finest() ? square(samples_.spacing(sample.index))
                                         : samples_.count(sample.index) * square(pyramid_.plan.spacing);
        return area > least_cover * pi * square(breadth) ? breadth : 0;
    }

    const Pyramid& pyramid_;
    const Level& samples_;
    Blurred field_;
    const Patch& patch_;
    double least_contrast_;
};

inline Pieces blurred_pieces(const Pyramid& pyramid, double scale, FaultKind kind, Dial dial) {
    const Plan& plan = pyramid.plan;
    const Level& samples = pyramid[plan.source_of(scale)];
    const PatchLayout layout(samples, scale, pyramid.threads());
    OfFields<BlurredLevel> levels;
    for (std::size_t c = 0; c < plan.fields.size(); ++c) levels.emplace_back(pyramid, layout, c, scale, kind);
    const auto on_each_field = [&](void (BlurredLevel::*step)(std::size_t)) {
        return [&levels, step](std::size_t p) {
            for (BlurredLevel& level : levels) (level.*step)(p);
        };
    };
    std::vector<Pieces> found(layout.size());
    const auto find_in = [&](std::size_t p, auto field) {
        found[p] = BlurredPieceFinder(pyramid, samples, std::move(field), dial).pieces(kind);
        on_each_field (&BlurredLevel::release)(p);
    };
    std::vector<PatchLayout::Step> steps{on_each_field(&BlurredLevel::fit), on_each_field(&BlurredLevel::reweight)};
    // Of several fields. The first estimate takes them for independent, and the second weighs the nodes by the first.
    std::vector<BlockProducts> first_products(layout.size()), products(layout.size());
    if (levels.size() == 1) {
        steps.emplace_back([&](std::size_t p) {
            levels.front().complete(p);
            find_in(p, BlurredField(levels.front().patch(p), samples.fields.front(), plan.fields.front()));
        });
    } else {
        steps.emplace_back([&](std::size_t p) {
            on_each_field (&BlurredLevel::complete)(p);
            first_products[p] = BlurredJointField(levels, p, {}, plan, kind).products();
        });
        steps.emplace_back([&](std::size_t p) {
            products[p] =
                BlurredJointField(levels, p, correlations_of(levels, p, first_products), plan, kind).products();
        });
        steps.emplace_back([&](std::size_t p) {
            find_in(p, BlurredJointField(levels, p, correlations_of(levels, p, products), plan, kind));
        });
    }
    layout.sweep(steps);
    return flattened(std::move(found));
}

}  // namespace faultline::detail
