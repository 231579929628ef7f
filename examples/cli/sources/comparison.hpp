// Whether several inputs make one survey.
#pragma once

#include "sources/source.hpp"

namespace faultline::cli {

/// Whether nothing that is known of the two says that they differ. `sample` is in the first.
bool systems_agree(const Crs& a, const Crs& b, const Sample& sample);

/// The best known of their systems. Throws DataError, which names two files, if they are in different coordinates.
Crs common_system(const Sources& sources);

/// Warnings, each of which names two files, that they may not hold the same things.
std::vector<std::string> doubts_between(const Sources& sources);

}  // namespace faultline::cli
