// The samples that the consumer searches. Both of its translation units include the whole library, so a definition
// that lacks `inline` fails to link.
#pragma once

#include <faultline/faultline.hpp>

struct SteppedSurface {
    Eigen::MatrixX2d sites;
    Eigen::VectorXd values;
};

/// A gentle surface over the unit square, which steps up by 1 at x = step_x.
SteppedSurface stepped_surface(double step_x);
