// A survey in several files.
#pragma once

#include "folder.hpp"
#include "running.hpp"

namespace cli_test {

inline Arguments operator+(Arguments first, const Arguments& more) {
    first.insert(first.end(), more.begin(), more.end());
    return first;
}

inline double wave_at(double x) { return 0.5 + 0.1 * std::sin(6 * x); }

/// A slope with a step of 1 along a wave, which crosses every seam.
inline double waved_step(double x, double y) { return 0.3 * x * x + (y > wave_at(x) ? 1 : 0); }

/// Writes all.csv, and deals its rows at random into files of unequal size. Three rows are spikes. Returns their paths.
inline Arguments write_parts(const Folder& folder, std::size_t files, int samples, double noise = 0) {
    support::Random random(2);
    std::string all = "x,y,z\n";
    std::vector<std::string> texts(files, all);
    for (int i = 0; i < samples; ++i) {
        const support::Point p = random.point();
        const double f = i < 3 ? 50 : waved_step(p.x(), p.y()) + noise * random.normal();
        const std::string row = faultline::detail::io::concatenated(p.x(), ',', p.y(), ',', f, '\n');
        all += row;
        texts[random.below(1 + random.below(files))] += row;
    }
    folder.write("all.csv", all);
    Arguments paths;
    for (const std::string& text : texts) {
        const std::string name = "part" + std::to_string(paths.size()) + ".csv";
        folder.write(name, text);
        paths.push_back(folder.path(name));
    }
    return paths;
}

}  // namespace cli_test
