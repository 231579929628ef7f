// Cuts a stream into blocks of whole rows, which can then be parsed apart from each other.
#pragma once

#include "reader/encoding.hpp"

#include <cstddef>
#include <istream>
#include <optional>
#include <string>

namespace faultline::cli {

/// The size of a block, which stays in a core's cache. It is also the longest line that is sure to be read.
inline constexpr std::size_t block_bytes = std::size_t{1} << 20U;

class TextBlocks {
public:
    explicit TextBlocks(std::istream& in) : in_(in) {}

    /// The next block, or an empty one at the end. Every line ends in LF, and a row takes one line.
    /// Throws DataError on binary data, an endless line or a failed read.
    std::string next();

private:
    void read_more(std::string& text);

    std::istream& in_;
    std::optional<Encoding> encoding_;
    std::string carried_;  ///< read, but part of the next block
};

}  // namespace faultline::cli
