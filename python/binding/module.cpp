// faultline._core: the library for double, on arrays that python/faultline has converted.
#include "binding.hpp"

NB_MODULE(_core, core) {
    core.attr("version") = FAULTLINE_VERSION;
    binding::add_fault(core);
    binding::add_detection(core);
    binding::add_surface(core);
}
