#include "reader/json.hpp"

#include "errors.hpp"
#include "reader/numbers.hpp"
#include "system/system.hpp"
#include "text.hpp"
#include "utf8.hpp"

namespace faultline::cli {
namespace {

[[noreturn]] void refuse_incomplete_json() { throw DataError("the JSON ends too early: the file is incomplete"); }

/// Removes a string, less its first quote. It may be in Latin-1, or be a path with single backslashes.
std::string take_json_string(std::string_view& text) {
    std::string body;
    while (!consume(text, "\"")) {
        if (text.empty()) refuse_incomplete_json();
        const bool is_escape = starts_with(text, "\\\"") || starts_with(text, "\\\\") || starts_with(text, "\\/");
        if (!is_escape && text.front() == '\\') body += '\\';
        body += text.substr(0, is_escape ? 2 : 1);
        text.remove_prefix(is_escape ? 2 : 1);
    }
    return '"' + printable(body) + '"';
}

/// Removes a number or a word. Python writes NaN, and people .5.
std::string take_json_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of("[]{},:\" \t\r\n", 1));
    text.remove_prefix(word.size());
    const std::optional<double> number = parse_number(word, {});
    const bool is_number = number && (std::isfinite(*number) || is_one_of(word, {"nan", "-nan", "inf", "-inf"}) ||
                                      is_one_of(word, {"infinity", "-infinity"}));
    return is_number ? exact_or(*number, "null") : std::string(word);
}

/// One array in strict JSON, with the same lines. A comma may be left before a bracket, as happens when the last
/// feature is deleted by hand. Throws DataError if the values would not fit on the stack or in memory.
std::string as_strict_array(std::string_view text) {
    constexpr int deepest = 100;        // GeoJSON needs about ten
    constexpr double value_cost = 128;  // in bytes: a member of an object, or an item of an array that grows
    double values_left = os::memory_bytes() / value_cost;
    std::string strict = "[";
    for (int depth = 0; !text.empty() || depth > 0;) {
        if (text.empty()) refuse_incomplete_json();
        const char c = text.front();
        if (!is_blank(c) && std::string_view("[]{},:").find(c) == npos) {
            strict += consume(text, "\"") ? take_json_string(text) : take_json_word(text);
            continue;
        }
        text.remove_prefix(1);
        const bool opens = c == '[' || c == '{', closes = c == ']' || c == '}';
        const bool is_spare = c == ',' && (starts_with(trim(text), "]") || starts_with(trim(text), "}"));
        strict += is_spare || (is_blank(c) && c != '\n') ? ' ' : c;
        depth += int(opens) - int(closes);
        if (closes && depth == 0 && !trim(text).empty()) strict += ',';
        if (depth > deepest) throw DataError("the JSON is too deep: it needs less nesting");
        if ((opens || c == ',') && --values_left < 0)
            throw DataError("the JSON has too many values to be held at once on this machine");
    }
    return strict + ']';
}

/// What the parser expected, without its own place, which is not that in the file.
std::string reason_of(const Json::exception& error) {
    constexpr std::size_t longest = 100;
    std::string_view reason = error.what();
    for (const std::string_view mark : {"] ", " - "}) {
        if (const std::size_t at = reason.find(mark); at != npos) reason.remove_prefix(at + mark.size());
    }
    reason = reason.substr(0, reason.find("; last read"));
    return "this is not valid JSON: " + printable(reason, longest);
}

}  // namespace

Json parse_json(std::string_view text) {
    const std::string strict =
        as_strict_array(text.substr(0, std::size_t(trim(text).data() - text.data()) + trim(text).size()));
    try {
        return Json::parse(strict);
    } catch (const Json::parse_error& error) {
        const std::string_view read = std::string_view(strict).substr(0, error.byte - 1);
        throw DataError("line " + std::to_string(1 + std::count(read.begin(), read.end(), '\n')) + ": " +
                        reason_of(error));
    } catch (const Json::exception& error) {
        throw DataError(reason_of(error));
    }
}

const Json* find_member(const Json& object, std::string_view name) {
    if (!object.is_object()) return nullptr;
    for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
        if (is_one_of(key, {name})) return &value;
    }
    return nullptr;
}

const Json& member(const Json& object, const char* name) {
    static const Json null;
    const Json* const found = find_member(object, name);
    return found == nullptr ? null : *found;
}

std::string_view text_of(const Json& value) {
    return value.is_string() ? std::string_view(value.get_ref<const std::string&>()) : std::string_view();
}

}  // namespace faultline::cli
