// The samples as the library takes them.
#pragma once

#include "samples.hpp"

#include <Eigen/Core>

namespace faultline::cli {

using SampleRows = Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>>;

/// There must be a sample.
inline SampleRows rows_of(const Samples& samples) {
    static_assert(sizeof(Sample) == 3 * sizeof(double), "the samples are viewed as the rows of a matrix");
    return {&samples.front().x, static_cast<Eigen::Index>(samples.size()), 3};
}

}  // namespace faultline::cli
