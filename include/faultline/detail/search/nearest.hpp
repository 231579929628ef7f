// Keepers of the k nearest sites that a search has met.
#pragma once

#include <faultline/detail/base/buffer.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <vector>

namespace faultline::detail {

/// A rank is a squared distance whose last 32 bits are replaced by the site's index. One comparison then orders sites
/// by distance and breaks ties by index, and distances that differ only by rounding, as on a lattice, are ties.
struct Rank {
    static constexpr double worst = (std::numeric_limits<double>::max)();

    static double of(double squared_distance, Index index) {
        constexpr std::uint64_t half = std::uint64_t{1} << 31U, high = ~std::uint64_t{0} << 32U;
        // Adding `least` keeps the rank of a site at distance zero from being subnormal.
        const std::uint64_t bits = ((to_bits(squared_distance + least) + half) & high) | index;
        double rank = 0;
        std::memcpy(&rank, &bits, sizeof rank);
        return rank;
    }
    static Index index(double rank) { return Index(to_bits(rank)); }

    /// No site beyond this squared distance can outrank `rank`.
    static double reach(double rank) { return rank == worst ? rank : rank * (1 + 0x1p-19); }

private:
    static constexpr double least = (std::numeric_limits<double>::min)();

    static std::uint64_t to_bits(double number) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        return bits;
    }
};

/// For a small fixed k: the ranks stay in registers, and an offer takes no branch.
template <std::size_t K>
struct NearestFew {
    std::array<double, K> ranks;

    void clear() { ranks.fill(Rank::worst); }
    [[nodiscard]] double last() const { return ranks[K - 1]; }
    void offer(double rank) { insert<K - 1>(rank); }

private:
    template <std::size_t I>
    void insert(double rank) {
        if constexpr (I == 0) {
            ranks[0] = (std::min)(ranks[0], rank);
        } else {
            ranks[I] = (std::min)(ranks[I], (std::max)(ranks[I - 1], rank));
            insert<I - 1>(rank);
        }
    }
};

/// For any k of at least 1.
struct NearestMany {
    std::vector<double> ranks;

    void clear() { std::fill(ranks.begin(), ranks.end(), Rank::worst); }
    [[nodiscard]] double last() const { return ranks.back(); }
    void offer(double rank) {
        if (!(rank < ranks.back())) return;
        std::size_t k = ranks.size() - 1;
        for (; k > 0 && rank < ranks[k - 1]; --k) ranks[k] = ranks[k - 1];
        ranks[k] = rank;
    }
};

}  // namespace faultline::detail
