#include "reader/columns.hpp"

#include "errors.hpp"
#include "reader/infer_columns.hpp"
#include "text.hpp"
#include "utf8.hpp"

#include <charconv>

namespace faultline::cli {
namespace {

template <class Predicate>
Indices columns_whose_name(const Names& names, const Predicate& fits) {
    Indices found;
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (fits(names[column])) found.push_back(column);
    }
    return found;
}

std::size_t find_wanted(const std::string& wanted, const Catalogue& catalogue) {
    const Names& names = catalogue.names;
    std::size_t number = 0;
    const char* const end = wanted.data() + wanted.size();
    if (std::from_chars(wanted.data(), end, number).ptr == end && number >= 1 && number <= catalogue.examples.size()) {
        return number - 1;
    }
    Indices found = columns_whose_name(names, [&](const std::string& name) { return name == wanted; });
    if (found.empty()) {
        found = columns_whose_name(names, [&](const auto& name) { return is_one_of(name, {lower_case(wanted)}); });
    }
    if (found.size() == 1) return found.front();
    refuse_choice((found.empty() ? "there is no column " : "several columns are named ") + excerpt(wanted), catalogue);
}

}  // namespace

Choice choose_columns(const Catalogue& catalogue, const Names& wanted) {
    if (wanted.empty()) return infer_columns(catalogue);
    Columns columns;
    for (const std::string& name : wanted) {
        const std::size_t column = find_wanted(name, catalogue);
        if (std::find(columns.begin(), columns.end(), column) != columns.end())
            refuse_choice("--columns gives one column twice, " + describe_column(column, catalogue.names), catalogue);
        columns.push_back(column);
    }
    return {columns, {}, {}};
}

void refuse_choice(const std::string& problem, const Catalogue& catalogue) {
    constexpr std::size_t most_listed = 40;  // about a screen
    const std::size_t width = catalogue.examples.size();
    std::string message = problem + ". Choose x, y and f with --columns X,Y,F, by name or number, from:";
    for (std::size_t column = 0; column < (std::min)(width, most_listed); ++column) {
        message += "\n  " + describe_column(column, catalogue.names);
        if (!catalogue.examples[column].empty()) message += ", such as " + excerpt(catalogue.examples[column]);
    }
    if (width > most_listed) message += "\n  and " + std::to_string(width - most_listed) + " more";
    throw DataError(message);
}

std::string describe_column(std::size_t column, const Names& names) {
    constexpr std::size_t longest_name = 40;
    const bool named = column < names.size() && !names[column].empty();
    return "column " + std::to_string(column + 1) + (named ? " (" + printable(names[column], longest_name) + ")" : "");
}

std::string describe_columns(const Columns& columns, const Names& names) {
    std::string text;
    for (std::size_t k = 0; k < columns.size(); ++k)
        text += (k == 0 ? "" : k + 1 < columns.size() ? ", " : " and ") + describe_column(columns[k], names);
    return text;
}

}  // namespace faultline::cli
