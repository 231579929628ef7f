#include "reader/columns.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "text.hpp"

#include <faultline/io/detail/utf8.hpp>

#include <charconv>

namespace faultline::cli {
namespace {

using Indices = std::vector<std::size_t>;

[[noreturn]] void refuse_choice(const std::string& problem, const Shape& shape, const Names& names) {
    constexpr std::size_t most_listed = 40;  // about a screen
    std::string message = problem + ". Choose x, y and f with --columns X,Y,F, by name or number, from:";
    for (std::size_t column = 0; column < (std::min)(shape.width, most_listed); ++column) {
        message += "\n  " + describe_column(column, names) + ", such as " + excerpt(shape.typical_rows.back()[column]);
    }
    if (shape.width > most_listed) message += "\n  and " + std::to_string(shape.width - most_listed) + " more";
    throw DataError(message);
}

template <class Predicate>
Indices columns_whose_name(const Names& names, const Predicate& fits) {
    Indices found;
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (fits(names[column])) found.push_back(column);
    }
    return found;
}

std::size_t find_wanted(const std::string& wanted, const Shape& shape, const Names& names) {
    std::size_t number = 0;
    const char* const end = wanted.data() + wanted.size();
    if (std::from_chars(wanted.data(), end, number).ptr == end && number >= 1 && number <= shape.width) {
        return number - 1;
    }
    Indices found = columns_whose_name(names, [&](const std::string& name) { return name == wanted; });
    if (found.empty()) {
        found = columns_whose_name(names, [&](const auto& name) { return is_one_of(name, {lower_case(wanted)}); });
    }
    if (found.size() == 1) return found.front();
    refuse_choice((found.empty() ? "there is no column " : "several columns are named ") + excerpt(wanted), shape,
                  names);
}

Indices columns_named_for(Role role, const Names& names) {
    for (const Match match : {Match::whole, Match::part}) {
        Indices found = columns_whose_name(names, [&](const std::string& name) {
            const Meaning meaning = meaning_of(name);
            return meaning.role == role && meaning.match == match;
        });
        if (!found.empty()) return found;
    }
    return {};
}

/// The columns of numbers that could hold anything. An unnamed first column is an index, as pandas and R write it.
Indices uncommitted_columns(const Shape& shape, const Names& names) {
    if (names.empty()) return shape.numeric;
    Indices found;
    std::copy_if(shape.numeric.begin(), shape.numeric.end(), std::back_inserter(found), [&](std::size_t column) {
        return meaning_of(names[column]).role == Role::unknown && !(column == 0 && names[0].empty());
    });
    return found;
}

/// Names decide where they can. The roles that no name claims take the remaining columns in order, if none is spare.
Columns infer_columns(const Shape& shape, const Names& names) {
    const std::array<Indices, 3> named{columns_named_for(Role::x, names), columns_named_for(Role::y, names),
                                       columns_named_for(Role::f, names)};
    const Indices remaining = uncommitted_columns(shape, names);
    const auto unnamed = static_cast<std::size_t>(
        std::count_if(named.begin(), named.end(), [](const Indices& found) { return found.empty(); }));
    if (unnamed > remaining.size()) refuse_choice("there is no column for each of x, y and f", shape, names);

    const bool rivals = std::any_of(named.begin(), named.end(), [](const Indices& found) { return found.size() > 1; });
    const bool one_coordinate = named[0].empty() != named[1].empty();
    if (rivals || one_coordinate || (unnamed > 0 && unnamed < remaining.size())) {
        refuse_choice("it is not clear which columns to use", shape, names);
    }
    Columns columns{};
    auto next = remaining.begin();
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = named[i].empty() ? *next++ : named[i].front();
    return columns;
}

}  // namespace

Columns choose_columns(const Shape& shape, const Names& names, const Names& wanted) {
    if (wanted.empty()) return infer_columns(shape, names);
    Columns columns{};
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = find_wanted(wanted.at(i), shape, names);
    if (columns[0] == columns[1] || columns[0] == columns[2] || columns[1] == columns[2]) {
        refuse_choice("--columns gives one column twice", shape, names);
    }
    return columns;
}

std::string describe_column(std::size_t column, const Names& names) {
    constexpr std::size_t longest_name = 40;
    const bool named = column < names.size() && !names[column].empty();
    return "column " + std::to_string(column + 1) +
           (named ? " (" + detail::io::shortened(names[column], longest_name) + ")" : "");
}

}  // namespace faultline::cli
