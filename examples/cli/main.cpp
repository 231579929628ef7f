// The faultline program: x,y,f rows in, GeoJSON out.
#include <faultline/faultline.hpp>

#include <CLI/CLI.hpp>

#include <array>
#include <charconv>
#include <fstream>
#include <iomanip>
#include <iostream>

namespace {

std::vector<double> read_rows(const std::string& path) {
    std::ifstream in(path);
    if (!in) throw std::runtime_error("cannot open " + path);
    std::vector<double> rows;
    std::string line;
    for (std::size_t number = 1; std::getline(in, line); ++number) {
        if (number == 1 && line == "x,y,f") continue;
        const char* next = line.data();
        const char* const end = next + line.size();
        for (int column = 0; column < 3; ++column) {
            const auto [stop, error] = std::from_chars(next, end, rows.emplace_back());
            if (error != std::errc() || (column < 2 ? *stop != ',' : stop != end)) {
                throw std::runtime_error("line " + std::to_string(number) + " is not x,y,f");
            }
            next = stop + 1;
        }
    }
    return rows;
}

void write_geojson(const std::string& path, const faultline::Result<double>& result) {
    std::ofstream out(path);
    out << std::setprecision(17) << R"({"type":"FeatureCollection","features":[)";
    const char* comma = "";
    for (const auto& fault : result.faults) {
        out << comma << R"({"type":"Feature","properties":{"kind":")"
            << (fault.kind == faultline::FaultKind::jump ? "jump" : "crease")
            << R"("},"geometry":{"type":"LineString","coordinates":[)";
        auto line = fault.polyline(0.002 * result.spacing);
        if (fault.closed() && line.front() != line.back()) line.push_back(line.front());
        comma = "";
        for (const auto& point : line) {
            out << comma << '[' << point.x() << ',' << point.y() << ']';
            comma = ",";
        }
        out << "]}}\n";
    }
    if (!(out << "]}\n").flush()) throw std::runtime_error("cannot write " + path);
}

}  // namespace

int main(int argc, char** argv) try {
    CLI::App app("Finds fault curves in scattered samples x,y,f.");
    std::string input, output, method = "auto", kinds = "jump";
    faultline::Options<double> options;
    app.add_option("INPUT", input)->required();
    app.add_option("-o", output)->required();
    app.add_option("--method", method)->check(CLI::IsMember({"auto", "paper"}));
    app.add_option("--kinds", kinds)->check(CLI::IsMember({"jump", "crease", "jump,crease"}));
    app.add_option_function<double>("--threshold", [&](double theta) { options.threshold = theta; });
    app.add_option("--min-jump", options.min_jump);
    app.add_option("--min-length", options.min_length);
    app.add_option("--threads", options.threads);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }
    if (method == "paper") options.method = faultline::Method::paper;
    if (kinds != "jump")
        options.kinds = kinds == "crease" ? faultline::Kinds::creases : faultline::Kinds::jumps_and_creases;
    const auto rows = read_rows(input);
    const Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>> table(
        rows.data(), Eigen::Index(rows.size() / 3), 3);
    write_geojson(output, faultline::detect_faults<double>(table.leftCols<2>(), table.col(2), options));
} catch (const std::exception& error) {
    std::cerr << "faultline: " << error.what() << '\n';
    return 1;
}
