// Recognises a code for no data, also after it has been through single precision.
#pragma once

namespace faultline::cli {

bool matches_code(double value, double code);

/// Whether tools are known to write `value` for no data.
bool is_customary_code(double value);

}  // namespace faultline::cli
