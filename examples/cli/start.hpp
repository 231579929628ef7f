// The start of either program: what differs between operating systems.
#pragma once

#include "run.hpp"

#include <csignal>
#include <cstdio>
#include <iostream>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace faultline::cli {

/// Returns the exit status.
inline int start(int argc, char** argv, const Host& host) {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);  // or UTF-16 would be damaged
    const bool terminal = _isatty(_fileno(stderr)) != 0;
#else
    std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size fails the write, as a full disk does
    const bool terminal = isatty(STDERR_FILENO) != 0;
#endif
    std::ios::sync_with_stdio(false);  // so that a failed read is not taken for the end of the input
    const std::vector<std::string> arguments(argv + (argc > 0 ? 1 : 0), argv + argc);
    return static_cast<int>(run(arguments, {std::cin, std::cout, std::cerr, terminal}, host));
}

}  // namespace faultline::cli
