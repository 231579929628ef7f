// A user's program. It succeeds only if it finds the one fault, in the right place.
#include <faultline/faultline.hpp>

#include <cmath>
#include <cstdlib>
#include <iostream>

#include "stepped_surface.hpp"

int main() {
    const double step_x = 0.4;
    const auto [sites, values] = stepped_surface(step_x);
    const auto result = faultline::detect_faults<double>(sites, values);
    if (result.faults.size() != 1) {
        std::cerr << "expected 1 fault, but found " << result.faults.size() << '\n';
        return EXIT_FAILURE;
    }

    const auto& fault = result.faults.front();
    const double x = fault.curve(0.5).x();
    std::cout << "found a fault of length " << fault.length() << " at x = " << x << "; expected 1 and " << step_x
              << '\n';
    return std::abs(x - step_x) < 0.02 && std::abs(fault.length() - 1) < 0.15 ? EXIT_SUCCESS : EXIT_FAILURE;
}
