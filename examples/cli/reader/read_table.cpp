#include "reader/read_table.hpp"

#include "errors.hpp"
#include "reader/body.hpp"
#include "reader/layout.hpp"
#include "reader/mesh.hpp"
#include "reader/nodata.hpp"
#include "reader/surfaces.hpp"
#include "reader/text_blocks.hpp"
#include "reader/zmap.hpp"
#include "text.hpp"

#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <system_error>
#include <thread>
#include <utility>

namespace faultline::cli {
namespace {

/// One thread reads from the stream, and cannot feed more parsers than this.
constexpr std::size_t most_parsers = 16;

/// Gives the next block of lines, or an empty one at the end.
using BlockSource = std::function<std::string()>;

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

/// The first block of a table, with what it shows.
struct Head {
    std::string_view text;
    Lines lines = lines_of(text);
    Shape shape = infer_shape(lines);
    std::size_t expected_rows = 0;
};

/// Parses the rows of `head` and the blocks after it, several at a time.
Body parse_blocks(const Head& head, const BlockSource& next_block, const Layout& layout, const ReadOptions& options) {
    const std::size_t threads =
        options.threads > 0 ? unsigned(options.threads) : (std::max)(std::thread::hardware_concurrency(), 1U);
    Rows above;
    std::string_view body = head.text;
    for (; above.lines < head.shape.first_row; ++above.lines) above.begin_section(take_line(body));
    Body rows(options);
    rows.samples.reserve(head.expected_rows);
    rows.append(above);

    std::deque<std::future<Rows>> parsers;
    for (std::string block(body); !block.empty() || !parsers.empty();) {
        if (!block.empty() && parsers.size() <= (std::min)(threads, most_parsers)) {
            parsers.push_back(start_parser(std::exchange(block, {}), layout, threads));
            block = next_block();
            continue;
        }
        rows.append(parsers.front().get());
        parsers.pop_front();
        if (rows.damage) throw DataError("line " + std::to_string(rows.damage->line) + ": " + rows.damage->reason);
    }
    return rows;
}

bool has_constant_f(const Spool<Sample>& samples) {
    return !samples.empty() && samples.all_of([f = samples.front().f](const Sample& sample) { return sample.f == f; });
}

/// For an f that is constant in the first rows, beside a column that varies. Only the last row shows whether it is
/// constant throughout, so the text is kept for a second reading under a new `plan`.
Body parse_with_constant_f(const Head& head, const BlockSource& next_block, Plan& plan, const ReadOptions& options) {
    Spool<char> kept(options.scratch);
    std::deque<std::size_t> starts{0};
    const BlockSource keep_block = [&] {
        std::string block = next_block();
        kept.append(block.data(), block.size());
        starts.push_back(kept.size());
        return block;
    };
    if (Body rows = parse_blocks(head, keep_block, plan.layout, options); !has_constant_f(rows.samples)) return rows;

    const std::string passed_over = describe_column(plan.layout.columns[2], plan.layout.names);
    plan = plan_reading(head.lines, head.shape, options, plan.constant);
    plan.doubts = {"took " + describe_column(plan.layout.columns[2], plan.layout.names) + " for f, since " +
                   passed_over + " is constant" + how_to_settle};
    const BlockSource kept_block = [&] {
        std::string block(starts[1] - starts[0], '\0');
        kept.copy(starts[0], starts[1], block.data());
        starts.pop_front();
        return block;
    };
    return parse_blocks(head, kept_block, plan.layout, options);
}

Table table_from(Body rows, Plan plan, const ReadOptions& options) {
    Table table;
    table.layout = std::move(plan.layout);
    table.warnings = std::move(plan.doubts);
    table.samples = std::move(rows.samples);
    table.skipped.totals = rows.totals < table.samples.size() ? rows.totals : 0;  // a label on every row is just a name
    table.samples.truncate(table.samples.size() - table.skipped.totals);
    table.further = std::move(rows.further);
    table.further.truncate(table.samples.size() * (table.layout.fields() - 1));
    if (rows.footer) table.footer_line = rows.footer->line;
    table.skipped.missing = rows.missing;
    table.skipped.separators = rows.separators;
    table.skipped.comments = rows.comments;
    rows.by_cell.finish(table.samples.size());
    rows.by_section.finish(table.samples.size());
    select_surface(table, rows.by_cell, rows.by_section, options.layer);
    skip_nodata(table, options);
    require_samples(table);
    if (plan.ancillary && table.samples.size() > 1 && has_constant_f(table.samples)) {
        // It is not taken instead, since line numbers or times over flat ground would show faults that are not there.
        const Names& names = table.layout.names;
        table.warnings.push_back("took " + describe_column(table.layout.columns[2], names) +
                                 " for f, though it is constant, and not " + describe_column(*plan.ancillary, names) +
                                 how_to_settle);
    }
    return table;
}

}  // namespace

Table read_table(std::istream& in, ReadOptions options, std::uintmax_t expected_bytes) {
    TextBlocks blocks(in, options.block_bytes);
    std::string first_block = blocks.next();
    const std::size_t first_bytes = first_block.size();
    ZmapFilter zmap(first_block);
    zmap.apply(first_block);
    if (options.columns.empty()) options.columns = zmap.columns();
    MeshFilter mesh(lines_of(first_block));
    mesh.apply(first_block);
    if (options.columns.empty()) options.columns = mesh.columns();
    const BlockSource next_block = [&] {
        std::string block = blocks.next();
        zmap.apply(block);
        mesh.apply(block);
        return block;
    };

    Head head{first_block};
    const std::uintmax_t expected_rows = (expected_bytes / first_bytes + 1) * head.lines.size();
    constexpr std::uintmax_t spare_one_in = 16;  // later rows may be shorter
    head.expected_rows = static_cast<std::size_t>(expected_rows + expected_rows / spare_one_in);
    Plan plan = plan_reading(head.lines, head.shape, options);
    Body rows = plan.constant.empty() ? parse_blocks(head, next_block, plan.layout, options)
                                      : parse_with_constant_f(head, next_block, plan, options);
    Table table = table_from(std::move(rows), std::move(plan), options);
    table.first_line = head.shape.first_row + 1;
    return table;
}

}  // namespace faultline::cli
