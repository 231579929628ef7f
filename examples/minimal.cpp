// Finds the rim of a round plateau in scattered samples.
#include <faultline/faultline.hpp>

#include <iostream>

int main() {
    const Eigen::MatrixX2d sites = Eigen::MatrixX2d::Random(10000, 2);  // a row of x, y for each sample
    Eigen::VectorXd values(sites.rows());
    for (Eigen::Index i = 0; i < sites.rows(); ++i) {
        values(i) = 0.3 * sites(i, 0) + (sites.row(i).norm() < 0.5 ? 1.0 : 0.0);
    }

    const auto result = faultline::detect_faults<double>(sites, values);

    for (const auto& fault : result.faults) {
        std::cout << (fault.closed() ? "A closed" : "An open") << " fault of length " << fault.length() << " jumps by "
                  << fault.typical_jump << " and passes through " << fault.curve(0.5).transpose() << '\n';
    }
}
