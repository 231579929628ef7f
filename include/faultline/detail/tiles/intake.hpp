// From the rows of each member to one frame for all, and to a store of the samples in it.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/input/aspect.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/bulk.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/survey/field_plans.hpp>
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/store.hpp>
#include <faultline/frame.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline::detail {

/// What is known of all the rows of a team before any is searched.
struct Overview {
    Frame frame;
    std::vector<FieldPlan> fields;
    Cells cells;
    Vec size;  ///< of the box around the sites, which is centred on the origin
    std::uint64_t rows = 0, finite = 0;
    bool is_constant = false;
    std::optional<long double> suggested_aspect;
};

inline LatticeLines lines_of_all(Team& team, LatticeLines lines) {
    for (auto* const own : {&lines.xs, &lines.ys}) {
        for (const auto& some : all_gather(team, std::vector(own->begin(), own->end())))
            own->insert(some.begin(), some.end());
    }
    return lines;
}

/// Includes in a summary those of the other members.
inline auto of_all_in(Team& team) {
    return [&team](auto own) {
        decltype(own) all;
        for (const auto& some : all_gather(team, own)) all.include(some);
        return all;
    };
}

/// The bounds are those of the finite rows of the whole team.
template <class Scalar, class Real>
Overview overview_of(Team& team, const Rows<Scalar>& rows, const Bounds<Real>& bounds, const Options<Scalar>& options) {
    Overview overview;
    overview.fields = field_plans_for(rows, bounds, options, of_all_in(team));
    for (const std::size_t count : all_gather(team, rows.count)) overview.rows += count;
    if (bounds.count == 0) return overview;
    const auto lines = [&] { return lines_of_all(team, LatticeLines(rows, bounds.count)); };
    const Real stretch = options.aspect ? Real(*options.aspect) : chosen_aspect(lines, bounds);
    overview.frame = bounds.frame(stretch);
    overview.cells = ToLocal<Real>(overview.frame).cells_for(bounds);
    overview.size = ToLocal<Real>(overview.frame).size_of(bounds);
    overview.finite = bounds.count;
    overview.is_constant = rows.fields == 1 && bounds.f.low == bounds.f.high;
    overview.suggested_aspect = suggested_aspect(lines, bounds, stretch);
    return overview;
}

/// Adds the finite ones among the rows [begin, end), in the local frame.
template <class Scalar>
void store_rows(const Rows<Scalar>& rows, std::size_t begin, std::size_t end, const Overview& overview, int threads,
                Store& store) {
    constexpr std::uint64_t not_finite = ~std::uint64_t{0};
    const ToLocal<std::common_type_t<Scalar, double>> to_local(overview.frame);
    Buffer<Record> records((end - begin) * rows.fields);
    for_blocks(end - begin, sample_block, threads, [&](std::size_t first, std::size_t last) {
        rows.for_each_with_fields(
            begin + first, begin + last, [&](std::size_t i, const Row<Scalar>& row, const Scalar* values) {
                const auto local = to_local(row);
                // Adding zero makes -0 into 0, so that equal sites have equal bits.
                for (std::size_t c = 0; c < rows.fields; ++c) {
                    records[(i - begin) * rows.fields + c] = {double(local.x) + 0.0, double(local.y) + 0.0,
                                                              local_value(values[c], overview.fields[c]),
                                                              is_finite(row) ? i : not_finite};
                }
            });
    });
    const auto is_dropped = [&](const Record& record) { return record.tag == not_finite; };
    records.erase(std::remove_if(records.begin(), records.end(), is_dropped), records.end());
    store.add(std::move(records));
}

}  // namespace faultline::detail
