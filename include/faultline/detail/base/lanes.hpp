// Four floats that are worked on at once. The loops that take most of the time are written in these, without branches.
// What they sum is first taken relative to a nearby origin in double, so that seven digits are plenty.
#pragma once

#include <Eigen/Core>

#if defined(__GNUC__) && defined(__SSE__)
#include <xmmintrin.h>
#elif defined(__GNUC__) && defined(__aarch64__)
#include <arm_neon.h>
#endif

#include <algorithm>
#include <array>
#include <cstddef>

namespace faultline::detail {

inline constexpr std::size_t lane_count = 4;

/// One item for each lane.
template <class T>
using Pack = std::array<T, lane_count>;

inline std::size_t packs_for(std::size_t items) { return (items + lane_count - 1) / lane_count; }

/// What the compiler offers. Eigen cannot vectorise a choice, and in a large file GCC stops inlining its expressions.
namespace floats {
#if defined(__GNUC__) && (defined(__SSE__) || defined(__aarch64__)) && !defined(EIGEN_DONT_VECTORIZE)
using Four = float __attribute__((vector_size(lane_count * sizeof(float))));
inline Four if_less(Four a, Four b, Four then, Four otherwise) { return a < b ? then : otherwise; }
#ifdef __SSE__
inline Four lesser(Four a, Four b) { return _mm_min_ps(a, b); }
inline Four larger(Four a, Four b) { return _mm_max_ps(a, b); }
inline Four root(Four a) { return _mm_sqrt_ps(a); }
inline unsigned where_less(Four a, Four b) { return unsigned(_mm_movemask_ps(_mm_cmplt_ps(a, b))); }
#else
inline Four lesser(Four a, Four b) { return if_less(a, b, a, b); }  // NEON's own minimum treats NaN otherwise
inline Four larger(Four a, Four b) { return if_less(b, a, a, b); }
inline Four root(Four a) { return vsqrtq_f32(a); }
inline unsigned where_less(Four a, Four b) { return vaddvq_u32(vandq_u32(vcltq_f32(a, b), uint32x4_t{1, 2, 4, 8})); }
#endif
#else
using Four = Eigen::Array4f;
inline Four if_less(const Four& a, const Four& b, const Four& then, const Four& otherwise) {
    return (a < b).select(then, otherwise);
}
inline Four lesser(const Four& a, const Four& b) { return if_less(a, b, a, b); }
inline Four larger(const Four& a, const Four& b) { return if_less(b, a, a, b); }
inline Four root(const Four& a) { return a.sqrt(); }
inline unsigned where_less(const Four& a, const Four& b) {
    return unsigned(if_less(a, b, {1, 2, 4, 8}, Four::Zero()).sum());
}
#endif
}  // namespace floats

class Lanes {
public:
    Lanes() = default;
    Lanes(float a, float b, float c, float d) : floats_{a, b, c, d} {}
    Lanes(double all) : Lanes(float(all), float(all), float(all), float(all)) {}   // NOLINT(*-explicit-*)
    Lanes(const Pack<float>& pack) : Lanes(pack[0], pack[1], pack[2], pack[3]) {}  // NOLINT(*-explicit-*)

    /// value(lane) in each lane.
    template <class Value>
    static Lanes of(const Value& value) {
        return {float(value(0U)), float(value(1U)), float(value(2U)), float(value(3U))};
    }

    /// The same where value(lane) only does arithmetic on packs. In this form compilers vectorise that too.
    template <class Value>
    static Lanes of_packs(const Value& value) {
        Pack<float> pack;
        for (std::size_t lane = 0; lane < lane_count; ++lane) pack[lane] = float(value(lane));
        return pack;
    }

    [[nodiscard]] float operator[](std::size_t lane) const { return floats_[int(lane)]; }
    void set(std::size_t lane, double value) { floats_[int(lane)] = float(value); }
    [[nodiscard]] float least() const {
        return (std::min)((std::min)(floats_[0], floats_[2]), (std::min)(floats_[1], floats_[3]));
    }
    [[nodiscard]] double sum() const { return (floats_[0] + floats_[2]) + (floats_[1] + floats_[3]); }

    friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(Floats(a.floats_ + b.floats_)); }
    friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(Floats(a.floats_ - b.floats_)); }
    friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(Floats(a.floats_ * b.floats_)); }
    friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(Floats(a.floats_ / b.floats_)); }
    friend Lanes operator-(const Lanes& a) { return Lanes(Floats(-a.floats_)); }
    Lanes& operator+=(const Lanes& other) { return *this = *this + other; }

    friend Lanes if_less(const Lanes& a, const Lanes& b, const Lanes& then, const Lanes& otherwise) {
        return Lanes(floats::if_less(a.floats_, b.floats_, then.floats_, otherwise.floats_));
    }

    /// A bit for each lane in which a < b.
    friend unsigned where_less(const Lanes& a, const Lanes& b) { return floats::where_less(a.floats_, b.floats_); }

private:
    using Floats = floats::Four;
    friend Lanes lesser(const Lanes& a, const Lanes& b);
    friend Lanes larger(const Lanes& a, const Lanes& b);
    friend Lanes root(const Lanes& a);

    explicit Lanes(const Floats& floats) : floats_(floats) {}

    Floats floats_{0, 0, 0, 0};
};

/// These two give b where a is NaN.
inline Lanes lesser(const Lanes& a, const Lanes& b) { return Lanes(floats::lesser(a.floats_, b.floats_)); }
inline Lanes larger(const Lanes& a, const Lanes& b) { return Lanes(floats::larger(a.floats_, b.floats_)); }
inline Lanes root(const Lanes& a) { return Lanes(floats::root(a.floats_)); }
inline Lanes clamped(const Lanes& a, const Lanes& low, const Lanes& high) { return lesser(larger(a, low), high); }
inline Lanes magnitude(const Lanes& a) { return larger(a, -a); }
inline Lanes square(const Lanes& a) { return a * a; }
/// 1 where a < b, and 0 elsewhere.
inline Lanes is_less(const Lanes& a, const Lanes& b) { return if_less(a, b, 1, 0); }
inline Lanes mix(const Lanes& a, const Lanes& b, const Lanes& share) { return a + share * (b - a); }

}  // namespace faultline::detail
