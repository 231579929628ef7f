// One run of the program, from its arguments to its exit status.
#pragma once

#include "host.hpp"

#include <istream>
#include <ostream>
#include <string>
#include <vector>

namespace faultline::cli {

enum class ExitStatus { success = 0, bad_data = 1, bad_usage = 2 };

struct Console {
    std::istream& in;
    std::ostream& out;
    std::ostream& err;
    bool err_is_terminal = false;
};

/// `arguments` are those after the program's name. Every member of the team calls it, and gets the same status.
ExitStatus run(const std::vector<std::string>& arguments, const Console& console, const Host& host);

}  // namespace faultline::cli
