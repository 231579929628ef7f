// Records Eigen's alignment in the name of a function, which every user of faultline::compiled calls.
#include <faultline/detail/base/compiled.hpp>

bool faultline::detail::faultline_compiled_needs_the_same_flags(OwnEigenAlignment /*alignment*/) { return true; }
