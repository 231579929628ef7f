#include "reader/column_names.hpp"

#include "text.hpp"

#include <string>
#include <vector>

namespace faultline::cli {
namespace {

bool is_longitude(std::string_view word) { return is_one_of(word, {"lon", "long", "lng", "longitude"}); }
bool is_latitude(std::string_view word) { return is_one_of(word, {"lat", "latitude"}); }

Role role_of_word(std::string_view word) {
    if (is_longitude(word) || is_one_of(word, {"x", "east", "easting", "eastings", "utme", "utmx", "xutm", "xcoord",
                                               "xpos", "rechtswert", "ostwert"})) {
        return Role::x;
    }
    if (is_latitude(word) || is_one_of(word, {"y", "north", "northing", "northings", "utmn", "utmy", "yutm", "ycoord",
                                              "ypos", "hochwert", "nordwert"})) {
        return Role::y;
    }
    if (is_one_of(word, {"f", "z", "value", "val", "depth", "elevation", "elev", "height", "altitude", "alt", "zcoord",
                         "tvd", "tvdss", "twt"})) {
        return Role::f;
    }
    if (is_one_of(word, {"id", "fid", "objectid", "index", "unnamed", "no", "nr"})) return Role::identifier;
    return Role::unknown;
}

/// The words of a name, up to its unit in brackets. A capital after a small letter begins a word.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words;
    char previous = ' ';
    for (const char c : name.substr(0, name.find_first_of("([", 1))) {
        const auto in_word = [](char d) { return is_letter(d) || !is_ascii(d); };
        const bool hump = to_lower(previous) == previous && to_lower(c) != c;
        if (in_word(c) && (!in_word(previous) || hump)) words.emplace_back();
        if (in_word(c)) words.back() += to_lower(c);
        previous = c;
    }
    return words;
}

}  // namespace

Meaning meaning_of(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    // These letters are too common as units and suffixes to count within a longer name.
    if (words.size() == 1 && words[0] == "e") return {Role::x, Match::part};
    if (words.size() == 1 && words[0] == "n") return {Role::y, Match::part};
    // X1, X2, X3 only number the columns.
    if (words.size() == 1 && words[0].size() == 1 && is_digit(name.back())) return {};
    for (const std::string& word : words) {
        const Role role = role_of_word(word);
        if (role != Role::unknown) return {role, words.size() == 1 ? Match::whole : Match::part};
    }
    return {};
}

bool names_both_coordinates(const Cells& names) {
    const auto has = [&](Role role) {
        return std::any_of(names.begin(), names.end(), [&](auto name) { return meaning_of(name).role == role; });
    };
    return has(Role::x) && has(Role::y);
}

bool mentions_y_before_x(std::string_view line) {
    std::string text(line);
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '(' || c == '['; }, ' ');
    const std::vector<std::string> words = words_of(text);
    const auto first = [&](Role role) {
        return std::find_if(words.begin(), words.end(), [&](const auto& word) { return role_of_word(word) == role; });
    };
    return first(Role::x) != words.end() && first(Role::y) < first(Role::x);
}

bool names_longitude_and_latitude(std::string_view x_name, std::string_view y_name) {
    const std::vector<std::string> x_words = words_of(x_name);
    const std::vector<std::string> y_words = words_of(y_name);
    return std::any_of(x_words.begin(), x_words.end(), is_longitude) &&
           std::any_of(y_words.begin(), y_words.end(), is_latitude);
}

}  // namespace faultline::cli
