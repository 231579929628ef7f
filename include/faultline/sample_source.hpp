// Samples that are read in runs, from a file or a formula.
#pragma once

#include <cstddef>
#include <functional>

namespace faultline {

template <class Scalar>
struct SampleSource {
    std::size_t count = 0;

    /// read(begin, end, to) writes the samples [begin, end) from `to` on: for each its x, its y and its values. It is
    /// called several times for a sample, from several threads at once, and must give the same each time. It may throw.
    std::function<void(std::size_t, std::size_t, Scalar*)> read = {};

    /// The values of a sample. One that is missing is NaN.
    std::size_t fields = 1;
};

}  // namespace faultline
