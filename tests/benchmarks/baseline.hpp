// The paper's indicator as one would first write it: nanoflann queried in input order, and an Eigen QR for each point.
#pragma once

#include <Eigen/Core>
#include <Eigen/QR>
#include <nanoflann.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace baseline {

struct Cloud {
    const Eigen::MatrixX2d& sites;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return std::size_t(sites.rows()); }
    [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const {
        return sites(Eigen::Index(i), Eigen::Index(axis));
    }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};

/// The sites must be distinct, and at least six.
inline std::vector<double> indicator(const Eigen::MatrixX2d& sites, const Eigen::VectorXd& values) {
    using Metric = nanoflann::L2_Simple_Adaptor<double, Cloud, double, std::uint32_t>;
    const Cloud cloud{sites};
    const nanoflann::KDTreeSingleIndexAdaptor<Metric, Cloud, 2, std::uint32_t> tree(2, cloud);
    std::vector<double> result(std::size_t(sites.rows()));
    for (Eigen::Index i = 0; i < sites.rows(); ++i) {
        const Eigen::RowVector2d centre = sites.row(i);
        std::array<std::uint32_t, 6> nearest{};
        std::array<double, 6> squared_distances{};
        tree.knnSearch(centre.data(), nearest.size(), nearest.data(), squared_distances.data());

        Eigen::Matrix<double, 5, 2> directions;
        Eigen::Matrix<double, 5, 1> slopes;
        for (int j = 0; j < 5; ++j) {
            const auto other = Eigen::Index(nearest[std::size_t(j) + 1]);
            const Eigen::RowVector2d offset = sites.row(other) - centre;
            directions.row(j) = offset / offset.norm();
            slopes(j) = (values(other) - values(i)) / offset.norm();
        }
        // Column j is the weight of neighbour j times its distance.
        const Eigen::Matrix<double, 2, 5> weights =
            directions.householderQr().solve(Eigen::Matrix<double, 5, 5>::Identity());
        result[std::size_t(i)] = (weights * slopes).norm() / weights.cwiseAbs().rowwise().sum().norm();
    }
    return result;
}

}  // namespace baseline
