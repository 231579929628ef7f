// The faultline program. This file holds what differs between operating systems.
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

int main(int argc, char** argv) {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);  // or UTF-16 would be damaged
    const bool terminal = _isatty(_fileno(stderr)) != 0;
#else
    std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size fails the write, as a full disk does
    const bool terminal = isatty(STDERR_FILENO) != 0;
#endif
    std::ios::sync_with_stdio(false);  // so that a failed read is not taken for the end of the input
    const std::vector<std::string> arguments(argv + (argc > 0 ? 1 : 0), argv + argc);
    return static_cast<int>(faultline::cli::run(arguments, {std::cin, std::cout, std::cerr, terminal}));
}
