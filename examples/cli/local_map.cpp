#include "local_map.hpp"

#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// A point of the unit sphere.
struct Direction {
    double out = 0;  ///< towards the equator on the meridian of reference
    double east = 0;
    double up = 0;  ///< towards the north pole
};

Direction direction_of(const Sample& sample, double meridian) {
    const double longitude = (sample.x - meridian) * degree;
    const double cos_latitude = std::cos(sample.y * degree);
    return {cos_latitude * std::cos(longitude), cos_latitude * std::sin(longitude), std::sin(sample.y * degree)};
}

LonLat lonlat_of(const Direction& d, double meridian) {
    return {meridian + std::atan2(d.east, d.out) / degree, std::atan2(d.up, std::hypot(d.out, d.east)) / degree};
}

/// In whole numbers, whose sum does not depend on their order.
struct DirectionSum {
    static constexpr double unit = 1 << 24;  // places a centre within a metre, and leaves room for 5e11 samples
    std::int64_t out = 0, east = 0, up = 0;
    bool beyond_180 = false, below_180 = false;

    void include(const DirectionSum& other) {
        *this = {out + other.out, east + other.east, up + other.up, beyond_180 || other.beyond_180,
                 below_180 || other.below_180};
    }
};

}  // namespace

bool could_be_lonlat(const Sample& sample) { return std::abs(sample.x) <= 360 && std::abs(sample.y) <= 90; }

double longitude_near(double longitude, double reference) {
    return longitude + 360 * std::round((reference - longitude) / 360);
}

std::string why_not_lonlat(const Sample& sample) {
    return "--lonlat needs longitude within 360 degrees and latitude within 90, but a sample has " +
           rounded(sample.x, coordinate_digits) + " and " + rounded(sample.y, coordinate_digits) +
           ": leave out --lonlat for projected coordinates, or swap the columns with --columns";
}

LocalMap::LocalMap(const TeamSamples& samples, double radius) : radius_(radius) {
    const auto sum = samples.summed<DirectionSum>([](DirectionSum& part, const Sample& sample) {
        const Direction d = direction_of(sample, 0);
        const auto whole = [](double component) { return std::llround(component * DirectionSum::unit); };
        part.include({whole(d.out), whole(d.east), whole(d.up), sample.x > 180, sample.x < -180});
    });
    if (sum.below_180) least_longitude_ = -360;
    if (sum.beyond_180) least_longitude_ = 0;
    centre_ = lonlat_of({double(sum.out), double(sum.east), double(sum.up)}, 0);
    centre_.longitude = in_input_range(centre_.longitude);
    sin_centre_ = std::sin(centre_.latitude * degree);
    cos_centre_ = std::cos(centre_.latitude * degree);

    const auto cosine = samples.summed<Least>([&](Least& least, const Sample& sample) {
        const Direction d = direction_of(sample, centre_.longitude);
        least.include({cos_centre_ * d.out + sin_centre_ * d.up});
    });
    const double least_cosine = (std::min)(cosine.value, 1.0);
    if (least_cosine < 0) {
        throw BeyondHemisphere(
            "the samples span more than a hemisphere, which is too much for --lonlat: split or project them");
    }
    largest_stretch_ = 2 / (1 + least_cosine) - 1;
}

Sample LocalMap::project(const Sample& sample) const {
    const Direction d = direction_of(sample, centre_.longitude);
    const double scale = 2 * radius_ / (1 + cos_centre_ * d.out + sin_centre_ * d.up);
    return {scale * d.east, scale * (cos_centre_ * d.up - sin_centre_ * d.out), sample.f};
}

Samples LocalMap::project(Samples samples) const {
    for (Sample& sample : samples) sample = project(sample);
    return samples;
}

LonLat LocalMap::to_degrees(double east, double north) const {
    const double u = east / radius_;
    const double v = north / radius_;
    const double w = 1 - (u * u + v * v) / 4;  // (u, v, w) points at the place, with w through the centre
    return lonlat_of({cos_centre_ * w - sin_centre_ * v, u, sin_centre_ * w + cos_centre_ * v}, centre_.longitude);
}

double LocalMap::in_input_range(double longitude) const { return longitude_near(longitude, least_longitude_ + 180); }

double LocalMap::shift_to_input_range(double longitude) const {
    return 360 * std::round((in_input_range(longitude) - longitude) / 360);
}

}  // namespace faultline::cli
