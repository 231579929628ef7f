#include "reader/nodata.hpp"

#include "text.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <map>

namespace faultline::cli {
namespace {

/// Codes from here up have passed through single precision, and tools print them to six digits or more.
constexpr double huge = 1e20;
constexpr double huge_tolerance = 1e-5;
constexpr int code_digits = 8;

/// Magnitudes, since most are used with either sign.
constexpr std::array<double, 12> small_codes{999,    999.25, 999.9, 999.99, 9999,   9999.25,
                                             9999.9, 32767,  32768, 99999,  999999, 9999999};
constexpr std::array<double, 12> huge_codes{1e20, 1e30, 1e31,       1e32,       1e33,         1e35,
                                            1e37, 1e38, 9.96921e36, 1.70141e38, 3.4028235e38, 1.797693e308};

bool matches(double value, double code) {
    return value == code || (std::abs(code) >= huge && std::abs(value - code) <= huge_tolerance * std::abs(code));
}

bool is_customary_code(double value) {
    const double size = std::abs(value);
    if (size < small_codes.front()) return false;
    if (size <= small_codes.back()) return std::binary_search(small_codes.begin(), small_codes.end(), size);
    return std::any_of(huge_codes.begin(), huge_codes.end(), [&](double code) { return matches(size, code); });
}

template <class Predicate>
std::size_t remove_samples(Samples& samples, const Predicate& unwanted) {
    const std::size_t before = samples.size();
    samples.erase(std::remove_if(samples.begin(), samples.end(), unwanted), samples.end());
    return before - samples.size();
}

/// The customary codes in one column, and the range of its other values.
struct Suspects {
    std::map<double, std::size_t> counts;
    double least = std::numeric_limits<double>::infinity();
    double greatest = -std::numeric_limits<double>::infinity();

    Suspects(const Samples& samples, double Sample::*column) {
        for (const Sample& sample : samples) {
            const double value = sample.*column;
            if (is_customary_code(value)) {
                ++counts[value];
            } else {
                least = (std::min)(least, value);
                greatest = (std::max)(greatest, value);
            }
        }
    }

    /// Whether `code` is outside the range by more than `margin` times its length.
    [[nodiscard]] bool stands_apart(double code, double margin) const {
        return least <= greatest && (std::max)(least - code, code - greatest) > margin * (greatest - least);
    }
};

struct Column {
    const char* name;
    double Sample::*member;
    double margin;
};

/// A coordinate at the edge of a survey may well be 999, so it has to be much further out than f.
constexpr std::array<Column, 3> checked_columns{{{"x", &Sample::x, 1}, {"y", &Sample::y, 1}, {"f", &Sample::f, 0.1}}};

}  // namespace

std::size_t remove_nodata(Samples& samples, const std::vector<double>& codes) {
    if (codes.empty()) return 0;
    return remove_samples(samples, [&](const Sample& sample) {
        return std::any_of(codes.begin(), codes.end(), [&](double code) { return matches(sample.f, code); });
    });
}

std::vector<std::string> remove_likely_nodata(Samples& samples) {
    std::vector<std::string> warnings;
    for (const Column& column : checked_columns) {
        const Suspects suspects(samples, column.member);
        if (suspects.counts.empty()) continue;
        remove_samples(samples, [&](const Sample& sample) {
            const double value = sample.*column.member;
            return is_customary_code(value) && suspects.stands_apart(value, column.margin);
        });
        for (const auto& [code, count] : suspects.counts) {
            const std::string value = rounded(code, code_digits);
            const std::string rows = count_of(count, "row") + " with " + column.name + " = " + value;
            if (suspects.stands_apart(code, column.margin)) {
                warnings.push_back("skipped " + rows);
                warnings.back() += ", which looks like a code for no data; --nodata none keeps such rows";
            } else if (column.member == &Sample::f) {
                warnings.push_back("kept " + rows);
                warnings.back() += "; if that is a code for no data, give --nodata " + value;
            }
        }
    }
    return warnings;
}

}  // namespace faultline::cli
