// Cuts a stream into blocks of whole rows, which can then be parsed apart from each other.
#pragma once

#include "reader/encoding.hpp"

#include <cstddef>
#include <istream>
#include <optional>
#include <string>

namespace faultline::cli {

class TextBlocks {
public:
    /// `block_bytes` is a power of two from 1024 up.
    TextBlocks(std::istream& in, std::size_t block_bytes) : in_(in), block_bytes_(block_bytes) {}

    /// The next block, or an empty one at the end. Every line ends in LF, and a row takes one line.
    /// Throws DataError on binary data, an endless line or a failed read.
    std::string next();

private:
    void read_more(std::string& text);

    std::istream& in_;
    std::size_t block_bytes_;
    std::optional<Encoding> encoding_;
    std::string carried_;  ///< read, but part of the next block
};

}  // namespace faultline::cli
