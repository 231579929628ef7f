// Symmetric positive definite systems that couple each node of a curve to its next three.
#pragma once

#include <faultline/point.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Eigen has no banded solver, and none that gives the band of the inverse. A closed curve is numbered from both ends
/// inwards, 0, n - 1, 1, n - 2, ..., which doubles the band but leaves no corner blocks.
class BandMatrix {
public:
    BandMatrix(int size, Closure closure)
        : size_(size), closure_(closure), width_(closure == Closure::closed ? 6 : 3), entries_(slot(size, size)) {}

    /// The entry for two nodes at most three apart.
    double& operator()(int a, int b) {
        const int i = row_of(a), j = row_of(b);
        return entries_[slot((std::min)(i, j), (std::max)(i, j))];
    }

    /// Replaces `rhs` by the solution, and the matrix by its inverse within the band (Takahashi's recurrence).
    void solve_and_invert(std::vector<double>& rhs) {
        std::vector<double> x(rhs.size());
        for (int a = 0; a < size_; ++a) x[std::size_t(row_of(a))] = rhs[std::size_t(a)];
        if (closure_ == Closure::closed) {
            solve_and_invert_in_order<6>(x);
        } else {
            solve_and_invert_in_order<3>(x);
        }
        for (int a = 0; a < size_; ++a) rhs[std::size_t(a)] = x[std::size_t(row_of(a))];
    }

private:
    [[nodiscard]] int row_of(int node) const {
        if (closure_ == Closure::open) return node;
        if (node >= size_) node -= size_;
        return 2 * node < size_ ? 2 * node : 2 * (size_ - node) - 1;
    }
    [[nodiscard]] std::size_t slot(int i, int j) const { return std::size_t(i) * std::size_t(width_) + std::size_t(j); }

    /// The rows are padded with zeros, so that no loop needs to mind the end.
    template <std::size_t Width>
    void solve_and_invert_in_order(std::vector<double>& x) {
        const std::size_t size = x.size();
        entries_.resize((size + Width) * (Width + 1));
        x.resize(size + Width);
        const auto at = [&](std::size_t i, std::size_t j) -> double& { return entries_[i * Width + j]; };
        for (std::size_t i = 0; i < size; ++i) {  // A = U^T D U, with 1 / D on the diagonal
            at(i, i) = 1 / at(i, i);
            for (std::size_t j = i + 1; j <= i + Width; ++j) {
                const double multiple = at(i, j) * at(i, i);
                for (std::size_t k = j; k <= i + Width; ++k) at(j, k) -= multiple * at(i, k);
                x[j] -= multiple * x[i];
                at(i, j) = multiple;
            }
        }
        for (std::size_t i = size; i-- > 0;) {
            std::array<double, Width> u, inverse{};
            std::copy_n(&at(i, i + 1), Width, u.begin());
            x[i] *= at(i, i);
            for (std::size_t j = 0; j < Width; ++j) {
                x[i] -= u[j] * x[i + 1 + j];
                for (std::size_t k = 0; k < Width; ++k) {
                    inverse[j] -= u[k] * at(i + 1 + (std::min)(j, k), i + 1 + (std::max)(j, k));
                }
                at(i, i) -= u[j] * inverse[j];
            }
            std::copy_n(inverse.begin(), Width, &at(i, i + 1));
        }
    }

    int size_;
    Closure closure_;
    int width_;
    std::vector<double> entries_;
};

}  // namespace faultline::detail
