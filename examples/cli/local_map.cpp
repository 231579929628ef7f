#include "local_map.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

constexpr double degree = 3.14159265358979323846 / 180;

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

}  // namespace

bool could_be_lonlat(const Sample& sample) { return std::abs(sample.x) <= 360 && std::abs(sample.y) <= 90; }

double longitude_near(double longitude, double reference) {
    return longitude + 360 * std::round((reference - longitude) / 360);
}

LocalMap::LocalMap(const Samples& samples) {
    Direction sum;
    for (const Sample& sample : samples) {
        if (!could_be_lonlat(sample)) {
            throw DataError("--lonlat needs longitude within 360 degrees and latitude within 90, but a sample has " +
                            rounded(sample.x, 7) + " and " + rounded(sample.y, 7) +
                            ": leave out --lonlat for projected coordinates, or swap the columns with --columns");
        }
        if (sample.x > 180) least_longitude_ = 0;
        const Direction d = direction_of(sample, 0);
        sum = {sum.out + d.out, sum.east + d.east, sum.up + d.up};
    }
    centre_ = lonlat_of(sum, 0);
    centre_.longitude = in_input_range(centre_.longitude);
    sin_centre_ = std::sin(centre_.latitude * degree);
    cos_centre_ = std::cos(centre_.latitude * degree);

    double least_cosine = 1;
    for (const Sample& sample : samples) {
        const Direction d = direction_of(sample, centre_.longitude);
        least_cosine = (std::min)(least_cosine, cos_centre_ * d.out + sin_centre_ * d.up);
    }
    if (least_cosine < 0) {
        throw DataError(
            "the samples span more than a hemisphere, which is too much for --lonlat: split or project them");
    }
    largest_stretch_ = 2 / (1 + least_cosine) - 1;
}

Samples LocalMap::project(Samples samples) const {
    for (Sample& sample : samples) {
        const Direction d = direction_of(sample, centre_.longitude);
        const double scale = 2 * earth_radius / (1 + cos_centre_ * d.out + sin_centre_ * d.up);
        sample.x = scale * d.east;
        sample.y = scale * (cos_centre_ * d.up - sin_centre_ * d.out);
    }
    return samples;
}

LonLat LocalMap::to_degrees(double east, double north) const {
    const double u = east / earth_radius;
    const double v = north / earth_radius;
    const double w = 1 - (u * u + v * v) / 4;  // (u, v, w) points at the place, with w through the centre
    return lonlat_of({cos_centre_ * w - sin_centre_ * v, u, sin_centre_ * w + cos_centre_ * v}, centre_.longitude);
}

double LocalMap::in_input_range(double longitude) const { return longitude_near(longitude, least_longitude_ + 180); }

}  // namespace faultline::cli
