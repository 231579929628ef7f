// Samples gathered into groups of about five neighbours, which follow the density wherever it changes.
#pragma once

#include <faultline/detail/buffer.hpp>
#include <faultline/detail/parallel.hpp>
#include <faultline/detail/survey/planes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// No group spans two blocks of samples, so threads can sum over groups without sharing any.
class Groups {
public:
    Groups() = default;

    Groups(const Buffer<Stencil>& stencils, int threads)
        : block_((std::max)(sample_block, std::size_t(least_block_height * std::sqrt(double(stencils.size()))))),
          group_of_(stencils.size()),
          firsts_((stencils.size() + block_ - 1) / block_ + 1) {
        for_blocks(stencils.size(), block_, threads, [&](std::size_t begin, std::size_t end) {
            firsts_[begin / block_ + 1] = gather(stencils, Index(begin), Index(end));
        });
        std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
        for_blocks(stencils.size(), block_, threads, [&](std::size_t begin, std::size_t end) {
            const Index first = firsts_[begin / block_];
            for (std::size_t i = begin; i < end; ++i) group_of_[i] += first;
        });
    }

    [[nodiscard]] std::size_t size() const { return firsts_.back(); }
    [[nodiscard]] Index of(std::size_t sample) const { return group_of_[sample]; }

    /// For each group, finish(the sum of term(i) over its samples i). A term is a fixed-size Eigen array.
    template <class Term, class Finish>
    [[nodiscard]] auto reduce(const Term& term, const Finish& finish, int threads) const {
        using Sum = decltype(term(std::size_t{0}));
        Buffer<decltype(finish(Sum{}))> results(size());
        for_blocks(group_of_.size(), block_, threads, [&](std::size_t begin, std::size_t end) {
            const Index first = firsts_[begin / block_];
            std::vector<Sum> sums(firsts_[begin / block_ + 1] - first, Sum::Zero());
            for (std::size_t i = begin; i < end; ++i) sums[group_of_[i] - first] += term(i);
            std::transform(sums.begin(), sums.end(), &results[first], finish);
        });
        return results;
    }

private:
    /// In spacings. Groups at the edge of a block are a little flattened.
    static constexpr double least_block_height = 16;
    static constexpr Index none = (std::numeric_limits<Index>::max)();

    /// A free sample with three free neighbours founds a group of four. The rest join their nearest neighbour's.
    Index gather(const Buffer<Stencil>& stencils, Index begin, Index end) {
        constexpr std::size_t companions = 3;
        const auto inside = [&](Index j) { return j - begin < end - begin; };
        std::fill_n(&group_of_[begin], end - begin, none);
        Index count = 0;
        for (Index i = begin; i < end; ++i) {
            if (group_of_[i] != none) continue;
            Stencil free{};
            std::size_t found = 0;
            for (const Index j : stencils[i]) {
                free[found] = j;
                found += std::size_t(inside(j) && group_of_[j] == none);
            }
            if (found < companions) continue;
            for (std::size_t k = 0; k < companions; ++k) group_of_[free[k]] = count;
            group_of_[i] = count++;
        }
        for (Index i = begin; i < end; ++i) {
            if (group_of_[i] != none) continue;
            const auto grouped = [&](Index j) { return inside(j) && group_of_[j] != none; };
            const auto host = std::find_if(stencils[i].begin(), stencils[i].end(), grouped);
            group_of_[i] = host == stencils[i].end() ? count++ : group_of_[*host];
        }
        return count;
    }

    std::size_t block_ = sample_block;
    Buffer<Index> group_of_;
    std::vector<Index> firsts_{0};  // the first group of each block
};

}  // namespace faultline::detail
