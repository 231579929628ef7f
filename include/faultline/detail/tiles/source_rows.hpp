// A SampleSource as the search reads it.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/options.hpp>
#include <faultline/sample_source.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

/// Calls visit(its numbers) for each sample in [begin, end).
template <class Scalar, class Visit>
void for_each_sample(const SampleSource<Scalar>& source, std::size_t begin, std::size_t end, const Visit& visit) {
    constexpr std::size_t longest_run = 8192;  // samples: few calls, and within a core's cache
    const std::size_t width = 2 + source.fields;
    Buffer<Scalar> numbers((std::min)(end - begin, longest_run) * width);
    for (std::size_t first = begin; first < end; first += longest_run) {
        const std::size_t count = (std::min)(end - first, longest_run);
        source.read(first, first + count, numbers.data());
        for (std::size_t i = 0; i < count; ++i) visit(&numbers[i * width]);
    }
}

/// A view.
template <class Scalar>
Rows<Scalar> source_rows(const SampleSource<Scalar>& source) {
    if (source.fields == 0 || source.fields > most_fields)
        refuse("samples.fields must be from 1 to ", most_fields, ", but is ", source.fields);
    if (source.count > 0 && !source.read) refuse("samples.read is empty, but there are ", source.count, " samples");
    Rows<Scalar> rows{source.count, {}, source.fields};
    rows.copy = [&source](std::size_t begin, std::size_t end, Row<Scalar>* to) {
        for_each_sample(source, begin, end, [&](const Scalar* numbers) {
            const auto is_known = [](Scalar value) { return std::isfinite(value); };
            *to++ = {numbers[0], numbers[1], *std::find_if(numbers + 2, numbers + 1 + source.fields, is_known)};
        });
    };
    rows.copy_fields = [&source](std::size_t begin, std::size_t end, Scalar* to) {
        for_each_sample(source, begin, end,
                        [&](const Scalar* numbers) { to = std::copy_n(numbers + 2, source.fields, to); });
    };
    return rows;
}

}  // namespace faultline::detail
