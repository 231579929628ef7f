// The square patches into which the lattice of one scale is cut. They lie only where the samples are dense enough to
// give slopes.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/cell_numbers.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace faultline::detail {

/// In cells: samples that are farther apart alias the slope.
inline constexpr double widest_spacing = 1.5;

/// The patches are numbered row by row.
class PatchLayout {
public:
    static constexpr int side = 96;  ///< in cells

    /// Work on one patch, given its number.
    using Step = std::function<void(std::size_t)>;

    PatchLayout(const Level& samples, double cell, int threads) : threads_(threads) {
        const double per_side = 1 / (cell * side);
        const auto along_axis = [&](double x) { return std::int64_t(x * per_side) - std::int64_t(x < 0); };
        std::vector<Boxes> blocks(samples.size() / sample_block + 1);
        for_blocks(samples.size(), sample_block, threads, [&](std::size_t begin, std::size_t end) {
            CellAddress last;
            Box* sites = nullptr;
            for (std::size_t i = begin; i < end; ++i) {
                if (samples.spacing(i) > widest_spacing * cell) continue;
                const CellAddress address{along_axis(samples.site(i).x()), along_axis(samples.site(i).y())};
                if (sites == nullptr || !(address == last)) sites = &blocks[begin / sample_block].at(last = address);
                sites->include(samples.site(i));
            }
        });
        Boxes found;
        for (const Boxes& block : blocks) {
            for (std::size_t p = 0; p < block.sites.size(); ++p) found.at(block.numbers[p]).include(block.sites[p]);
        }
        std::vector<Key> keys(found.sites.size());
        for (std::size_t p = 0; p < keys.size(); ++p) keys[p] = {double(found.numbers[p].row)};
        for (const std::size_t p : rising_order(keys)) patches_.at(found.numbers[p]) = found.sites[p];
    }

    [[nodiscard]] std::size_t size() const { return patches_.sites.size(); }
    [[nodiscard]] const CellNumbers& numbers() const { return patches_.numbers; }
    /// The box of the samples that call for a patch.
    [[nodiscard]] const Box& sites(std::size_t patch) const { return patches_.sites[patch]; }

    /// Takes every patch through the steps. Each may read what the one before has left in the patches around. They
    /// follow each other closely, so what the last one frees is held for a few rows only.
    void sweep(const std::vector<Step>& steps) const {
        constexpr std::size_t turns = 8;  // of each thread between two waits for the others
        std::vector<std::size_t> done(steps.size());
        while (done.back() < size()) {
            std::size_t ready = (std::min)(size(), done.front() + turns * std::size_t(threads_allowed(threads_)));
            for (std::size_t s = 0; s < steps.size(); ++s) {
                for_each_index(ready - done[s], 1, threads_, [&](std::size_t k) { steps[s](done[s] + k); });
                done[s] = ready;
                while (done[s] < size() && ready > 0 && numbers()[ready - 1].row + 1 >= numbers()[done[s]].row) --ready;
            }
        }
    }

private:
    struct Boxes {
        CellNumbers numbers;
        std::vector<Box> sites;

        Box& at(const CellAddress& address) {
            const Index number = numbers.add(address);
            return number < sites.size() ? sites[number] : sites.emplace_back();
        }
    };

    int threads_;
    Boxes patches_;
};

}  // namespace faultline::detail
