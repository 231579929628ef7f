// Reading tables from strings.
#pragma once

#include "catch.hpp"
#include "errors.hpp"
#include "input/read_input.hpp"
#include "reader/read_table.hpp"
#include "reader/whole_text.hpp"

#include <cmath>
#include <sstream>
#include <string>
#include <vector>

namespace cli_test {

using namespace faultline::cli;
using Numbers = std::vector<double>;

inline Table table_of(const std::string& text, const ReadOptions& options = {}) {
    std::istringstream in(text);
    return read_stream(in, options);
}

/// Stands for a missing value, since NaN equals nothing.
inline constexpr double lacking = -0.0625;

/// x, y and the fields of each sample in turn.
inline Numbers numbers_of(const Table& table) {
    Numbers numbers;
    table.for_each_row(0, table.samples.size(), [&](const Sample& s, const Further& further) {
        numbers.insert(numbers.end(), {s.x, s.y, s.f});
        numbers.insert(numbers.end(), further.begin(), further.end());
    });
    std::replace_if(
        numbers.begin(), numbers.end(), [](double number) { return std::isnan(number); }, lacking);
    return numbers;
}

inline Numbers numbers_in(const std::string& text, const ReadOptions& options = {}) {
    return numbers_of(table_of(text, options));
}

inline std::string refusal_of(const std::string& text, const ReadOptions& options = {}) {
    try {
        table_of(text, options);
    } catch (const DataError& error) {
        return error.what();
    }
    return "it was read";
}

inline std::string decoded(const std::string& bytes) {
    std::istringstream in(bytes);
    return whole_text(in);
}

inline ReadOptions with_columns(const Names& columns) {
    ReadOptions options;
    options.columns = columns;
    return options;
}

inline ReadOptions in_small_blocks(int threads) {
    ReadOptions options;
    options.block_bytes = 4096;
    options.threads = threads;
    return options;
}

inline std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

}  // namespace cli_test
