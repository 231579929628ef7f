#include "detect.hpp"

#include "sample_rows.hpp"

#include <faultline/faultline.hpp>

namespace faultline::cli {

Result<double> detect(const Samples& samples, const Options<double>& options) {
    const SampleRows rows = rows_of(samples);
    return detect_faults<double>(rows.leftCols<2>(), rows.col(2), options);
}

}  // namespace faultline::cli
