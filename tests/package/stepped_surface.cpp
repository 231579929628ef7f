#include "stepped_surface.hpp"

#include <cmath>
#include <random>

Survey stepped_surface(double step_x) {
    const int count = 4000;
    Survey survey{Eigen::MatrixX2d(count, 2), Eigen::VectorXd(count)};
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (int i = 0; i < count; ++i) {
        const double x = uniform(random);
        const double y = uniform(random);
        survey.sites.row(i) << x, y;
        survey.values(i) = 0.2 * std::sin(x + y) + (x > step_x ? 1 : 0);
    }
    return survey;
}
