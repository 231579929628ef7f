// Symmetric positive definite systems that couple each node of a curve to its next three.
#pragma once

#include <faultline/point.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Eigen has no banded solver, and none that gives the band of the inverse. Nodes may be numbered up to three past the
/// last: on a closed curve those are the first again, and on an open one they must be left alone.
class BandMatrix {
public:
    static constexpr std::size_t width = 3;

    BandMatrix(std::size_t size, Closure closure) : size_(size), closure_(closure) { clear(); }

    void clear() { entries_.assign((size_ + width) * (width + 1), 0.0); }

    /// The entry for nodes a <= b. Those that stand for the same pair are added up.
    double& operator()(std::size_t a, std::size_t b) { return entries_[a * width + b]; }
    double operator()(std::size_t a, std::size_t b) const { return entries_[a * width + b]; }

    /// Replaces `rhs`, which also has three items past the last node, by the solution, and the matrix by its inverse
    /// within the band (Takahashi's recurrence).
    void solve_and_invert(std::vector<double>& rhs) {
        if (closure_ == Closure::open) return solve_and_invert_in_order<width>(entries_, rhs);
        // A loop is numbered from both ends inwards, 0, n - 1, 1, n - 2, ..., which doubles the band but leaves no
        // corner blocks.
        constexpr std::size_t wide = 2 * width;
        rows_.resize(size_ + width);
        for (std::size_t a = 0, node = 0; a < rows_.size(); ++a, node = node + 1 < size_ ? node + 1 : 0)
            rows_[a] = 2 * node < size_ ? 2 * node : 2 * (size_ - node) - 1;
        folded_.assign((size_ + wide) * (wide + 1), 0.0);
        folded_rhs_.assign(size_ + wide, 0.0);
        const auto for_each_entry = [&](const auto& visit) {
            for (std::size_t a = 0; a < rows_.size(); ++a) {
                visit(rhs[a], folded_rhs_[rows_[a]]);
                for (std::size_t b = a; b <= a + width && b < rows_.size(); ++b)
                    visit((*this)(a, b),
                          folded_[(std::min)(rows_[a], rows_[b]) * wide + (std::max)(rows_[a], rows_[b])]);
            }
        };
        for_each_entry([](const double& own, double& folded) { folded += own; });
        solve_and_invert_in_order<wide>(folded_, folded_rhs_);
        for_each_entry([](double& own, const double& folded) { own = folded; });
    }

private:
    /// The rows are padded with zeros, so that no loop needs to mind the end.
    template <std::size_t Width>
    static void solve_and_invert_in_order(std::vector<double>& entries, std::vector<double>& x) {
        const std::size_t size = x.size() - Width;
        const auto at = [&](std::size_t i, std::size_t j) -> double& { return entries[i * Width + j]; };
        for (std::size_t i = 0; i < size; ++i) {  // A = U^T D U, with 1 / D on the diagonal
            std::array<double, Width> row;
            std::copy_n(&at(i, i + 1), Width, row.begin());
            const double per_pivot = at(i, i) = 1 / at(i, i), pivot_x = x[i];
            for (std::size_t j = 0; j < Width; ++j) {
                const double multiple = at(i, i + 1 + j) = row[j] * per_pivot;
                for (std::size_t k = j; k < Width; ++k) at(i + 1 + j, i + 1 + k) -= multiple * row[k];
                x[i + 1 + j] -= multiple * pivot_x;
            }
        }
        for (std::size_t i = size; i-- > 0;) {
            std::array<double, Width> inverse{};
            double solution = x[i] * at(i, i), diagonal = at(i, i);
            for (std::size_t j = Width; j-- > 0;) {  // the nearest last, as it has only just been found
                solution -= at(i, i + 1 + j) * x[i + 1 + j];
                for (std::size_t k = Width; k-- > 0;)
                    inverse[j] -= at(i, i + 1 + k) * at(i + 1 + (std::min)(j, k), i + 1 + (std::max)(j, k));
                diagonal -= at(i, i + 1 + j) * inverse[j];
            }
            x[i] = solution;
            at(i, i) = diagonal;
            std::copy_n(inverse.begin(), Width, &at(i, i + 1));
        }
    }

    std::size_t size_;
    Closure closure_;
    std::vector<double> entries_, folded_, folded_rhs_;
    std::vector<std::size_t> rows_;
};

}  // namespace faultline::detail
