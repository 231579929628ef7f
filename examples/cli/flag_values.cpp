#include "flag_values.hpp"

#include "angles.hpp"
#include "errors.hpp"
#include "text.hpp"

#include <faultline/io/crs_name.hpp>
#include <faultline/options.hpp>

#include <charconv>
#include <cmath>

namespace faultline::cli {
namespace {

double parse_positive(const std::string& flag, const std::string& expected, const std::string& text) {
    const auto value = parse_number(text, {});
    if (!value || !std::isnormal(*value) || *value < 0) refuse_value(flag, expected, text);
    return *value;
}

}  // namespace

void refuse_value(const std::string& flag, const std::string& expected, const std::string& value) {
    throw UsageError(flag + " takes " + expected + ", not " + excerpt(value));
}

double parse_size(const std::string& flag, const std::string& text) {
    const auto value = parse_number(text, {});
    if (!value || !std::isfinite(*value) || *value < 0) refuse_value(flag, "a number that is not negative", text);
    return *value;
}

DecimalMark parse_decimal(const std::string& text) {
    if (text == "point") return DecimalMark::point;
    if (text == "comma") return DecimalMark::comma;
    refuse_value("--decimal", "point or comma", text);
}

Method parse_method(const std::string& text) {
    if (text == "auto") return Method::automatic;
    if (text == "paper") return Method::paper;
    refuse_value("--method", "auto or paper", text);
}

int parse_threads(const std::string& text) {
    constexpr std::size_t most_digits = 4;
    if (text.empty() || text.size() > most_digits || !std::all_of(text.begin(), text.end(), is_digit)) {
        refuse_value("--threads", "a whole number from 0 to 9999", text);
    }
    return std::stoi(text);
}

std::string parse_crs_name(const std::string& text) {
    try {
        parse_crs(text);
    } catch (const std::invalid_argument& error) {
        throw UsageError(std::string("--") + error.what());
    }
    return text;
}

Kinds parse_kinds(const std::string& text) {
    if (text == "jump") return Kinds::jumps;
    if (text == "crease") return Kinds::creases;
    if (text == "jump,crease" || text == "crease,jump") return Kinds::jumps_and_creases;
    refuse_value("--kinds", "jump, crease or jump,crease", text);
}

Gaps parse_gaps(const std::string& text) {
    if (text == "high") return Gaps::high;
    if (text == "low") return Gaps::low;
    if (text == "centre" || text == "center") return Gaps::centre;
    if (text == "wall") return Gaps::wall;
    refuse_value("--gaps", "high, low, centre or wall", text);
}

std::optional<double> parse_aspect(const std::string& text) {
    if (text == "auto") return std::nullopt;
    return parse_positive("--aspect", "a positive number, or auto", text);
}

double parse_length(const std::string& flag, const std::string& text) {
    return parse_positive(flag, "a positive length", text);
}

double parse_evidence(const std::string& text) { return parse_positive("--min-evidence", "a positive number", text); }

double parse_period(const std::string& text) {
    const std::string lower = lower_case(trim(text));
    std::string_view number = lower;
    const auto consume_last = [&](std::string_view end) {
        const bool is_there = number.size() >= end.size() && number.substr(number.size() - end.size()) == end;
        if (is_there) number = trim(number.substr(0, number.size() - end.size()));
        return is_there;
    };
    const bool of_pi = consume_last("pi") || consume_last("\xCF\x80");
    if (of_pi && number.empty()) return pi;
    if (of_pi) consume_last("*");
    const double period = parse_number(number, {}).value_or(0) * (of_pi ? pi : 1);
    if (!std::isnormal(period) || period < 0) refuse_value("--period", "a positive number, such as 360 or 2pi", text);
    return period;
}

SurfaceBounds<double> parse_bounds(const std::string& text) {
    const std::size_t comma = text.find(',');
    const auto bound = [](std::string_view cell, double unbounded) {
        return trim(cell).empty() ? unbounded : parse_number(trim(cell), {}).value_or(NAN);
    };
    const bool is_pair = comma != npos && comma == text.rfind(',') && trim(text) != ",";
    const SurfaceBounds<double> bounds{bound(text.substr(0, comma), -HUGE_VAL),
                                       bound(text.substr(comma + 1), HUGE_VAL)};
    if (!is_pair || !(bounds.low < bounds.high))
        refuse_value("--bounds", "LOW,HIGH with LOW below HIGH, or one alone as in 0, or ,100", text);
    return bounds;
}

double parse_interval(const std::string& text) { return parse_positive("--interval", "a positive number", text); }

std::size_t parse_profiles(const std::string& text) {
    constexpr std::size_t most = 100;  // 25,000 pixels, which viewers still draw
    std::size_t count = 0;
    const char* const end = text.data() + text.size();
    if (std::from_chars(text.data(), end, count).ptr != end || count == 0 || count > most)
        refuse_value("--profiles", "a number of faults from 1 to " + std::to_string(most), text);
    return count;
}

std::string parse_file_name(const std::string& flag, const std::string& text) {
    if (text.empty() || text == "-") refuse_value(flag, "the name of a file", text);
    return text;
}

Names parse_columns(const std::string& text) {
    const Cells cells = split(text, Delimiter::comma);
    const auto is_void = [](std::string_view cell) { return cell.empty() || cell == "0"; };
    if (cells.size() <= first_field || std::any_of(cells.begin(), cells.end(), is_void)) {
        refuse_value("--columns", "three names or more, or numbers from 1, such as 1,2,5", text);
    }
    if (const std::size_t fields = cells.size() - first_field; fields > most_fields) {
        throw UsageError("--columns takes at most " + count_of(most_fields, "field") + ", not " +
                         std::to_string(fields));
    }
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
        if (std::find(cells.begin(), cell, *cell) != cell)
            throw UsageError("--columns takes different columns, but names " + excerpt(*cell) + " twice");
    }
    return {cells.begin(), cells.end()};
}

void add_nodata(const std::string& text, ReadOptions& reading) {
    if (text == "none") {
        reading.likely_nodata = LikelyNodata::keep;
    } else if (const auto code = parse_number(text, {})) {
        reading.nodata.push_back(*code);
    } else {
        refuse_value("--nodata", "a number, or none", text);
    }
}

void add_classes(const std::string& text, ReadOptions& reading) {
    for (const std::string_view cell : split(text, Delimiter::comma)) {
        std::size_t number = ReadOptions::class_count;
        const char* const end = cell.data() + cell.size();
        if (std::from_chars(cell.data(), end, number).ptr != end || number >= ReadOptions::class_count) {
            refuse_value("--class", "numbers from 0 to 255, such as 2,6", text);
        }
        reading.classes.push_back(number);
    }
}

}  // namespace faultline::cli
