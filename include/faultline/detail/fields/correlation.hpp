// How the noise of several fields is correlated, and the combination of them that shows a signal best.
#pragma once

#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// An item for each field.
template <class T>
using OfFields = std::vector<T>;

/// The place of a pair of fields, a >= b, in a lower triangle.
inline std::size_t pair_of(std::size_t a, std::size_t b) { return a * (a + 1) / 2 + b; }
inline std::size_t pairs_among(std::size_t fields) { return pair_of(fields, 0); }

/// Four correlation matrices R = L L^T, one in each lane, by their Cholesky factors.
class Correlation {
public:
    /// products(a, b) are sums of products of the noise, for a >= b. A field whose own is 0 stands apart.
    template <class Products>
    void factor(std::size_t fields, const Products& products) {
        // An estimate from some hundred readings is no surer. So shared noise is cut to a sixteenth, at the most.
        constexpr double ridge = 0.002;
        constexpr double tiny = 1e-30;
        fields_ = fields;
        lower_.resize(pairs_among(fields));
        per_pivots_.resize(fields);
        per_norms_.resize(fields);
        distinct_ = 0;
        for (std::size_t a = 0; a < fields; ++a) {
            per_norms_[a] = if_less(tiny, products(a, a), 1 / root(larger(products(a, a), tiny)), 0);
            Lanes rest = 1;
            for (std::size_t b = 0; b < a; ++b) {
                Lanes entry = (1 - ridge) * products(a, b) * per_norms_[a] * per_norms_[b];
                for (std::size_t k = 0; k < b; ++k) entry = entry - at(a, k) * at(b, k);
                rest = rest - square(lower_[pair_of(a, b)] = entry * per_pivots_[b]);
            }
            rest = larger(rest, ridge);
            per_pivots_[a] = 1 / (lower_[pair_of(a, a)] = root(rest));
            distinct_ += if_less(0, per_norms_[a], larger(1 - 2 * ridge / rest, 0) * (1 / (1 - 2 * ridge)), 0);
        }
    }

    /// The number of fields that are no copies of others.
    [[nodiscard]] const Lanes& distinct() const { return distinct_; }

    /// Multiplies by the inverse of L, which leaves the noise uncorrelated. Returns the sum of the squares.
    Lanes whiten(OfFields<Lanes>& signals) const {
        Lanes squares;
        for (std::size_t a = 0; a < fields_; ++a) {
            for (std::size_t b = 0; b < a; ++b) signals[a] = signals[a] - at(a, b) * signals[b];
            squares += square(signals[a] = signals[a] * per_pivots_[a]);
        }
        return squares;
    }

    /// The matched filter for the whitened signals in one lane: the inverse of L^T, times those.
    void match(const OfFields<Lanes>& whitened, std::size_t lane, OfFields<double>& weights) const {
        weights.resize(fields_);
        for (std::size_t a = fields_; a-- > 0;) {
            double rest = whitened[a][lane];
            for (std::size_t b = a + 1; b < fields_; ++b) rest -= at(b, a)[lane] * weights[b];
            weights[a] = rest * per_pivots_[a][lane];
        }
    }

    /// Of a sum whose terms have the signed deviations deviation(field).
    template <class Deviation>
    [[nodiscard]] Lanes deviation_of_sum(const Deviation& deviation) const {
        Lanes variance;
        for (std::size_t b = 0; b < fields_; ++b) {
            Lanes sum;
            for (std::size_t a = b; a < fields_; ++a) sum += at(a, b) * deviation(a);
            variance += square(sum);
        }
        return root(variance);
    }

private:
    [[nodiscard]] const Lanes& at(std::size_t a, std::size_t b) const { return lower_[pair_of(a, b)]; }

    std::size_t fields_ = 0;
    std::vector<Lanes> lower_;
    OfFields<Lanes> per_pivots_, per_norms_;
    Lanes distinct_;
};

/// The size of a jump in several fields: a geometric mean of theirs, in which the clearest count most. The norm would
/// follow whichever is roughest.
class JointSize {
public:
    /// The size is in the field's FieldPlan::size_unit, and the signal in its noise.
    void add(double size, double signal) {
        if (size == 0 || signal == 0) return;
        const double weight = square(square(signal));
        weights_ += weight, logarithms_ += weight * std::log(std::abs(size));
    }

    [[nodiscard]] double value() const { return weights_ > 0 ? std::exp(logarithms_ / weights_) : 0; }

private:
    double weights_ = 0, logarithms_ = 0;
};

}  // namespace faultline::detail
