// The start of either program.
#pragma once

#include "run.hpp"
#include "system/system.hpp"

#include <iostream>

namespace faultline::cli {

/// Returns the exit status.
inline int start(int argc, char** argv, const Host& host) {
    os::prepare_process();
    std::ios::sync_with_stdio(false);  // so that a failed read is not taken for the end of the input
    const Console console{std::cin, std::cout, std::cerr, os::is_terminal(os::standard_err)};
    return static_cast<int>(run(os::arguments(argc, argv), console, host));
}

}  // namespace faultline::cli
