// The warnings of all inputs, in few lines however many they are.
#pragma once

#include "sources/source.hpp"

namespace faultline::cli {

/// With several inputs each names its file, and stands for those like it in the others.
std::vector<std::string> warnings_of(const Sources& sources);

}  // namespace faultline::cli
