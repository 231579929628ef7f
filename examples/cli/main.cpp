// The faultline program.
#include "start.hpp"

int main(int argc, char** argv) {
    faultline::SoloTeam team;
    return faultline::cli::start(argc, argv, {team});
}
