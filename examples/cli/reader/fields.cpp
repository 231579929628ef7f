#include "reader/fields.hpp"

#include <cmath>
#include <set>

namespace faultline::cli {
namespace {

double& value_of(std::size_t field, Sample& sample, Further& further) {
    return field == 0 ? sample.f : further[field - 1];
}

/// Calls visit(site with value) for the rows that have the field.
template <class Visit>
void for_each_value(const Table& table, std::size_t field, const Visit& visit) {
    table.for_each_row(0, table.samples.size(), [&](const Sample& sample, const Further& further) {
        const double value = field == 0 ? sample.f : further[field - 1];
        if (!std::isnan(value)) visit(Sample{sample.x, sample.y, value});
    });
}

/// The values of the field that are no longer among `kept`, which has the others in their order.
std::set<double> removed_values(const Table& table, std::size_t field, const Spool<Sample>& kept) {
    constexpr std::size_t batch = 4096;  // samples: few reads of a scratch file
    std::set<double> removed;
    Samples run(batch);
    std::size_t next = 0, loaded = 0;
    for_each_value(table, field, [&](const Sample& sample) {
        if (next == loaded) kept.copy(next, loaded = (std::min)(next + batch, kept.size()), run.data());
        if (next < kept.size() && run[next % batch].f == sample.f) {
            ++next;
        } else {
            removed.insert(sample.f);
        }
    });
    return removed;
}

/// `codes` has a set for each field.
void blank_values(Table& table, const std::vector<std::set<double>>& codes, const Scratch& scratch) {
    Spool<Sample> samples(scratch);
    Spool<double> further(scratch);
    Further row;
    table.for_each_row(0, table.samples.size(), [&](Sample sample, const Further& given) {
        row = given;
        for (std::size_t field = 0; field < codes.size(); ++field) {
            double& value = value_of(field, sample, row);
            if (!std::isnan(value) && codes[field].count(value) > 0) value = NAN;
        }
        if (!has_value(sample, row)) return;
        samples.push_back(sample);
        further.append(row);
    });
    table.skipped.nodata += table.samples.size() - samples.size();
    table.samples = std::move(samples);
    table.further = std::move(further);
}

}  // namespace

void sift_each_field(Table& table, const Scratch& scratch,
                     const std::function<void(Table& alone, const std::string& name)>& sift) {
    std::vector<std::set<double>> codes(table.layout.fields());
    for (std::size_t field = 0; field < codes.size(); ++field) {
        Table alone{{}, Spool<Sample>(scratch)};
        alone.samples.reserve(table.samples.size());
        for_each_value(table, field, [&](const Sample& sample) { alone.samples.push_back(sample); });
        const std::size_t before = alone.samples.size();
        if (before > 0) sift(alone, table.layout.field_name(field));
        if (alone.samples.size() < before) codes[field] = removed_values(table, field, alone.samples);
        table.warnings.insert(table.warnings.end(), alone.warnings.begin(), alone.warnings.end());
    }
    if (std::any_of(codes.begin(), codes.end(), [](const auto& some) { return !some.empty(); }))
        blank_values(table, codes, scratch);
}

std::size_t count_partial_rows(const Table& table) {
    if (table.layout.fields() == 1) return 0;
    const auto is_missing = [](double value) { return std::isnan(value); };
    std::size_t count = 0;
    table.for_each_row(0, table.samples.size(), [&](const Sample& sample, const Further& further) {
        if (is_missing(sample.f) || std::any_of(further.begin(), further.end(), is_missing)) ++count;
    });
    return count;
}

}  // namespace faultline::cli
