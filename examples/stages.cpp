// Both methods, one stage at a time.
#include <faultline/faultline.hpp>

#include <cstddef>
#include <iostream>
#include <vector>

namespace {

void published_stages(const Eigen::MatrixX2d& sites, const Eigen::VectorXd& values) {
    // Clean and sort the samples. From here on, points are in their local frame.
    const faultline::Samples<double> samples(sites, values);
    const faultline::NeighbourSearch<double> search(samples);

    // Flag the samples where f is steeper than the smooth part can be.
    const std::vector<double> indicator = faultline::fault_indicator(samples, search);
    faultline::Points<double> cloud;
    std::vector<double> spacing;
    for (const std::size_t i : faultline::above_threshold(indicator, 1.0)) {
        cloud.push_back(samples.site(i));
        spacing.push_back(search.spacing(samples.site(i)));
    }
    std::cout << cloud.size() << " of " << samples.size() << " samples are flagged\n";

    // Move them onto curves, put them in order, and interpolate them in the coordinates of the input.
    const faultline::Points<double> narrowed = faultline::narrow(cloud, spacing);
    for (faultline::Chain<double>& chain : faultline::order_points(narrowed, spacing)) {
        for (auto& point : chain.points) point = samples.frame().to_input<double>(point);
        const faultline::CubicSpline<double> curve(chain.points, chain.closure);
        std::cout << (curve.closed() ? "A closed" : "An open") << " curve of length " << curve.length() << " joins "
                  << chain.points.size() << " points\n";
    }
}

void default_stages(const Eigen::MatrixX2d& sites, const Eigen::VectorXd& values) {
    const faultline::Survey<double> survey(sites, values);
    faultline::Sketch found;
    for (std::size_t level = 0; level < survey.levels(); ++level) {
        const faultline::Sketch rough = faultline::trace_faults(survey, faultline::FaultKind::jump, level, found);
        found += faultline::refine(survey, rough);
        std::cout << "Level " << level << " gives " << rough.size() << " rough curves\n";
    }
    for (const auto& fault : faultline::report(survey, faultline::connect(survey, found)).faults) {
        std::cout << "A jump of " << fault.typical_jump << " has length " << fault.length() << '\n';
    }
}

}  // namespace

int main() {
    // A round plateau of radius 0.5, on a slope of 0.3.
    const Eigen::MatrixX2d sites = Eigen::MatrixX2d::Random(10000, 2);
    Eigen::VectorXd values(sites.rows());
    for (Eigen::Index i = 0; i < sites.rows(); ++i) {
        values(i) = 0.3 * sites(i, 0) + (sites.row(i).norm() < 0.5 ? 1.0 : 0.0);
    }

    published_stages(sites, values);
    default_stages(sites, values);
}
