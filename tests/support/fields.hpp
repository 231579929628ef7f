// Surveys with several fields.
#pragma once

#include "detection.hpp"

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace support {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// `survey` has the sites, the exact faults and the first field.
struct Fields {
    Survey survey;
    Eigen::MatrixXd values;

    [[nodiscard]] Result detect(const Options& options = {}) const {
        return faultline::detect_faults<double>(survey.sites, values, options);
    }
};

/// Each field has noise of its own, of this deviation. The faults are those of the first surface.
inline Fields fields_of(const std::vector<Surface>& surfaces, const Sites& sites, double noise, std::uint64_t seed) {
    Fields fields{survey(surfaces.front(), sites, {noise, 0, 100 * seed}),
                  Eigen::MatrixXd(sites.points.size(), surfaces.size())};
    for (std::size_t c = 0; c < surfaces.size(); ++c)
        fields.values.col(Eigen::Index(c)) = survey(surfaces[c], sites, {noise, 0, 100 * seed + c}).values;
    return fields;
}

/// A disc that has turned clockwise by `slip` at its rim, and shrunk by `opening`. So the slip is left-lateral if that
/// is positive, and the jump of each component passes through zero twice.
inline Fields turned_disc(const Sites& sites, double slip, double opening, double noise, std::uint64_t seed) {
    static constexpr double radius = 0.3;
    const auto component = [=](int axis) {
        const auto f = [=](double x, double y) {
            const Point from_middle(x - 0.5, y - 0.5);
            const Point move = (slip * Point(from_middle.y(), -from_middle.x()) - opening * from_middle) / radius;
            return from_middle.norm() < radius ? move[axis] : 0;
        };
        return Surface{f, {{faultline::FaultKind::jump, arc({0.5, 0.5}, radius)}}};
    };
    return fields_of({component(0), component(1)}, sites, noise, seed);
}

inline Options as_vector() {
    Options options;
    options.vector = true;
    return options;
}

}  // namespace support
