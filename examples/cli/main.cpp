// The faultline program.
#include "start.hpp"

int main(int argc, char** argv) {
    faultline::detail::Solo team;
    return faultline::cli::start(argc, argv, {team});
}
