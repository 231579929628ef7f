// Uses every documented name of release 0.1 (commit 168118a), against which it compiles and passes too.
#include <faultline/faultline.hpp>
#include <faultline/io/bln.hpp>
#include <faultline/io/csv.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/gmt.hpp>
#include <faultline/io/svg.hpp>
#include <faultline/weights.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <optional>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using namespace faultline;

void expect(bool holds, const char* what) {
    if (!holds) throw std::runtime_error(what);
}

bool is_near(double value, double expected, double margin) { return std::abs(value - expected) < margin; }

// Callers store these as numbers.
static_assert(int(SampleFlag::smooth) == 0 && int(SampleFlag::flagged) == 1 && int(SampleFlag::spike) == 2);
static_assert(int(FaultKind::crease) == 1 && int(Closure::closed) == 1 && int(Status::cancelled) == 4);
static_assert(int(FormulaStatus::no_formula) == 1 && int(FormulaStatus::out_of_range) == 2);

constexpr std::size_t count = 10000;

/// A jump of 1.5 to 2.5 along x = 0.5, and one of 1 that ends on it from the left along y = 0.5.
struct Table {
    Eigen::MatrixX2d sites{count, 2};
    Eigen::VectorXd values{count};

    Table() {
        std::mt19937 random(1);  // NOLINT(cert-msc*)
        for (Eigen::Index i = 0; i < values.size(); ++i) {
            for (const int axis : {0, 1}) sites(i, axis) = double(random()) / double(std::mt19937::max());
            values(i) = 0.1 * sites(i, 1) + (sites(i, 0) > 0.5 ? 2.5 : sites(i, 1) > 0.5 ? 1 : 0);
        }
    }
};

void reads_a_result(const Result<double>& result) {
    const auto& [used, dropped, merged, spikes] = result.counts;
    expect(result.status == Status::ok && result.faults.size() == 2, "two faults");
    expect(used == count && dropped + merged + spikes == 0, "counts");
    expect(result.indicator.size() == count && result.flags.size() == count && !result.narrowed.empty(), "samples");
    expect(is_near(result.spacing, 0.01, 0.002) && result.noise < 0.01 && result.least_jump < 0.1, "survey");

    const Fault<double>& fault = result.faults[1];
    expect(fault.kind == FaultKind::jump && !fault.closed() && is_near(fault.length(), 0.5, 0.03), "curve");
    expect(is_near(fault.curve(0.5).y(), 0.5, 0.01) && fault.tangent(0.5).x() > 0.9, "higher side on the left");
    expect(is_near(fault.polyline(1e-4).back().x(), 0.5, 0.02), "polyline");
    expect(is_near(fault.typical_jump, 1, 0.01) && fault.largest_jump >= fault.typical_jump, "jump");
    expect(fault.width == 0 && is_near(fault.slope_change, 0, 0.1) && fault.significance > 6, "measures");

    const Station<double>& station = fault.profile.at(fault.profile.size() / 2);
    expect((station.position - fault.curve(station.t)).norm() < 1e-9, "station");
    expect(is_near(station.left - station.right, 1, 0.01) && station.width == 0 && station.slope_change < 0.1, "sides");
    const Junction<double>& junction = result.junctions.at(0);
    expect(junction.ending == 1 && junction.through == 0 && is_near(junction.position.x(), 0.5, 0.02), "junction");
}

void takes_containers_and_options(const Table& table) {
    std::vector<Eigen::Vector2d> points;
    std::vector<std::array<float, 3>> triples;
    for (Eigen::Index i = 0; i < table.values.size(); ++i) {
        points.emplace_back(table.sites.row(i));
        triples.push_back({float(points.back().x()), float(points.back().y()), float(table.values(i))});
    }
    expect(detect_faults<float>(triples).faults.size() == 2, "triples");
    expect(detect_faults<long double>(table.sites.col(0), table.sites.col(1), table.values).faults.size() == 2,
           "lists");

    Options<double> options{Method::automatic, std::nullopt, Kinds::jumps_and_creases, 1.2, 0.2, 0.001, 1, nullptr};
    expect(detect_faults<double>(points, table.values, options).faults.size() == 1, "options in their order");
    options.kinds = Kinds::creases;
    options.progress = [](double done) { return done > 0 ? Proceed::cancel : Proceed::carry_on; };
    expect(detect_faults<double>(points, table.values, options).status == Status::cancelled, "progress");
    options = Options<double>::paper(1);
    expect(options.method == Method::paper && options.threshold == 1 && options.kinds == Kinds::jumps, "paper");
    expect(options.min_jump + options.min_length == 0 && !options.noise && options.threads == 0, "defaults");
    expect(!detect_faults<double>(points, table.values, options).faults.empty(), "the published method");

    const Eigen::VectorXd flat = Eigen::VectorXd::Zero(count);
    expect(detect_faults<double>(table.sites, flat).status == Status::constant_values, "constant");
    expect(detect_faults<double>(flat, table.sites.col(1), table.values).status == Status::collinear_sites, "line");
    expect(std::string(describe(Status::too_few_samples)).find("few") != std::string::npos, "describe");
    try {
        (void)detect_faults<double>(table.sites, flat.head(5));
        expect(false, "misuse throws");
    } catch (const std::invalid_argument&) {
    }
}

void runs_the_stages(const Table& table) {
    const Survey<double> survey(table.sites, table.values);
    expect(survey.status() == Status::ok && survey.counts().used == count && survey.options().threads == 0, "survey");
    expect(survey.spacing() > 0 && survey.noise() < 0.01 && survey.least_jump() < 0.1, "its figures");
    expect(survey.indicator().size() == count && survey.flags()[0] != SampleFlag::dropped, "its samples");
    const Frame& frame = survey.frame();
    expect(frame.to_input<double>(frame.to_local<double>(Point<double>(1, 2))).isApprox(Point<double>(1, 2)), "frame");

    Sketch found;
    for (std::size_t level = 0; level < survey.levels(); ++level) {
        found += refine(survey, trace_faults(survey, FaultKind::jump, level, found));
    }
    reads_a_result(report(survey, connect(survey, found)));
    const Chain<double> picked{{{0.05, 0.505}, {0.45, 0.495}}, Closure::open};
    expect(refine(survey, Sketch(survey, picked)).chains(survey).size() == 1, "a curve of one's own");
    expect(narrow_and_order(Survey<double>(table.sites, table.values, Options<double>::paper(1))).size() > 0, "paper");
}

void runs_the_published_parts(const Table& table) {
    const Samples<double> samples(table.sites, table.values);
    expect(samples.size() == count && samples.dropped() + samples.merged() == 0, "samples");
    const auto values = samples.in_input_order([&](std::size_t i) { return samples.value(i); }, 0.0);
    expect(double(samples.frame().value_unit) * values[7] == table.values(7), "input order");

    const NeighbourSearch<double> search(samples);
    std::vector<Neighbour<double>> found;
    search.nearest(samples.site(3), 4, found);
    expect(found.size() == 4 && found[0].index == 3 && search.nearest<2>(samples.site(3))[1] == found[1].index, "near");
    search.within(samples.site(3), 1.001 * std::sqrt(found[1].squared_distance), found);
    expect(found.size() == 2, "within");

    Points<double> cloud;
    std::vector<double> spacing;
    for (const std::size_t i : above_threshold(fault_indicator(samples, search), 1.0)) {
        cloud.push_back(samples.site(i));
        spacing.push_back(search.spacing(cloud.back()));
    }
    const Points<double> narrowed = narrow(cloud, spacing);
    expect(directed_distance(narrowed, cloud) <= hausdorff_distance(narrowed, cloud), "distances");
    const Chain<double> chain = order_points(narrowed, spacing).at(0);
    const CubicSpline<double> curve(chain.points, chain.closure, {1});
    expect(curve(curve.knot(1)).isApprox(chain.points[1]) && !curve.closed(), "spline");

    const Points<double> star{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    const DifferentialOperator<double> laplacian{{2, 0}, Derivative<double>{0, 2, 1}};
    const auto [status, weights, sigma] = minimal_formula<double>(laplacian, {0, 0}, star, 3, 2.0);
    expect(status == FormulaStatus::ok && is_near(weights.at(0), -4, 1e-9) && is_near(sigma, 4, 1e-9), "formula");
    expect(gradient_weights(std::array{star[1], star[3]}) == std::array{star[1], star[3]}, "gradient");
}

void writes(const Result<double>& result) {
    const OutputCoordinates<double> coordinates{"EPSG:28992", [](Points<double>& points) { points[0] = {123, 456}; }};
    std::ostringstream geojson, csv, bln, gmt, svg;
    write_geojson(geojson, result, coordinates);
    write_csv(csv, result, coordinates);
    write_bln(bln, result, coordinates);
    write_gmt(gmt, result, coordinates);
    SvgPanel<double> panel{"Title", "x", "y", "f", {{0, 0}}, {1}, {}, {}, 1};
    panel.add_faults(result);
    write_svg<double>(svg, {panel, panel});

    const auto has = [](const std::ostringstream& out, const char* text) {
        return out.str().find(text) != std::string::npos;
    };
    expect(has(geojson, "28992") && has(geojson, "[[123,456],"), "GeoJSON");
    expect(has(csv, "fault,kind,x,y,f_left,f_right") && has(csv, "\n1,jump,123,456,"), "CSV");
    expect(has(bln, "\n123,456\n") && has(gmt, "28992") && has(gmt, "\n123 456\n"), "BLN and GMT");
    expect(panel.jumps.size() == 2 && panel.creases.empty() && has(svg, "Title"), "SVG");
}

}  // namespace

int main() {
    try {
        const Table table;
        const Result<double> result = detect_faults<double>(table.sites, table.values);
        reads_a_result(result);
        takes_containers_and_options(table);
        runs_the_stages(table);
        runs_the_published_parts(table);
        writes(result);
    } catch (const std::exception& error) {
        std::cerr << "failed: " << error.what() << '\n';
        return 1;
    }
}
