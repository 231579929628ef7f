#include "reader/text_blocks.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <algorithm>
#include <string_view>

namespace faultline::cli {
namespace {

/// Files that were joined end to end have marks in the middle too.
void blank_byte_order_marks(std::string& text) {
    constexpr std::string_view mark = utf8_byte_order_mark;
    for (std::size_t at = text.find(mark); at != npos; at = text.find(mark, at)) {
        text.replace(at, mark.size(), mark.size(), ' ');
    }
}

void replace_lone_carriage_returns(std::string& text) {
    for (std::size_t at = text.find('\r'); at != npos && at + 1 < text.size(); at = text.find('\r', at + 1)) {
        if (text[at + 1] != '\n') text[at] = '\n';
    }
}

bool borders_cell(char c) { return c == ',' || c == ';' || c == '\t' || c == '\r' || c == '\n'; }

/// The quote that closes the cell opened at `open`, or `open` itself if no cell opens there.
std::size_t closing_quote(std::string_view text, std::size_t open, std::size_t longest_cell) {
    if (open > 0 && !borders_cell(text[open - 1])) return open;
    text = text.substr(0, open + longest_cell);
    for (std::size_t at = text.find('"', open + 1); at != npos && at + 1 < text.size(); at = text.find('"', at + 2)) {
        if (text[at + 1] != '"') return borders_cell(text[at + 1]) ? at : open;
    }
    return open;
}

/// Moves line breaks within quoted cells to the end of their row, where they keep the count of lines right.
void fold_quoted_line_breaks(std::string& text, std::size_t longest_cell) {
    for (std::size_t first = text.find('"'); first != npos;) {
        std::size_t end = first;
        for (; end < text.size() && text[end] != '\n'; ++end) {
            if (text[end] == '"') end = closing_quote(text, end, longest_cell);
        }
        if (end == text.size()) return;  // the row is not whole yet
        char* const row_end = text.data() + end;
        std::replace(text.data() + first, row_end, '\r', ' ');  // or, parted from its LF, it would end a line
        std::fill(std::remove(text.data() + first, row_end, '\n'), row_end, '\n');
        first = text.find('"', end);
    }
}

}  // namespace

void TextBlocks::read_more(std::string& text) {
    const std::size_t start = text.size();
    text.resize(start + block_bytes_);
    in_.read(text.data() + start, static_cast<std::streamsize>(block_bytes_));
    if (in_.bad()) throw DataError("reading failed");
    text.resize(start + static_cast<std::size_t>(in_.gcount()));

    const std::string_view bytes = std::string_view(text).substr(start);
    if (!encoding_) encoding_ = detect_encoding(bytes);
    if (encoding_->unit_bytes > 1) text.replace(start, npos, to_utf8(bytes, *encoding_));
    if (text.find('\0', start) != npos) throw DataError("this is binary data, not text: it holds NUL bytes");
}

std::string TextBlocks::next() {
    // A quote that stays open for longer is a stray one. A block ends this far before the end of what has been read,
    // so that neither a quoted cell nor a CR LF pair is cut in two.
    constexpr std::size_t cells_in_block = 256;  // 4 kB in a usual block: a long remark
    const std::size_t longest_quoted_cell = block_bytes_ / cells_in_block;
    std::string text;
    text.swap(carried_);
    while (in_) {
        read_more(text);
        if (!in_ && !text.empty() && text.back() != '\n') text += '\n';
        blank_byte_order_marks(text);
        replace_lone_carriage_returns(text);
        fold_quoted_line_breaks(text, longest_quoted_cell);
        if (!in_) break;

        const std::size_t settled = text.size() - longest_quoted_cell;
        if (const std::size_t last = text.rfind('\n', settled); last != npos) {
            carried_ = text.substr(last + 1);
            text.resize(last + 1);
            break;
        }
        if (settled > block_bytes_) {
            throw DataError("a line is longer than the limit of " + std::to_string(block_bytes_) + " bytes");
        }
    }
    return text;
}

}  // namespace faultline::cli
