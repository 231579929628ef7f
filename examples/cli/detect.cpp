#include "detect.hpp"

#include <faultline/faultline.hpp>

namespace faultline::cli {

Result<double> detect(const Samples& samples, const Options<double>& options) {
    static_assert(sizeof(Sample) == 3 * sizeof(double), "the samples are viewed as the rows of a matrix");
    using Matrix = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;
    const Eigen::Map<const Matrix> rows(&samples.front().x, static_cast<Eigen::Index>(samples.size()), 3);
    return detect_faults<double>(rows.leftCols<2>(), rows.col(2), options);
}

}  // namespace faultline::cli
