// The nearest sites of every site in turn. Four that follow each other in a row of cells have nearly the same
// candidates, so they are searched at once.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/search/cell_index.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

namespace faultline::detail {

/// As in Rank, a distance carries its site in its last bits. Here distances that agree to five digits are tied.
template <std::size_t K>
class NearestInLanes {
public:
    explicit NearestInLanes(const CellIndex<double>& index) : index_(index) {}

    /// Searches for the sites from `first` on and before `end`, at most four. Returns for how many.
    std::size_t search(std::size_t first, std::size_t end) {
        const Cells& cells = index_.cells();
        const int row = cells.row(index_.site(first).y());
        const std::size_t count = (std::min)({end, first + lane_count, std::size_t(index_.end_of_row(row))}) - first;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            x_[lane] = index_.site(first + (std::min)(lane, count - 1)).x();
            y_[lane] = index_.site(first + (std::min)(lane, count - 1)).y();
        }
        block_ = index_.widened({row, row, cells.column(x_.front()), cells.column(x_.back())}, 1);
        std::array<Lanes, K> ranks;
        ranks.fill(std::numeric_limits<double>::infinity());
        std::uint32_t met = 0;
        const auto offer = [&](Index i) {
            const double x = index_.site(i).x(), y = index_.site(i).y();
            Pack<float> distances;
            for (std::size_t lane = 0; lane < lane_count; ++lane)
                distances[lane] = float((x - x_[lane]) * (x - x_[lane]) + (y - y_[lane]) * (y - y_[lane]));
            const Lanes rank = ranked(distances, met);
            met_[met++] = i;
            for (std::size_t k = K - 1; k > 0; --k) ranks[k] = lesser(ranks[k], larger(ranks[k - 1], rank));
            ranks[0] = lesser(ranks[0], rank);
        };
        if (index_.count_in(block_) <= met_.size()) index_.for_each_in(block_, offer);
        ranks_ = ranks;
        return count;
    }

    /// False if a nearer site may lie outside the cells that were searched, or those were too crowded.
    [[nodiscard]] bool is_sure(std::size_t lane) const {
        constexpr double margin = 1 + 0x1p-14;  // on a rank, for its last bits
        const double clear = index_.clearance(block_, x_[lane], y_[lane]);
        return margin * ranks_.back()[lane] < clear * clear && ranks_[1][lane] > least_rank;
    }

    /// The k-th nearest to the site of a lane, which is itself the 0th.
    [[nodiscard]] Index nearest(std::size_t lane, std::size_t k) const {
        const float rank = ranks_[k][lane];
        std::uint32_t bits = 0;
        std::memcpy(&bits, &rank, sizeof bits);
        return met_[bits % most_met];
    }

private:
    static constexpr std::uint32_t most_met = 128;  // four times the usual number
    static constexpr double least_rank = 1e-30;     // nearer sites are beyond a float

    static Lanes ranked(Pack<float> distances, std::uint32_t place) {
        constexpr float least = 1e-37F;  // keeps the rank of the site itself from being subnormal
        for (float& distance : distances) distance += least;
        Pack<std::uint32_t> bits;
        std::memcpy(bits.data(), distances.data(), sizeof bits);
        for (std::uint32_t& each : bits) each = ((each + most_met / 2) & ~(most_met - 1)) | place;
        std::memcpy(distances.data(), bits.data(), sizeof bits);
        return distances;
    }

    const CellIndex<double>& index_;
    CellIndex<double>::Block block_{};
    Pack<double> x_{}, y_{};
    std::array<Lanes, K> ranks_;
    std::array<Index, most_met> met_{};
};

}  // namespace faultline::detail
