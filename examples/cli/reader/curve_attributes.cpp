#include "reader/curve_attributes.hpp"

#include "errors.hpp"
#include "reader/numbers.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

bool is_unset(std::string_view attribute) { return is_one_of(trim(attribute), {"", "null"}); }

}  // namespace

FaultKind kind_named(std::string_view name) {
    if (is_unset(name) || is_one_of(trim(name), {"jump"})) return FaultKind::jump;
    if (is_one_of(trim(name), {"crease"})) return FaultKind::crease;
    throw DataError("a kind must be jump or crease, not " + excerpt(name));
}

double width_from(std::optional<double> width, std::string_view spelling) {
    if (!width || *width < 0 || std::isinf(*width))
        throw DataError("a width must be a length, not " + excerpt(spelling));
    return std::isnan(*width) ? 0 : *width;
}

double width_in(std::string_view text) {
    return width_from(parse_number(text, {text.find(',') == npos ? DecimalMark::point : DecimalMark::comma}), text);
}

void require_line(const FileCurve& curve, const std::string& place) {
    if (curve.points.size() < 2) throw DataError(place + " has fewer than two vertices");
    const auto is_finite = [](const Point<double>& vertex) { return vertex.allFinite(); };
    if (!std::all_of(curve.points.begin(), curve.points.end(), is_finite)) {
        throw DataError(place + " has a vertex without a finite x and y");
    }
}

void refuse_if_breakline(std::string_view name) {
    if (is_one_of(name, {"edge"}))
        throw DataError("these are breaklines, two for each jump: give the faults, as -o writes them");
}

CurveColumns::CurveColumns(Names names, Attributes attributes) : names_(std::move(names)) {
    if (attributes == Attributes::ignored) return;
    for (const std::string& name : names_) refuse_if_breakline(name);
    kind_ = find({"kind"});
    width_ = find({"width"});
}

std::size_t CurveColumns::find(std::initializer_list<std::string_view> wanted) const {
    for (const std::string_view name : wanted) {
        for (std::size_t column = 0; column < names_.size(); ++column) {
            if (is_one_of(names_[column], {name})) return column;
        }
    }
    return npos;
}

FileCurve CurveColumns::describe(const Cells& row) const {
    return {{}, kind_named(cell_at(row, kind_)), width_in(cell_at(row, width_))};
}

bool CurveColumns::gives_kind(const Cells& row) const { return !is_unset(cell_at(row, kind_)); }

}  // namespace faultline::cli
