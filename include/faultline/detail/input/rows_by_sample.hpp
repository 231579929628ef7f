// The way back from samples to the rows of their input.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/samples.hpp>

#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// The rows that became each sample: those of sample i are from starts[i] on.
struct RowsBySample {
    std::vector<Index> starts, rows;

    RowsBySample(const Samples<double>& samples, int threads) : starts(samples.size() + 3) {
        const auto dropped = Index(samples.size());  // such rows come last
        const std::vector<Index> owners =
            samples.in_input_order([](std::size_t i) { return Index(i); }, dropped, threads);
        for (const Index owner : owners) ++starts[owner + 2];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        rows.resize(owners.size());
        for (Index row = 0; row < owners.size(); ++row) rows[starts[owners[row] + 1]++] = row;
    }
};

}  // namespace faultline::detail
