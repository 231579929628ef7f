// Running the program on strings.
#pragma once

#include "folder.hpp"
#include "reading.hpp"
#include "run.hpp"
#include "support/random.hpp"

#include <faultline/io/detail/format.hpp>

#include <cmath>

namespace cli_test {

using Arguments = std::vector<std::string>;

struct Outcome {
    ExitStatus status;
    std::string out;
    std::string err;
};

inline Outcome run_with(const Arguments& arguments, const std::string& input = "",
                        const Capacity& capacity = capacity_of(os::memory_bytes())) {
    std::istringstream in(input);
    std::ostringstream out;
    std::ostringstream err;
    faultline::SoloTeam team;
    const ExitStatus status = run(arguments, {in, out, err}, {team, capacity});
    return {status, out.str(), err.str()};
}

/// The columns x, y and `value` of a table that the program wrote. Throws if it has no rows.
inline Samples samples_in(const Folder& folder, const std::string& name, const std::string& value = "f") {
    return table_of(folder.read(name), with_columns({"x", "y", value})).samples.all();
}

/// A slope with a step along y = 0.5, on a unit square. Beyond 180, x goes on from -180.
inline std::string stepped_survey(double step, double west = 0) {
    support::Random random(1);
    std::string text;
    for (int i = 0; i < 2500; ++i) {
        const support::Point p = random.point();
        text += faultline::detail::io::concatenated(std::remainder(west + p.x(), 360.0), ',', p.y(), ',',
                                                    0.1 * p.x() + (p.y() > 0.5 ? step : 0), '\n');
    }
    return text;
}

}  // namespace cli_test
