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

/// Writes two files of x, y, east and north. The ground beyond y = 0.5 has moved 3 east and 4 north. One row in ten
/// lacks the first field, and as many the second. Returns their paths, and the flags that read them.
inline Arguments write_offsets(const Folder& folder, int samples) {
    using faultline::detail::io::concatenated;
    support::Random random(3);
    std::vector<std::string> texts(2, "x,y,east,north\n");
    for (int i = 0; i < samples; ++i) {
        const support::Point p = random.point();
        const auto cell = [&](double offset, int missing) {
            const double value = 0.2 * p.x() + (p.y() > 0.5 ? offset : 0) + 0.05 * random.normal();
            return i % 10 == missing ? "," : concatenated(',', value);
        };
        const std::string east = cell(3, 0);
        texts[random.below(2)] += concatenated(p.x(), ',', p.y(), east, cell(4, 1), '\n');
    }
    folder.write("one.csv", texts[0]);
    folder.write("two.csv", texts[1]);
    return {folder.path("one.csv"), folder.path("two.csv"), "--columns", "x,y,east,north", "--vector"};
}

}  // namespace cli_test
