#include "sources/source_warnings.hpp"

#include "text.hpp"

#include <algorithm>
#include <map>

namespace faultline::cli {
namespace {

/// Removes a count such as "12 rows" from the start of `text`. Any other number is a value, such as a code for no data.
bool consume_count(std::string_view& text) {
    std::string_view rest = text;
    if (take_digits(rest).empty()) return false;
    for (const std::string_view noun : {" row", " point", " feature", " annotation"}) {
        if (!consume(rest, noun)) continue;
        consume(rest, "s");
        text = rest;
        return true;
    }
    return false;
}

/// Without its counts, which differ from file to file.
std::string gist_of(std::string_view warning) {
    std::string gist;
    while (!warning.empty()) {
        if (consume_count(warning)) continue;
        gist += warning.front();
        warning.remove_prefix(1);
    }
    return gist;
}

bool is_unmatched_in(const Source& source, const std::string& warning) {
    return std::find(source.unmatched.begin(), source.unmatched.end(), warning) != source.unmatched.end();
}

struct AlikeWarnings {
    std::string first;
    std::vector<const Source*> sources;

    [[nodiscard]] std::string line() const {
        constexpr std::size_t most_named = 3;  // beside the first: enough to start looking
        std::string text = sources.front()->name + ": " + first;
        for (std::size_t k = 1; k < sources.size() && k <= most_named; ++k) {
            text += (k == 1 ? " (likewise in " : ", ") + sources[k]->name;
        }
        if (sources.size() > most_named + 1) text += " and " + count_of(sources.size() - most_named - 1, "other file");
        return sources.size() > 1 ? text + ')' : text;
    }
};

}  // namespace

std::vector<std::string> warnings_of(const Sources& sources) {
    constexpr std::size_t most_lines = 12;  // half a screen
    if (sources.size() == 1) return sources.front().warnings;
    std::vector<AlikeWarnings> kinds;
    std::map<std::string, std::size_t> places;
    for (const Source* source : by_name(sources)) {
        for (const std::string& warning : source->warnings) {
            const auto [place, is_new] = places.try_emplace(gist_of(warning), kinds.size());
            if (is_new) kinds.push_back({warning, {}});
            kinds[place->second].sources.push_back(source);
        }
    }
    const std::size_t used = with_samples(sources).size();
    const bool all_used = used == sources.size();  // or the flag has matched all of a file
    std::vector<std::string> lines;
    for (const AlikeWarnings& kind : kinds) {
        if (!is_unmatched_in(*kind.sources.front(), kind.first)) {
            lines.push_back(kind.line());
        } else if (all_used && kind.sources.size() == used) {
            lines.push_back(kind.first + " in any input");
        }
    }
    if (lines.size() > most_lines + 1) {
        lines[most_lines] =
            "and " + count_of(lines.size() - most_lines, "more warning") + ": read fewer files to see them";
        lines.resize(most_lines + 1);
    }
    return lines;
}

}  // namespace faultline::cli
