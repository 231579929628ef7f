#include "sources/comparison.hpp"

#include "errors.hpp"
#include "input/systems.hpp"
#include "reader/column_names.hpp"

#include <set>
#include <tuple>

namespace faultline::cli {
namespace {

using Used = std::vector<const Source*>;

template <class Predicate>
const Source* first_where(const Used& used, const Predicate& fits) {
    const auto found = std::find_if(used.begin(), used.end(), [&](const Source* source) { return fits(*source); });
    return found == used.end() ? nullptr : *found;
}

bool is_not_in_degrees(const Source& source) {
    return source.crs.kind == Crs::Kind::projected || source.beyond_degrees;
}

bool claims_degrees(const Source& source) {
    return !is_not_in_degrees(source) && (source.crs.kind == Crs::Kind::geographic || has_lonlat_names(source.layout));
}

void refuse_degrees_beside_lengths(const Used& used) {
    const Source* const degrees = first_where(used, claims_degrees);
    const Source* const lengths = first_where(used, is_not_in_degrees);
    if (degrees == nullptr || lengths == nullptr) return;
    throw DataError(degrees->name + " has longitude and latitude, but " + lengths->name +
                    (lengths->crs.kind == Crs::Kind::projected ? " is in " + describe(lengths->crs)
                                                               : " has " + describe(lengths->extent)) +
                    "; nothing is reprojected");
}

void require_same_system(const Source& a, const Source& b) {
    if (!systems_agree(b.crs, a.crs, b.middle)) {
        throw DataError(a.name + " is in " + describe(a.crs) + ", but " + b.name + " is in " + describe(b.crs) +
                        "; nothing is reprojected");
    }
    if (!heights_agree(a.crs.heights, b.crs.heights)) {
        throw DataError("the vertical systems differ: " + a.name + " has " + describe(a.crs.heights) + ", but " +
                        b.name + " has " + describe(b.crs.heights) + "; nothing is converted");
    }
}

/// For files that do not say what their coordinates are. A local grid may well start near zero, but has no such gap.
std::string doubt_about_degrees(const Used& used) {
    constexpr double far_off = 3600;  // ten times any longitude: a false easting, not the next tile
    const Source* const within = first_where(used, [](const Source& source) { return !source.beyond_degrees; });
    const Source* const beyond = first_where(used, [](const Source& source) { return source.beyond_degrees; });
    const Extent around_zero{{-far_off, far_off}, {-far_off, far_off}};
    const auto lies_between = [&](const Source& s) { return s.beyond_degrees && s.extent.meets(around_zero); };
    if (within == nullptr || beyond == nullptr || first_where(used, lies_between) != nullptr) return {};
    return within->name + " may be in degrees, with " + describe(within->extent) + ", but " + beyond->name + " has " +
           describe(beyond->extent) + "; nothing is reprojected";
}

std::string column_name(const Source& source, std::size_t role) {
    return lower_case(source.layout.name_of(source.layout.columns[role]));
}

bool says_what_it_is(const std::string& name, std::size_t field) {
    return !is_one_of(name, {"", "f", "value", "band" + std::to_string(field + 1)});
}

/// LAS has only the name z for a height.
bool name_the_same(const std::string& a, const std::string& b) {
    const auto is_z_for = [](const std::string& z, const std::string& other) {
        return z == "z" && meaning_of(other).role == Role::vertical;
    };
    return a == b || is_z_for(a, b) || is_z_for(b, a);
}

bool differ_in_f(const Source& a, const Source& b) {
    for (std::size_t field = 0; field < a.layout.fields(); ++field) {
        const std::string one = column_name(a, first_field + field), other = column_name(b, first_field + field);
        if (says_what_it_is(one, field) && says_what_it_is(other, field) && !name_the_same(one, other)) return true;
    }
    return false;
}

bool have_axes_swapped(const Source& a, const Source& b) {
    return column_name(a, 0) != column_name(a, 1) && column_name(a, 0) == column_name(b, 1);
}

bool differ_in_width(const Source& a, const Source& b) {
    return a.layout.names.empty() && b.layout.names.empty() && a.layout.width != b.layout.width;
}

std::string columns_in(const Source& source) {
    const Layout& layout = source.layout;
    return describe_columns(layout.columns, layout.names) +
           (layout.names.empty() ? " of " + std::to_string(layout.width) : "") + " in " + source.name;
}

/// Compares one file for each way to name the columns.
std::string doubt_about_columns(const Used& used) {
    std::set<std::tuple<Names, Columns, std::size_t>> seen;
    Used kinds;
    for (const Source* b : used) {
        if (!seen.emplace(b->layout.names, b->layout.columns, b->layout.width).second) continue;
        for (const Source* a : kinds) {
            if (differ_in_f(*a, *b) || have_axes_swapped(*a, *b) || differ_in_width(*a, *b)) {
                return std::string("the columns differ: x, y and ") + (a->layout.fields() == 1 ? "f" : "the fields") +
                       " are " + columns_in(*a) + ", but " + columns_in(*b);
            }
        }
        kinds.push_back(b);
    }
    return {};
}

}  // namespace

Crs common_system(const Sources& sources) {
    const Used used = with_samples(sources);
    refuse_degrees_beside_lengths(used);
    Crs common;
    Used kinds;  // one file for each way to spell a system, since GDAL takes milliseconds to compare two
    const auto spelling = [](const Crs& crs) {
        return std::tie(crs.kind, crs.name, crs.wkt, crs.unit, crs.heights.unit, crs.heights.datum);
    };
    for (const Source* b : used) {
        if (first_where(kinds, [&](const Source& a) { return spelling(a.crs) == spelling(b->crs); })) continue;
        for (const Source* a : kinds) require_same_system(*a, *b);
        kinds.push_back(b);
        common = combined(common, b->crs);
    }
    return common;
}

std::vector<std::string> doubts_between(const Sources& sources) {
    const Used used = with_samples(sources);
    std::vector<std::string> doubts;
    for (const std::string& doubt : {doubt_about_degrees(used), doubt_about_columns(used)}) {
        if (!doubt.empty()) doubts.push_back(doubt);
    }
    return doubts;
}

}  // namespace faultline::cli
