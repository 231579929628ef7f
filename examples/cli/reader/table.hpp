// What every reader is asked for, and what it returns.
#pragma once

#include "crs.hpp"
#include "reader/rows.hpp"
#include "scratch/spool.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace faultline::cli {

/// What to do with values such as -9999 that the user has not declared.
enum class LikelyNodata { skip, keep };

struct ReadOptions {
    static constexpr std::size_t class_count = 256;  ///< in LAS

    Names columns;  ///< none, or a name or number for each of x, y and the fields
    Coordinates coordinates = Coordinates::inferred;
    std::string layer;                   ///< the one to read of several in a file
    std::vector<std::size_t> classes;    ///< of the LAS points to read; none means all but noise
    std::optional<DecimalMark> decimal;  ///< inferred unless given
    std::vector<double> nodata;
    LikelyNodata likely_nodata = LikelyNodata::skip;
    int threads = 0;                      ///< 0 means one for each core
    std::size_t block_bytes = 1U << 20U;  ///< stays in a core's cache; also the limit on the length of a line
    Scratch scratch;
    std::function<void(double)> progress;  ///< is told the share of the file that has been read, if that is known
};

struct Skipped {
    std::size_t missing = 0;
    std::size_t nodata = 0;
    std::size_t separators = 0;
    std::size_t comments = 0;  ///< among the data
    std::size_t totals = 0;
    std::size_t unselected = 0;  ///< of another layer or class
    std::size_t withheld = 0;    ///< LAS points that are marked as deleted
    std::size_t noise = 0;       ///< LAS points that are classed as such
    std::size_t partial = 0;     ///< rows that are kept, though they lack some of several fields

    void add(const Skipped& more);
};

/// What a file holds beside its samples.
struct TableNotes {
    Layout layout;
    Crs crs;
    std::optional<std::size_t> first_line;   ///< of the data, from 1, if the input has lines
    std::optional<std::size_t> footer_line;  ///< where text below the data begins
    Skipped skipped;
    std::vector<std::string> warnings;
    std::vector<std::string> unmatched;  ///< those of the warnings that say that a flag has matched nothing

    void warn_unmatched(const std::string& warning) { unmatched.push_back(warnings.emplace_back(warning)); }
};

struct Table : TableNotes {
    Spool<Sample> samples;       ///< in the order of the file. Each has a finite x and y, and a value in some field
    Spool<double> further = {};  ///< see Further

    /// Calls visit(sample, further) for the rows in [begin, end).
    template <class Visit>
    void for_each_row(std::size_t begin, std::size_t end, const Visit& visit) const {
        constexpr std::size_t batch = 4096;  // rows: few reads of a scratch file, in little memory
        const std::size_t width = layout.fields() - 1;
        Further values, row(width);
        for (std::size_t first = begin; first < end; first += batch) {
            const std::size_t last = (std::min)(first + batch, end);
            values.resize((last - first) * width);
            further.copy(first * width, last * width, values.data());
            const double* next = values.data();
            samples.for_each(first, last, [&](const Sample& sample) {
                std::copy_n(next, width, row.begin());
                next += width;
                visit(sample, row);
            });
        }
    }

    /// Asks unwanted(sample) about each row once, in order. Returns how many it has removed.
    template <class Predicate>
    std::size_t remove_if(const Predicate& unwanted) {
        const std::size_t before = samples.size(), width = layout.fields() - 1;
        std::vector<bool> removed;
        samples.remove_if([&](const Sample& sample) {
            const bool goes = unwanted(sample);
            if (width > 0) removed.push_back(goes);
            return goes;
        });
        std::size_t next = 0;
        further.remove_if([&](double) -> bool { return removed[next++ / width]; });
        return before - samples.size();
    }
};

bool has_lonlat_names(const Layout& layout);

/// Throws DataError.
void require_samples(const Table& table);

}  // namespace faultline::cli
