// Passes in samples of the caller's own type without copying them, and reads the results back in the same order.
#include <faultline/faultline.hpp>

#include <cstddef>
#include <iostream>
#include <vector>

namespace {

struct Sounding {
    double easting, northing, depth;
    int ping;
};

/// A survey of the sea bed, which a straight scarp of 4 m crosses.
std::vector<Sounding> survey() {
    std::vector<Sounding> soundings;
    for (int line = 0; line < 100; ++line) {
        for (int ping = 0; ping < 100; ++ping) {
            const double x = 5.0 * ping + 0.4 * line;
            const double y = 5.0 * line;
            soundings.push_back({431000 + x, 5802000 + y, 60 + 0.01 * y + (x > 150 + 0.45 * y ? 4 : 0), ping});
        }
    }
    return soundings;
}

}  // namespace

int main() {
    const std::vector<Sounding> soundings = survey();

    // Points with members x, y and z, as in PCL or GLM, need no columns: detect_faults(points).
    using faultline::column;
    const auto result =
        faultline::detect_faults(column(soundings, &Sounding::easting), column(soundings, &Sounding::northing),
                                 column(soundings, &Sounding::depth));

    for (const auto& fault : result.faults) {
        std::cout << "A scarp " << fault.length() << " m long and " << fault.typical_jump << " m high\n";
    }
    for (std::size_t i = 0; i < soundings.size(); ++i) {
        if (result.flags[i] != faultline::SampleFlag::flagged) continue;
        std::cout << "The first sounding to be flagged is ping " << soundings[i].ping << '\n';
        break;
    }
}
