#include "local_map.hpp"
#include "running.hpp"

#include <cmath>

namespace cli_test {

LocalMap map_around(const Samples& samples) {
    faultline::SoloTeam team;
    return LocalMap({Spool<Sample>(samples), team});
}

TEST_CASE("local map: degrees survive the way to metres and back") {
    const Samples samples = GENERATE(Samples{{4.3, 52, 0}, {4.4, 52.1, 0}},       //
                                     Samples{{179.5, -17, 0}, {-179.5, -16, 0}},  // across the date line
                                     Samples{{359.5, 10, 0}, {0.5, 11, 0}},       // across Greenwich, from 0 to 360
                                     Samples{{10, 89, 0}, {130, 89, 0}, {-110, 88, 0}});  // around the pole
    const LocalMap map = map_around(samples);
    const Samples metric = map.project(samples);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        CHECK(std::hypot(metric[i].x, metric[i].y) < 300e3);
        const LonLat back = map.to_degrees(metric[i].x, metric[i].y);
        CHECK_THAT(map.in_input_range(back.longitude), WithinAbs(samples[i].x, 1e-11));
        CHECK_THAT(back.latitude, WithinAbs(samples[i].y, 1e-11));
    }
}

TEST_CASE("local map: at 60 degrees north a degree of longitude is half one of latitude") {
    const Samples cross{{-0.01, 60, 0}, {0.01, 60, 0}, {0, 59.99, 0}, {0, 60.01, 0}};
    const Samples metric = map_around(cross).project(cross);
    CHECK_THAT(metric[1].x - metric[0].x, WithinRel(1111.95, 1e-5));
    CHECK_THAT(metric[3].y - metric[2].y, WithinRel(2223.90, 1e-5));
}

TEST_CASE("local map: what is not a region in degrees is refused") {
    CHECK_THAT(run_with({"-", "--lonlat"}, "461288,5933414,0\n").err, ContainsSubstring("461288"));
    CHECK_THAT(run_with({"-", "--lonlat"}, "35,139,0\n").err, ContainsSubstring("swap"));
    CHECK_THROWS_WITH(map_around({{0, 0, 0}, {1, 0, 0}, {170, 0, 0}}), ContainsSubstring("hemisphere"));
}

}  // namespace cli_test
