// The faultline program.
#include "start.hpp"

int main(int argc, char** argv) {
    faultline::Solo team;
    return faultline::cli::start(argc, argv, {team});
}
