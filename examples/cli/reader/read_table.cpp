#include "reader/read_table.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "reader/nodata.hpp"
#include "reader/notation.hpp"
#include "reader/text_blocks.hpp"
#include "text.hpp"

#include <deque>
#include <future>
#include <memory>
#include <system_error>
#include <thread>
#include <utility>

namespace faultline::cli {
namespace {

/// One thread reads from the stream, and cannot feed more parsers than this.
constexpr std::size_t most_parsers = 16;

Lines lines_of(std::string_view text) {
    Lines lines;
    while (!text.empty()) lines.push_back(take_line(text));
    return lines;
}

Layout infer_layout(const Lines& lines, const Shape& shape, const ReadOptions& options) {
    Layout layout;
    layout.delimiter = shape.delimiter;
    layout.names = find_names(lines, shape, options.columns);
    layout.columns = choose_columns(shape, layout.names, options.columns);
    layout.notation =
        options.decimal ? Notation{*options.decimal, Thousands::marked} : infer_notation(shape, layout.columns);
    layout.least_width =
        1 + (std::max)({shape.numeric.back(), layout.columns[0], layout.columns[1], layout.columns[2]});
    layout.width = (std::max)(shape.width, layout.names.size());
    return layout;
}

/// A header that does not line up with the cells is not used, and then the order x, y is only assumed.
std::vector<std::string> doubts_about_order(const Lines& lines, const Shape& shape) {
    for (std::size_t i = shape.first_row; i-- > 0;) {
        if (!mentions_y_before_x(lines[i])) continue;
        return {"x was taken to come before y, but line " + std::to_string(i + 1) + " says " + excerpt(lines[i]) +
                ": give the order with --columns"};
    }
    return {};
}

/// The fallback is not left to `async | deferred`: libstdc++ has moved the task away, text and all, by then.
std::future<Rows> start_parser(std::string block, const Layout& layout, std::size_t threads) {
    const auto parse = [&layout, text = std::make_shared<const std::string>(std::move(block))] {
        return parse_rows(*text, layout);
    };
    try {
        if (threads > 1) return std::async(std::launch::async, parse);
    } catch (const std::system_error&) {
        // The system has no more threads to give, so this one parses the block when its turn comes.
    }
    return std::async(std::launch::deferred, parse);
}

/// Parses `block` and those after it, several at a time, and appends them to `rows` in order.
void parse_blocks(std::string block, TextBlocks& blocks, const Layout& layout, const ReadOptions& options, Rows& rows) {
    const std::size_t threads =
        options.threads > 0 ? static_cast<std::size_t>(options.threads) : std::thread::hardware_concurrency();
    std::deque<std::future<Rows>> parsers;
    while (!block.empty() || !parsers.empty()) {
        if (!block.empty() && parsers.size() <= (std::min)(threads, most_parsers)) {
            parsers.push_back(start_parser(std::exchange(block, {}), layout, threads));
            block = blocks.next();
            continue;
        }
        rows.append(parsers.front().get());
        parsers.pop_front();
        if (rows.damage) throw DataError("line " + std::to_string(rows.damage->line) + ": " + rows.damage->reason);
        if (rows.samples.size() > options.most_samples) {
            throw DataError("there are more than the limit of " + count_of(options.most_samples, "sample"));
        }
    }
}

}  // namespace

Table read_table(std::istream& in, const ReadOptions& options, std::uintmax_t expected_bytes) {
    TextBlocks blocks(in, options.block_bytes);
    const std::string head = blocks.next();
    const Lines lines = lines_of(head);
    const Shape shape = infer_shape(lines);
    Table table;
    table.layout = infer_layout(lines, shape, options);
    table.first_line = shape.first_row + 1;
    if (table.layout.names.empty() && options.columns.empty()) table.warnings = doubts_about_order(lines, shape);

    std::string_view body = head;
    Rows rows;
    for (; rows.lines < shape.first_row; ++rows.lines) take_line(body);
    const std::uintmax_t expected_rows = (expected_bytes / head.size() + 1) * lines.size();
    rows.samples.reserve(
        static_cast<std::size_t>((std::min<std::uintmax_t>)(expected_rows + expected_rows / 16, options.most_samples)));
    parse_blocks(std::string(body), blocks, table.layout, options, rows);

    table.samples = std::move(rows.samples);
    table.totals = rows.totals < table.samples.size() ? rows.totals : 0;  // a label on every row is just a name
    table.samples.resize(table.samples.size() - table.totals);
    if (rows.footer) table.footer_line = rows.footer->line;
    table.missing = rows.missing;
    table.separators = rows.separators;
    table.comments = rows.comments;
    skip_nodata(table, options);
    if (table.samples.empty()) {
        const auto describe = [&](std::size_t i) {
            return describe_column(table.layout.columns[i], table.layout.names);
        };
        throw DataError("there are no samples: no row has values in all of " + describe(0) + ", " + describe(1) +
                        " and " + describe(2));
    }
    return table;
}

}  // namespace faultline::cli
