#include "reader/nodata.hpp"

#include "errors.hpp"
#include "reader/fields.hpp"
#include "reader/fill_values.hpp"
#include "reader/nodata_codes.hpp"
#include "text.hpp"

#include <cmath>
#include <cstdint>
#include <limits>
#include <set>

namespace faultline::cli {
namespace {

constexpr const char* how_to_keep = ", which looks like a code for no data; --nodata none keeps such rows";

std::string spelled(double code) {
    constexpr int digits = 10;  // those of a 32-bit integer
    return rounded(code, digits);
}

std::string rows_with(const std::string& name, double value, std::size_t count) {
    return count_of(count, "row") + " with " + name + " = " + spelled(value);
}

template <class Predicate>
std::size_t remove_samples(Table& table, const Predicate& unwanted) {
    const std::size_t count = table.remove_if(unwanted);
    table.skipped.nodata += count;
    return count;
}

/// The customary codes in one column, and the range of its other values.
struct Suspects {
    ValueCounts counts;
    double least = std::numeric_limits<double>::infinity();
    double greatest = -std::numeric_limits<double>::infinity();

    Suspects(const Spool<Sample>& samples, double Sample::*column) {
        samples.for_each([&](const Sample& sample) {
            const double value = sample.*column;
            if (is_customary_code(value)) {
                ++counts[value];
            } else {
                least = (std::min)(least, value);
                greatest = (std::max)(greatest, value);
            }
        });
    }

    /// Whether `code` is outside the range by more than `margin` times its length.
    [[nodiscard]] bool stands_apart(double code, double margin) const {
        return least <= greatest && (std::max)(least - code, code - greatest) > margin * (greatest - least);
    }

    /// Whether the column is a mask of no bits and all bits.
    [[nodiscard]] bool is_mask() const {
        const auto only = [&](double value) { return counts.size() == 1 && counts.count(value) == 1; };
        return least == 0 && greatest == 0 &&
               (only((std::numeric_limits<std::uint16_t>::max)()) || only((std::numeric_limits<std::uint32_t>::max)()));
    }
};

/// Whether a code within the range of f is more common than a measurement of that size would be.
bool is_conspicuous(double code, std::size_t count, const Spool<Sample>& samples) {
    constexpr double nearby = 2;          // takes in the neighbours of a code among whole numbers
    constexpr std::size_t by_chance = 3;  // how many times as common as its neighbours a value may be
    ValueCounts neighbours;
    std::size_t usual = code == std::round(code) ? 1 : 0;  // a whole number may well occur alone
    samples.for_each([&](const Sample& sample) {
        if (sample.f != code && std::abs(sample.f - code) <= nearby) usual = (std::max)(usual, ++neighbours[sample.f]);
    });
    return count > by_chance * usual;
}

struct CheckedColumn {
    std::string name;
    double Sample::*member;
    double margin;  ///< in ranges of its other values: a code further out than this is skipped
    const char* verb = "skipped ";
};

/// Returns the conspicuous codes in f that it kept.
ValueCounts skip_customary_codes(Table& table, const CheckedColumn& column) {
    constexpr std::size_t most_examined = 16;  // with more distinct codes, the values only happen to be of that size
    const Suspects suspects(table.samples, column.member);
    if (suspects.counts.empty() || suspects.is_mask()) return {};
    remove_samples(table, [&](const Sample& sample) {
        const double value = sample.*column.member;
        return is_customary_code(value) && suspects.stands_apart(value, column.margin);
    });
    ValueCounts kept;
    for (const auto& [code, count] : suspects.counts) {
        if (suspects.stands_apart(code, column.margin)) {
            table.warnings.push_back(column.verb + rows_with(column.name, code, count) + how_to_keep);
        } else if (column.member == &Sample::f && suspects.counts.size() <= most_examined &&
                   is_conspicuous(code, count, table.samples)) {
            kept[code] = count;
        }
    }
    return kept;
}

void skip_codes_in_sites(Table& table) {
    constexpr double margin = 1;  // a coordinate at the edge of a survey may well be 999, so much more than for f
    skip_customary_codes(table, {"x", &Sample::x, margin});
    skip_customary_codes(table, {"y", &Sample::y, margin});
}

void skip_codes_in_f(Table& table, const std::string& name, const char* verb) {
    constexpr double margin = 0.1;
    ValueCounts kept = skip_customary_codes(table, {name, &Sample::f, margin, verb});
    kept.merge(find_fill_values(table.samples));
    if (const std::size_t zeros = count_filled_zeros(table.samples); zeros > 0) kept[0] = zeros;
    for (const auto& [value, count] : kept) {
        table.warnings.push_back("kept " + rows_with(name, value, count) +
                                 "; if that is a code for no data, give --nodata " + spelled(value));
    }
}

/// The codes of --nodata, each once.
class DeclaredCodes {
public:
    explicit DeclaredCodes(const std::vector<double>& given) {
        for (const double code : given) {
            const auto is_code = [&](double value) { return matches_code(value, code); };
            if (std::isfinite(code) && std::none_of(codes_.begin(), codes_.end(), is_code)) codes_.push_back(code);
        }
    }

    void skip_in(Table& table) {
        for (const double code : codes_) {
            if (remove_samples(table, [&](const Sample& sample) { return matches_code(sample.f, code); }) > 0)
                matched_.insert(code);
        }
    }

    void warn_of_unmatched(Table& table, const char* where) const {
        for (const double code : codes_) {
            if (matched_.count(code) == 0)
                table.warn_unmatched("--nodata " + spelled(code) + " matches no value of " + where);
        }
    }

private:
    std::vector<double> codes_;
    std::set<double> matched_;
};

/// The customary code that every f is, if there is one.
std::optional<double> blank_code(const Spool<Sample>& samples) {
    const double code = samples.front().f;
    if (!is_customary_code(code) || !samples.all_of([&](const Sample& sample) { return sample.f == code; })) return {};
    return code;
}

}  // namespace

void skip_nodata(Table& table, const ReadOptions& options) {
    const bool guesses = options.likely_nodata == LikelyNodata::skip;
    DeclaredCodes declared(options.nodata);
    if (table.layout.fields() == 1) {
        declared.skip_in(table);
        declared.warn_of_unmatched(table, "f");
        if (!guesses) return;
        skip_codes_in_sites(table);
        return skip_codes_in_f(table, "f", "skipped ");
    }
    if (guesses) skip_codes_in_sites(table);
    sift_each_field(table, options.scratch, [&](Table& alone, const std::string& name) {
        declared.skip_in(alone);
        if (guesses) skip_codes_in_f(alone, name, "took only the other fields of ");
    });
    declared.warn_of_unmatched(table, "a field");
}

void skip_blank_fields(Table& table, const ReadOptions& options) {
    if (table.layout.fields() == 1) {
        if (const auto code = blank_code(table.samples))
            throw NothingLeft("there are no samples: every f is " + spelled(*code) + how_to_keep);
        return;
    }
    sift_each_field(table, options.scratch, [](Table& alone, const std::string& name) {
        const auto code = blank_code(alone.samples);
        if (!code) return;
        alone.warnings.push_back("left out " + name + ", since it is always " + spelled(*code) + how_to_keep);
        alone.samples.truncate(0);
    });
    require_samples(table);
}

}  // namespace faultline::cli
