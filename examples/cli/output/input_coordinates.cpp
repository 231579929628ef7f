#include "output/input_coordinates.hpp"

#include <algorithm>

namespace faultline::cli {
namespace {

/// The western end of a curve is in the input's range of longitudes. The rest may run on past the end of that range,
/// rather than leap across the world.
void unwrap_longitudes(const LocalMap& map, Points<double>& curve) {
    double west = curve.front().x();
    for (std::size_t i = 1; i < curve.size(); ++i) {
        curve[i].x() = longitude_near(curve[i].x(), curve[i - 1].x());
        west = (std::min)(west, curve[i].x());
    }
    const double shift = map.shift_to_input_range(west);
    for (Point<double>& vertex : curve) vertex.x() += shift;
}

}  // namespace

void to_degrees(const LocalMap& map, Points<double>& curve) {
    for (Point<double>& vertex : curve) {
        const LonLat place = map.to_degrees(vertex.x(), vertex.y());
        vertex = {place.longitude, place.latitude};
    }
}

OutputCoordinates<double> input_coordinates(const Findings& findings) {
    if (!findings.map) return {whole_name(findings.table.crs), {}};
    return {whole_name(findings.table.crs), [&map = *findings.map](Points<double>& curve) {
                to_degrees(map, curve);
                unwrap_longitudes(map, curve);
            }};
}

}  // namespace faultline::cli
