// The samples of one region, fetched from the stores of a whole team.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/survey/read_fields.hpp>
#include <faultline/detail/tiles/region.hpp>
#include <faultline/detail/tiles/store.hpp>
#include <faultline/team.hpp>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Samples in no set order, but for those of each member lying together.
class Parcel {
public:
    /// wanted[r] are the boxes whose records member r wants, perhaps none. Every member passes the same.
    Parcel(Team& team, const Store& store, const std::vector<std::vector<Box>>& wanted)
        : fields_(store.fields()), parts_(team.size()) {
        constexpr std::size_t at_once = 2;  // members that are served: one may hold the samples of all
        for (std::size_t first = 0; first < team.size(); first += at_once) {
            std::vector<Bytes> parts(team.size());
            const std::size_t end = (std::min)(first + at_once, team.size());
            for (std::size_t shift = first; shift < end; ++shift) {
                const std::size_t to = (team.rank() + shift) % team.size();
                if (to < wanted.size()) parts[to] = store.within(Region(wanted[to]));
            }
            parts = team.exchange(std::move(parts));
            for (std::size_t shift = first; shift < end; ++shift) {
                const std::size_t from = (team.rank() + team.size() - shift) % team.size();
                parts_[from] = std::move(parts[from]);
            }
        }
        count_parts();
    }

    /// The same region for every member.
    Parcel(Team& team, const Store& store, const Region& region)
        : fields_(store.fields()), parts_(team.tell_all(store.within(region))) {
        count_parts();
    }

    [[nodiscard]] std::size_t size() const { return starts_.back(); }

    /// Calls visit(i, its records, rank of its holder) for each sample i in [begin, end).
    template <class Visit>
    void for_each_with_fields(std::size_t begin, std::size_t end, const Visit& visit) const {
        auto rank = std::size_t(std::upper_bound(starts_.begin(), starts_.end(), begin) - starts_.begin()) - 1;
        std::vector<Record> records(fields_);
        for (std::size_t i = begin; i < end; ++rank) {
            for (const std::size_t last = (std::min)(end, starts_[rank + 1]); i < last; ++i) {
                for (std::size_t c = 0; c < fields_; ++c)
                    std::memcpy(&records[c], parts_[rank].data() + ((i - starts_[rank]) * fields_ + c) * sizeof(Record),
                                sizeof(Record));
                visit(i, records.data(), rank);
            }
        }
    }

    /// The same with one record for each: the first that has a value.
    template <class Visit>
    void for_each(std::size_t begin, std::size_t end, const Visit& visit) const {
        for_each_with_fields(begin, end, [&](std::size_t i, const Record* records, std::size_t rank) {
            visit(i, first_known(records, fields_), rank);
        });
    }

    /// A view.
    [[nodiscard]] Rows<double> rows() const {
        return {size(), [this](std::size_t begin, std::size_t end, Row<double>* to) {
                    for_each(begin, end, [&](std::size_t /*i*/, const Record& record, std::size_t /*rank*/) {
                        *to++ = {record.x, record.y, record.f};
                    });
                }};
    }

    /// Likewise.
    [[nodiscard]] FieldTable values() const {
        return [this](std::size_t begin, std::size_t end, double* to) {
            for_each_with_fields(begin, end, [&](std::size_t /*i*/, const Record* records, std::size_t /*rank*/) {
                for (std::size_t c = 0; c < fields_; ++c) *to++ = records[c].f;
            });
        };
    }

private:
    void count_parts() {
        for (const Bytes& part : parts_) starts_.push_back(starts_.back() + part.size() / (fields_ * sizeof(Record)));
    }

    std::size_t fields_;
    std::vector<Bytes> parts_;
    std::vector<std::size_t> starts_{0};
};

}  // namespace faultline::detail
