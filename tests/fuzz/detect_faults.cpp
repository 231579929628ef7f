// Any survey is refused by the name of an argument, or gives a result that keeps its promises and can be written.
#include "expect.hpp"
#include "scene.hpp"

#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/faultline.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/svg.hpp>

#include <sstream>
#include <stdexcept>
#include <string>

namespace {

using fuzz::expect;

template <class Scalar>
void check_fault(const faultline::Fault<Scalar>& fault, const faultline::Options<Scalar>& options) {
    const bool jump = fault.kind == faultline::FaultKind::jump;
    expect(options.kinds != (jump ? faultline::Kinds::creases : faultline::Kinds::jumps), "only the kinds asked for");
    expect(std::isfinite(fault.length()) && fault.length() > 0, "a length is positive and finite");
    expect(fault.length() >= Scalar(0.999) * options.min_length, "no curve is under min_length");
    expect(!std::isnan(fault.typical_jump) && !std::isnan(fault.significance), "measures are numbers");
    expect(fault.typical_jump >= 0, "the higher side is on the left");
    Scalar previous = 0;
    for (const auto& station : fault.profile) {
        expect(station.t >= previous && station.t <= 1, "a profile runs by rising t");
        expect(station.position.allFinite() && !std::isnan(station.left) && !std::isnan(station.right),
               "a station has a place and two sides");
        expect(station.uncertainty >= 0 && station.jump_error >= 0, "errors are numbers, and not negative");
        previous = station.t;
    }
}

template <class Scalar>
void check_result(const faultline::Result<Scalar>& result, std::size_t rows,
                  const faultline::Options<Scalar>& options) {
    expect(result.status == faultline::Status::ok || result.faults.empty(), "no faults without a search");
    if (result.status == faultline::Status::cancelled) return;
    expect(result.indicator.size() == rows && result.flags.size() == rows, "an indicator and a flag for each row");
    expect(result.counts.used + result.counts.dropped + result.counts.merged == rows, "every row is counted");
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        check_fault(result.faults[i], options);
        expect(i == 0 || result.faults[i].length() <= result.faults[i - 1].length(), "faults come longest first");
    }
    for (const auto& junction : result.junctions) {
        expect((std::max)(junction.ending, junction.through) < result.faults.size(), "a junction joins two faults");
    }
}

template <class Scalar>
void check_writers(const Eigen::Matrix<Scalar, Eigen::Dynamic, 3>& survey, const faultline::Result<Scalar>& result) {
    std::ostringstream out;
    if (survey.rows() % 64 == 0) {  // a picture costs as much as twenty searches
        faultline::SvgPanel<Scalar> panel;
        for (const auto sample : survey.rowwise()) {
            panel.sites.emplace_back(sample(0), sample(1));
            panel.values.push_back(sample(2));
        }
        panel.add_faults(result);
        faultline::write_svg<Scalar>(out, {panel});
    }
    faultline::write_geojson(out, result);
    const std::string text = out.str();
    expect(text.find("nan") == std::string::npos && text.find("inf") == std::string::npos, "what is written is finite");
}

/// The searches and the spline throw the same type when a stage hands them a NaN or a curve of no length.
bool blames_the_input(const std::string& message) {
    const auto starts_with = [&](const char* name) { return message.rfind(name, 0) == 0; };
    return starts_with("options.") || starts_with("aspect ") || starts_with("sites ") || starts_with("values ") ||
           starts_with("a tile ");
}

/// Small tiles and pilots, so that a small survey has several.
faultline::Tiles make_tiling(fuzz::Choices& choices) {
    faultline::Tiles tiling;
    if (choices.byte() % 2 == 0) tiling.side = choices.one_of({0.6, 0.45, 600, 1e30, 1e300});
    tiling.most_in_tile = std::size_t(choices.one_of({700, 400, 5000}));
    tiling.most_in_pilot = std::size_t(choices.one_of({5000, 600}));
    return tiling;
}

template <class Scalar>
void search(fuzz::Choices& choices) {
    const auto options = fuzz::make_options<Scalar>(choices);
    const Eigen::Matrix<Scalar, Eigen::Dynamic, 3> survey = fuzz::make_survey(choices).cast<Scalar>();
    faultline::Result<Scalar> result;
    try {
        namespace detail = faultline::detail;
        faultline::SoloTeam solo;
        result =
            choices.byte() % 4 == 3
                ? detail::detect_in_tiles(detail::rows_of<Scalar>(survey), options, make_tiling(choices), solo).result
                : faultline::detect_faults<Scalar>(survey.template leftCols<2>(), survey.col(2), options);
    } catch (const std::invalid_argument& error) {
        if (!blames_the_input(error.what())) throw;
        return;
    }
    check_result(result, std::size_t(survey.rows()), options);
    check_writers(survey, result);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::Choices choices(data, size);
    if (choices.byte() % 2 == 0) {
        search<double>(choices);
    } else {
        search<float>(choices);
    }
    return 0;
}
