// A map in metres around samples that are given in degrees.
#pragma once

#include "angles.hpp"
#include "errors.hpp"
#include "team/team_samples.hpp"

namespace faultline::cli {

inline constexpr double earth_radius = 6371008.8;  // metres: the mean radius of WGS 84
inline constexpr double notable_stretch = 0.02;    // of a length: well above the error of taking a planet for a sphere

struct LonLat {
    double longitude = 0;
    double latitude = 0;
};

struct BeyondHemisphere : DataError {
    using DataError::DataError;
};

/// The stereographic projection of a sphere, centred on the samples. It keeps angles, so it leaves no direction
/// stretched, and it has no seam at the date line or the poles.
class LocalMap {
public:
    /// Takes x as longitude and y as latitude, which they must be able to be. It does not depend on their order. Every
    /// member calls it, and throws BeyondHemisphere if they span more than one.
    explicit LocalMap(const TeamSamples& samples, double radius = earth_radius);

    /// The samples with x and y in metres east and north of the centre.
    [[nodiscard]] Sample project(const Sample& sample) const;
    [[nodiscard]] Samples project(Samples samples) const;

    /// The longitude is within 180 degrees of the centre's.
    [[nodiscard]] LonLat to_degrees(double east, double north) const;

    /// The longitude as the input writes it: from -180 to 180, from 0 to 360, or from -360 to 0.
    [[nodiscard]] double in_input_range(double longitude) const;
    /// The whole turns, in degrees, that this adds to it.
    [[nodiscard]] double shift_to_input_range(double longitude) const;

    [[nodiscard]] LonLat centre() const { return centre_; }
    [[nodiscard]] double metres_per_degree() const { return radius_ * degree; }

    /// The length of a degree of longitude at the centre, in degrees of latitude.
    [[nodiscard]] double longitude_unit() const { return cos_centre_; }

    /// The most by which the map stretches a length, as a share of it.
    [[nodiscard]] double largest_stretch() const { return largest_stretch_; }

private:
    double radius_;
    LonLat centre_;
    double sin_centre_ = 0;
    double cos_centre_ = 1;
    double least_longitude_ = -180;
    double largest_stretch_ = 0;
};

/// Whether x and y are within the range of longitude and latitude.
bool could_be_lonlat(const Sample& sample);

/// The error of --lonlat for a sample that is not.
std::string why_not_lonlat(const Sample& sample);

/// `longitude` plus the whole turns that bring it closest to `reference`.
double longitude_near(double longitude, double reference);

}  // namespace faultline::cli
