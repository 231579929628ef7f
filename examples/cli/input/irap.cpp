#include "input/irap.hpp"

#include "angles.hpp"
#include "errors.hpp"
#include "input/irap_format.hpp"
#include "input/streams.hpp"
#include "reader/text_blocks.hpp"
#include "text.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace faultline::cli {
namespace {

/// The header also has the greatest x and y before the grid is turned, which add nothing.
struct IrapHeader {
    double columns = 0, rows = 0;
    double x = 0, y = 0;  ///< of the first node
    double x_step = 0, y_step = 0;
    double degrees = 0;  ///< anticlockwise
    double pivot_x = 0, pivot_y = 0;
};

/// Places the values as they come: along the first axis, and then row by row.
class IrapNodes {
public:
    IrapNodes(const IrapHeader& header, const ReadOptions& options)
        : header_(checked(header)),
          columns_(std::uint64_t(header.columns)),
          count_(columns_ * std::uint64_t(header.rows)),
          cosine_(std::cos(header.degrees * degree)),
          sine_(std::sin(header.degrees * degree)),
          table_{{}, Spool<Sample>(options.scratch), Spool<double>(options.scratch)} {
        Layout& layout = table_.layout;
        layout.names = {"x", "y", "z"};
        const Catalogue catalogue{layout.names, Names(layout.names.size()), {0, 1, 2}, Coordinates::first_two, {}};
        layout.columns = choose_columns(catalogue, options.columns).columns;
        if (layout.columns != Columns{0, 1, 2}) throw DataError("--columns must be x,y,z for an Irap grid");
    }

    /// NaN for an undefined node.
    void add(double value) {
        if (next_ == count_) throw DataError("the Irap grid has more values than " + promised());
        const std::uint64_t row = next_ / columns_, column = next_ % columns_;
        ++next_;
        const double u = double(column) * header_.x_step, v = double(row) * header_.y_step;
        if (std::isfinite(value)) {
            table_.samples.push_back(
                {header_.x + (u * cosine_ - v * sine_), header_.y + (u * sine_ + v * cosine_), value});
        } else {
            ++table_.skipped.nodata;
        }
    }

    Table finish() && {
        if (next_ < count_)
            throw DataError("the Irap grid is cut off: it has " + count_of(next_, "value") + " for " + promised());
        if (table_.samples.empty()) throw NothingLeft("there are no samples: every node of the Irap grid is undefined");
        constexpr double slack = 0.01;  // of a step: the two may be rounded differently
        const double apart = std::hypot(header_.pivot_x - header_.x, header_.pivot_y - header_.y);
        if (header_.degrees != 0 && apart > slack * std::abs(header_.x_step)) {
            table_.warnings.emplace_back(
                "turned the Irap grid about its first node, though its header names another centre: check its place");
        }
        return std::move(table_);
    }

private:
    static const IrapHeader& checked(const IrapHeader& header) {
        for (const double count : {header.columns, header.rows}) {
            if (!(count >= 1 && count <= INT32_MAX) || count != std::floor(count))
                throw DataError("the Irap header is damaged: it counts " + rounded(count) + " columns or rows");
        }
        const double reach = std::abs(header.x) + std::abs(header.y) + std::abs(header.columns * header.x_step) +
                             std::abs(header.rows * header.y_step);
        if (header.x_step == 0 || header.y_step == 0 || !std::isfinite(reach + header.degrees))
            throw DataError("the Irap header is damaged: a step is zero, or a number is out of range");
        return header;
    }

    [[nodiscard]] std::string promised() const {
        return "the " + std::to_string(columns_) + " by " + std::to_string(count_ / columns_) + " nodes of its header";
    }

    IrapHeader header_;
    std::uint64_t columns_, count_, next_ = 0;
    double cosine_, sine_;
    Table table_;
};

/// The numbers of a text, whatever lines they are on.
class IrapWords {
public:
    IrapWords(std::istream& in, const ReadOptions& options) : blocks_(in, options.block_bytes) {}

    /// Nothing at the end.
    std::optional<double> next() {
        while (taken_ == words_.size()) {
            if (rest_.empty()) rest_ = block_ = blocks_.next();
            if (rest_.empty()) return std::nullopt;
            const std::string_view line = take_line(rest_);
            split(is_comment(line) ? "" : line, Delimiter::blanks, words_);
            taken_ = 0;
            ++line_;
        }
        const std::string_view word = words_[taken_++];
        if (const auto number = parse_number(word, {})) return number;
        throw DataError("line " + std::to_string(line_) + ": " + excerpt(word) + " in the Irap grid is not a number" +
                        (kind_of(word) == CellKind::number ? " with a decimal point" : ""));
    }

private:
    TextBlocks blocks_;
    std::string block_;
    std::string_view rest_;
    Cells words_;
    std::size_t taken_ = 0, line_ = 0;
};

/// The words of a binary grid, whatever records they are in.
class IrapRecords {
public:
    explicit IrapRecords(std::istream& in) : in_(*in.rdbuf()) {}

    /// Nothing at the end.
    std::optional<std::uint32_t> next() {
        while (left_ == 0) {
            if (in_.sgetc() == std::streambuf::traits_type::eof()) return std::nullopt;
            left_ = length_ = word();
            if (length_ % irap::word_bytes != 0) refuse();
            if (length_ == 0) end_record();
        }
        const std::uint32_t bits = word();
        left_ -= irap::word_bytes;
        if (left_ == 0) end_record();
        return bits;
    }

private:
    std::uint32_t word() {
        std::uint32_t bits = 0;
        for (std::size_t k = 0; k < irap::word_bytes; ++k, ++position_) {
            const auto byte = in_.sbumpc();
            if (byte == std::streambuf::traits_type::eof())
                throw DataError("the Irap grid is cut off after " + std::to_string(position_) + " bytes");
            bits = bits << 8U | std::uint32_t(byte);
        }
        return bits;
    }

    void end_record() {
        if (word() != length_) refuse();
    }

    [[noreturn]] void refuse() const {
        throw DataError("the Irap grid is damaged: the length of a record is wrong, before byte " +
                        std::to_string(position_));
    }

    std::streambuf& in_;
    std::uint32_t length_ = 0, left_ = 0;
    std::uint64_t position_ = 0;
};

double as_real(std::uint32_t bits) {
    float value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

template <class Words>
auto irap_header_words(Words& words) {
    std::array<typename decltype(words.next())::value_type, irap::header_words> header{};
    for (auto& word : header) {
        const auto next = words.next();
        if (!next) throw DataError("the Irap grid is cut off within its header");
        word = *next;
    }
    return header;
}

}  // namespace

bool is_irap_text(std::string_view text) {
    Cells words;
    std::vector<std::size_t> widths;
    while (!text.empty() && words.size() < irap::header_words) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix((std::min)(line.size() + 1, text.size()));
        if (is_comment(line) || trim(line).empty()) continue;
        const Cells more = split(line, Delimiter::blanks);
        words.insert(words.end(), more.begin(), more.end());
        widths.push_back(more.size());
        if (parse_number(words.front(), {}) != double(irap::grid_code)) return false;
    }
    if (words.size() < irap::header_words) return false;
    if (widths == std::vector<std::size_t>{4, 4, 4, irap::spare_words}) return true;
    // A table may begin with the code too, but its rows are alike.
    const auto spare = words.begin() + irap::header_words - irap::spare_words;
    return std::adjacent_find(widths.begin(), widths.end(), std::not_equal_to<>()) != widths.end() &&
           std::all_of(spare, spare + irap::spare_words, [](std::string_view word) { return word == "0"; });
}

Table read_irap_text(std::istream& in, const ReadOptions& options) {
    IrapWords words(in, options);
    const auto head = irap_header_words(words);  // code, rows, steps; limits of x, of y; columns, angle, its centre
    IrapNodes nodes({head[8], head[1], head[4], head[6], head[2], head[3], head[9], head[10], head[11]}, options);
    while (const auto value = words.next()) nodes.add(*value < irap::undefined_in_text ? *value : NAN);
    return std::move(nodes).finish();
}

Table read_irap_binary(std::istream& in, const ReadOptions& options) {
    IrapRecords records(in);
    const auto head = irap_header_words(records);  // code, rows, limits of x, of y, steps; columns, angle, its centre
    const auto whole = [&](std::size_t k) { return double(std::int32_t(head[k])); };
    const auto real = [&](std::size_t k) { return as_real(head[k]); };
    IrapNodes nodes({whole(8), whole(1), real(2), real(4), real(6), real(7), real(9), real(10), real(11)}, options);
    constexpr double least_undefined = 0.99 * irap::undefined_in_binary;  // it may have been rounded
    while (const auto bits = records.next()) {
        const double value = as_real(*bits);
        nodes.add(value < least_undefined && value != irap::undefined_in_text ? value : NAN);
    }
    return std::move(nodes).finish();
}

}  // namespace faultline::cli
