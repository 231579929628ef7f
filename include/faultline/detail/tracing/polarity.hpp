// Where there are several fields, or one that wraps, a jump has no higher side. A path may then take a piece either
// way, and this keeps it to pieces that jump alike.
#pragma once

#include <faultline/detail/base/math.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace faultline::detail {

/// A direction among the fields, in a few bytes. It is empty where the sign of the size says all.
class Polarity {
public:
    static constexpr std::size_t slots = 8;  ///< further fields share them, and the strongest speaks for each
    using Shares = std::array<double, slots>;

    Polarity() = default;

    /// signal(field) is the left side less the right, over the noise.
    template <class Signal>
    Polarity(std::size_t fields, const Signal& signal) : is_empty_(false) {
        std::array<double, slots> strongest{};
        for (std::size_t c = 0; c < fields; ++c) {
            if (std::abs(signal(c)) > std::abs(strongest[c % slots])) strongest[c % slots] = signal(c);
        }
        double largest = 0;
        for (const double part : strongest) largest = (std::max)(largest, std::abs(part));
        for (std::size_t k = 0; k < slots && largest > 0; ++k) odd_[k] = quantised(strongest[k] / largest);
    }

    /// For a jump by this share of a period. Near one half it is also a jump the other way, so those agree beyond 0.35.
    [[nodiscard]] Polarity wrapping_at(double share) const {
        const double angle = pi / 2 * (std::min)(square(2 * share), 1.0),
                     per_norm = 1 / std::sqrt((std::max)(squared_norm(), 1.0));
        Polarity polarity = *this;
        for (std::int8_t& part : polarity.odd_) part = quantised(std::cos(angle) * part * per_norm);
        polarity.even_ = quantised(std::sin(angle));
        return polarity;
    }

    /// Of each field in the square of the signal. They add up to 1.
    [[nodiscard]] Shares shares() const {
        Shares shares{1};
        const double whole = squared_norm();
        for (std::size_t k = 0; k < slots && whole > 0; ++k) shares[k] = square(odd_[k]) / whole;
        return shares;
    }

    [[nodiscard]] bool is_empty() const { return is_empty_; }

    /// With left and right exchanged.
    [[nodiscard]] Polarity reversed() const {
        Polarity polarity = *this;
        for (std::int8_t& part : polarity.odd_) part = std::int8_t(-part);
        return polarity;
    }

    [[nodiscard]] bool agrees_with(const Polarity& other) const {
        if (is_empty_) return true;
        int product = even_ * other.even_;
        for (std::size_t k = 0; k < slots; ++k) product += odd_[k] * other.odd_[k];
        return product > 0;
    }

private:
    [[nodiscard]] double squared_norm() const {
        double sum = 0;
        for (const std::int8_t part : odd_) sum += square(part);
        return sum;
    }

    static std::int8_t quantised(double share) { return std::int8_t(std::lround(INT8_MAX * share)); }

    std::array<std::int8_t, slots> odd_{};
    std::int8_t even_ = 0;  // the part that is the same from either side
    bool is_empty_ = true;
};

}  // namespace faultline::detail
