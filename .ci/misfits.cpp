// Does not compile. Each call must give one error, which is a static_assert of the library's.
#include <faultline/faultline.hpp>

#include <vector>

struct Sounding {
    double easting, northing, depth;
};

struct Site {
    double x, y;
};

void misuse(const std::vector<Sounding>& soundings, const std::vector<Site>& sites, const std::vector<double>& values,
            const double* pointer) {
    (void)faultline::detect_faults(soundings);
    (void)faultline::detect_faults<double>(soundings, values);
    (void)faultline::detect_faults(sites);
    (void)faultline::detect_faults(sites, soundings);
    (void)faultline::detect_faults(pointer, values, values);
}
