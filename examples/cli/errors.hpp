// The two ways in which a run fails. Each has its exit status.
#pragma once

#include <stdexcept>

namespace faultline::cli {

/// The input cannot be read, or an output cannot be written.
struct DataError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The command line is wrong, whatever the input holds.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

}  // namespace faultline::cli
