// An input that may have several values at each site.
#pragma once

#include <faultline/detail/input/rows.hpp>

#include <cmath>
#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

namespace faultline::detail {

/// `count` rows. site(i) gives the i-th but for its f, and value(i, field) one of its values.
template <class Scalar, class Site, class Value>
Rows<Scalar> rows_of_fields(std::size_t count, std::size_t fields, Site site, Value value) {
    Rows<Scalar> rows = rows_from<Scalar>(count, [fields, site = std::move(site), value](std::size_t i) {
        Row<Scalar> row = site(i);
        row.f = Scalar(value(i, 0));
        for (std::size_t field = 1; field < fields && !std::isfinite(row.f); ++field) row.f = Scalar(value(i, field));
        return row;
    });
    rows.fields = fields;
    rows.copy_fields = [fields, value = std::move(value)](std::size_t begin, std::size_t end, Scalar* to) {
        for (std::size_t i = begin; i < end; ++i) {
            for (std::size_t field = 0; field < fields; ++field) *to++ = Scalar(value(i, field));
        }
    };
    return rows;
}

/// Stands in for a list of values, where only the sites are to be read.
struct NoValues {
    std::size_t count;
};

inline auto list_of(const char* /*name*/, NoValues values) {
    return Indexed{values.count, [](std::size_t /*i*/) { return 0; }};
}

/// How many values a row has, of a range that has rows.
template <class Values>
std::size_t fields_in(const Values& values) {
    using Item = ItemOf<Values>;
    if constexpr (form_of<Item> == PointForm::array) {
        const auto rows = items_of(values);
        return rows.count == 0 ? 1 : std::size_t(std::size(rows.read(0)));
    } else {
        return fixed_dimension<Item>();
    }
}

/// sites_with(list) gives the rows of the sites with one value each.
template <class Scalar, class Table, class SitesWith>
Rows<Scalar> with_columns(const Table& values, std::size_t fields, const SitesWith& sites_with) {
    if (fields == 0) refuse("values must have a column, but has none");
    auto table = table_of<Holding::fields>("values", values, std::ptrdiff_t(fields));
    const auto site = [sites = sites_with(NoValues{table.count})](std::size_t i) {
        Row<Scalar> row{};
        sites.copy(i, i + 1, &row);
        return row;
    };
    const auto value = [at = std::move(table.read)](std::size_t i, std::size_t c) { return at(i, Eigen::Index(c)); };
    return rows_of_fields<Scalar>(table.count, fields, site, value);
}

/// `values` is a list, a matrix with a column for each field, or a container of rows. A matrix of one row is a list,
/// unless there is one site.
template <class Scalar, class Values, class SitesWith>
Rows<Scalar> with_fields(const Values& values, [[maybe_unused]] std::size_t sites, const SitesWith& sites_with) {
    if constexpr (is_eigen<Values>) {
        if ((values.rows() != 1 || sites == 1) && values.cols() > 1)
            return with_columns<Scalar>(values, std::size_t(values.cols()), sites_with);
        return sites_with(values);
    } else if constexpr (form_of<ItemOf<Values>> == PointForm::array ||
                         form_of<ItemOf<Values>> == PointForm::channels) {
        return with_columns<Scalar>(values, fields_in(values), sites_with);
    } else {
        return sites_with(values);
    }
}

template <class Scalar, class Sites, class Values>
Rows<Scalar> field_rows_of(const Sites& sites, const Values& values) {
    return with_fields<Scalar>(values, size_of(sites) / (is_eigen<Sites> ? 2 : 1),
                               [&](const auto& list) { return rows_of<Scalar>(sites, list); });
}

template <class Scalar, class X, class Y, class Values>
Rows<Scalar> field_rows_of(const X& x, const Y& y, const Values& values) {
    return with_fields<Scalar>(values, size_of(x), [&](const auto& list) { return rows_of<Scalar>(x, y, list); });
}

}  // namespace faultline::detail
