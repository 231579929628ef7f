// A surface measured at some sites, with errors: the input of detect_faults.
#pragma once

#include "random.hpp"
#include "sites.hpp"
#include "surfaces.hpp"

#include <Eigen/Core>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace support {

struct Errors {
    double noise = 0;   ///< the standard deviation, in units of f
    double spikes = 0;  ///< the share of samples that are wrong by 0.3 to 1.5, up or down
    std::uint64_t seed = 0;
};

struct Survey {
    Eigen::MatrixX2d sites;
    Eigen::VectorXd values;
    Spacing spacing;
    std::vector<Curve> faults;  ///< the exact ones
};

inline Survey survey(const Surface& surface, const Sites& sites, const Errors& errors = {}) {
    Random random(errors.seed ^ 0x5bd1e9955bd1e995U);  // a stream apart from that of sites with the same seed
    const auto n = Eigen::Index(sites.points.size());
    Survey made{Eigen::MatrixX2d(n, 2), Eigen::VectorXd(n), sites.spacing, surface.faults};
    for (Eigen::Index i = 0; i < n; ++i) {
        const Point& site = sites.points[std::size_t(i)];
        made.sites.row(i) = site.transpose();
        made.values(i) = surface.f(site.x(), site.y());
        if (errors.noise > 0) made.values(i) += errors.noise * random.normal();
        if (random.uniform() < errors.spikes) {
            const double size = random.uniform(0.3, 1.5);
            made.values(i) += random.uniform() < 0.5 ? size : -size;
        }
    }
    return made;
}

/// The given rows, in that order.
inline Survey part_of(const Survey& all, const std::vector<Eigen::Index>& rows) {
    Survey part{Eigen::MatrixX2d(rows.size(), 2), Eigen::VectorXd(rows.size()), all.spacing, all.faults};
    for (Eigen::Index k = 0; k < part.values.size(); ++k) {
        part.sites.row(k) = all.sites.row(rows[std::size_t(k)]);
        part.values(k) = all.values(rows[std::size_t(k)]);
    }
    return part;
}

}  // namespace support
