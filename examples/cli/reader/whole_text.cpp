#include "reader/whole_text.hpp"

#include "input/streams.hpp"
#include "reader/text_blocks.hpp"
#include "text.hpp"

#include <sstream>

namespace faultline::cli {

std::string whole_text(std::istream& in) {
    PeekStream stream(bytes_of(in));
    const bool packed = starts_with(stream.start(), gzip_signature);
    const std::string bytes = all_bytes(packed ? gunzipped(stream) : bytes_of(stream));
    std::size_t block_bytes = 1U << 20U;  // which limits the length of a line: JSON may have just one
    while (block_bytes <= bytes.size()) block_bytes *= 2;
    std::istringstream unpacked(bytes);
    return TextBlocks(unpacked, block_bytes).next();
}

}  // namespace faultline::cli
