#include "reader/infer_columns.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "text.hpp"

#include <optional>

namespace faultline::cli {
namespace {

bool has_column(const Indices& columns, std::size_t column) {
    return std::find(columns.begin(), columns.end(), column) != columns.end();
}

class Inference {
public:
    explicit Inference(const Catalogue& catalogue) : catalogue_(catalogue), meanings_(meanings_of(catalogue.names)) {
        meanings_.resize((std::max)(meanings_.size(), catalogue.examples.size()));
        if (catalogue.coordinates == Coordinates::first_two) {
            x_ = 0;
            y_ = 1;
        } else {
            find_coordinates();
        }
    }

    [[nodiscard]] Choice choice() {
        for (const std::size_t column : catalogue_.constant) meanings_[column].role = Role::identifier;
        f_ = best_named({Role::value, Role::vertical});
        return x_ && y_ ? beside_coordinates() : by_order();
    }

    /// Without names for both, the first two of at most three columns, as in a table of samples.
    [[nodiscard]] std::optional<CoordinateColumns> coordinates() const {
        if (x_ && y_) return CoordinateColumns{*x_, *y_};
        Indices found;
        for (const std::size_t column : catalogue_.numeric) {
            if (meanings_[column].role != Role::identifier) found.push_back(column);
        }
        const bool plain = found.size() == 2 || (found.size() == 3 && catalogue_.names.empty());
        if (!plain || x_.value_or(found[0]) != found[0] || y_.value_or(found[1]) != found[1]) return std::nullopt;
        return CoordinateColumns{found[0], found[1]};
    }

private:
    using Column = std::optional<std::size_t>;

    [[noreturn]] void refuse_toss_up() const { refuse_choice("it is not clear which columns to use", catalogue_); }

    [[nodiscard]] std::string describe(std::size_t column) const { return describe_column(column, catalogue_.names); }

    [[nodiscard]] Indices named(std::initializer_list<Role> roles, Match match) const {
        Indices found;
        for (std::size_t column = 0; column < meanings_.size(); ++column) {
            const bool fits = std::find(roles.begin(), roles.end(), meanings_[column].role) != roles.end();
            if (fits && meanings_[column].match == match) found.push_back(column);
        }
        return found;
    }

    [[nodiscard]] Column only(const Indices& found) const {
        if (found.size() > 1) refuse_toss_up();
        return found.empty() ? Column() : found.front();
    }

    [[nodiscard]] Column best_named(std::initializer_list<Role> roles) const {
        const Indices whole = named(roles, Match::whole);
        return only(whole.empty() ? named(roles, Match::part) : whole);
    }

    [[nodiscard]] Indices hinted(Role role) const {
        const Indices letters = named({role}, Match::letter);
        return letters.empty() ? named({role}, Match::hint) : letters;
    }

    /// A hint counts beside a usual name for the other coordinate, or beside its twin: not as in n_i and T_e.
    void find_coordinates() {
        x_ = best_named({Role::x});
        y_ = best_named({Role::y});
        const Indices x_hints = hinted(Role::x);
        const Indices y_hints = hinted(Role::y);
        if (x_.has_value() != y_.has_value()) {
            (x_ ? y_ : x_) = only(x_ ? y_hints : x_hints);
            half_hinted_ = true;
        } else if (!x_) {
            find_twins(x_hints, y_hints);
        }
        for (Meaning& meaning : meanings_) {
            if (meaning.match == Match::hint) meaning = {};
            if (meaning.match == Match::letter) meaning.role = Role::component;  // or a count, and so a second choice
        }
    }

    void find_twins(const Indices& x_hints, const Indices& y_hints) {
        for (const std::size_t x : x_hints) {
            for (const std::size_t y : y_hints) {
                if (!are_twins(catalogue_.names[x], catalogue_.names[y])) continue;
                if (x_) refuse_toss_up();
                x_ = x;
                y_ = y;
            }
        }
    }

    /// The columns of numbers that no name has claimed, and that have one of `roles`.
    [[nodiscard]] Indices spare(std::initializer_list<Role> roles) const {
        Indices found;
        for (const std::size_t column : catalogue_.numeric) {
            const Role role = meanings_[column].role;
            const bool numbers_rows = role == Role::counter && column == catalogue_.numeric.front();
            const bool fits = std::find(roles.begin(), roles.end(), role) != roles.end() && !numbers_rows;
            if (fits && column != x_ && column != y_ && column != f_) found.push_back(column);
        }
        return found;
    }

    [[nodiscard]] Indices possible() const {
        return spare({Role::unknown, Role::ancillary, Role::component, Role::error, Role::counter, Role::x, Role::y});
    }

    /// Exactly `count` columns for the roles that no name claims: the likely ones, or else all that are possible.
    [[nodiscard]] Indices unclaimed(std::size_t count) const {
        Indices found = spare({Role::unknown, Role::ancillary});
        if (found.size() < count) found = possible();
        if (found.size() < count) refuse_choice("there is no column for each of x, y and f", catalogue_);
        if (found.size() > count) refuse_toss_up();
        return found;
    }

    [[nodiscard]] Choice guess(const Columns& columns) const {
        return {columns,
                {},
                "took " + describe(columns[0]) + " for x, " + describe(columns[1]) + " for y and " +
                    describe(columns[2]) + " for f; if that is wrong, give --columns X,Y,F"};
    }

    [[nodiscard]] Choice beside_coordinates() const {
        const std::size_t f = f_ ? *f_ : unclaimed(1).front();
        if (meanings_[f].role == Role::ancillary && !spare({Role::component}).empty()) refuse_toss_up();
        const Columns columns{*x_, *y_, f};
        Indices rivals = f_ ? spare({Role::unknown, Role::component, Role::value, Role::vertical}) : possible();
        rivals.erase(std::remove(rivals.begin(), rivals.end(), f), rivals.end());
        if (meanings_[f].role == Role::value && meanings_[f].match == Match::whole) rivals.clear();
        if (!rivals.empty()) {
            const std::string others = rivals.size() > 1 ? " or " + count_of(rivals.size() - 1, "other") : "";
            return {columns, rivals,
                    "took " + describe(f) + " for f, and not " + describe(rivals.front()) + others + how_to_settle};
        }
        const bool unlikely = !f_ && !has_column(spare({Role::unknown, Role::ancillary, Role::component}), f);
        return unlikely || half_hinted_ ? guess(columns) : Choice{columns, {}, {}};
    }

    /// Names such as V1 and V2 say no more than the order does.
    [[nodiscard]] bool is_plain_order(const Columns& columns) const {
        const Names& names = catalogue_.names;
        const auto is_numbered = [&](std::size_t column) {
            return !names[column].empty() && is_digit(names[column].back());
        };
        return columns[1] < columns[2] && (names.empty() || (is_numbered(columns[0]) && is_numbered(columns[1])));
    }

    [[nodiscard]] Choice by_order() const {
        Indices three;
        for (const Column& column : {x_, y_, f_}) {
            if (column) three.push_back(*column);
        }
        for (const std::size_t column : unclaimed(3 - three.size())) three.push_back(column);
        std::sort(three.begin(), three.end());
        Columns columns{three[0], three[1], three[2]};
        if (f_ && *f_ != three[2]) {
            // A height or a depth that comes before the value is the y of a section, unless the others are a pair.
            const std::size_t other = *f_ == three[0] ? three[1] : three[0];
            const auto is_distance = [&](std::size_t column) { return names_distance(catalogue_.names[column]); };
            const bool vertical = meanings_[*f_].role == Role::vertical && !y_ &&
                                  !names_pair_of_axes(catalogue_.names[other], catalogue_.names[three[2]]);
            if (vertical && is_distance(three[2]) && !x_) {
                columns = {three[2], *f_, other};
            } else if (vertical && (*f_ == three[1] || is_distance(other))) {
                columns = {other, *f_, three[2]};
            } else {
                columns = {other, three[2], *f_};
            }
        }
        if (x_.value_or(columns[0]) != columns[0] || y_.value_or(columns[1]) != columns[1]) refuse_toss_up();
        return is_plain_order(columns) ? Choice{columns, {}, {}} : guess(columns);
    }

    const Catalogue& catalogue_;
    std::vector<Meaning> meanings_;
    Column x_;
    Column y_;
    Column f_;
    bool half_hinted_ = false;  ///< one coordinate has a usual name, and the other at most a hint
};

}  // namespace

Choice infer_columns(const Catalogue& catalogue) { return Inference(catalogue).choice(); }

std::optional<CoordinateColumns> infer_coordinates(const Catalogue& catalogue) {
    try {
        return Inference(catalogue).coordinates();
    } catch (const DataError&) {  // a toss-up, whose advice is about --columns
        return std::nullopt;
    }
}

}  // namespace faultline::cli
