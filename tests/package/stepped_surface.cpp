#include "stepped_surface.hpp"

#include <cmath>
#include <random>

SteppedSurface stepped_surface(double step_x) {
    const int count = 4000;
    SteppedSurface surface{Eigen::MatrixX2d(count, 2), Eigen::VectorXd(count)};
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (int i = 0; i < count; ++i) {
        const double x = uniform(random);
        const double y = uniform(random);
        surface.sites.row(i) << x, y;
        surface.values(i) = 0.2 * std::sin(x + y) + (x > step_x ? 1 : 0);
    }
    return surface;
}
