// The two ways in which a run fails. Each has its exit status.
#pragma once

#include <stdexcept>
#include <string>

namespace faultline::cli {

/// The input cannot be read, or an output cannot be written.
struct DataError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A sound file that has nothing left after --class or the codes for no data. Among others, it is passed over.
struct NothingLeft : DataError {
    using DataError::DataError;
};

/// The command line is wrong, whatever the input holds.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Returns work(), and puts the name of the file before a DataError.
template <class Work>
auto naming(const std::string& file, const Work& work) {
    try {
        return work();
    } catch (const DataError& error) {
        throw DataError(file + ": " + error.what());
    }
}

}  // namespace faultline::cli
