// What detect_faults returns. Everything is in the units of the input, and lengths in those of x.
#pragma once

#include <faultline/options.hpp>
#include <faultline/point.hpp>
#include <faultline/spline.hpp>
#include <string>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace faultline {

enum class FaultKind {
    jump,    ///< f jumps
    crease,  ///< f is continuous and its gradient jumps
};

/// The two sides of a fault at one place on it. Left and right are as seen along the curve.
template <class Scalar>
struct Station {
    Scalar t = 0;  ///< the parameter of the curve
    Point<Scalar> position = Point<Scalar>::Zero();
    Scalar left = 0;          ///< f on the left, continued up to the curve
    Scalar right = 0;         ///< f on the right, continued up to the curve
    Scalar width = 0;         ///< the distance over which the jump is spread; 0 for a sharp one
    Scalar slope_change = 0;  ///< of f across the curve: positive in a valley, negative on a ridge
    Scalar uncertainty = 0;   ///< one standard deviation of the position, across the curve
    Scalar jump_error = 0;    ///< one standard error of left - right

    /// The distance between the cut-offs, which lie half of it to each side of the curve: the width or, under
    /// Gaps::centre, the breadth of an empty strip. 0 for a crease.
    Scalar heave = 0;
    /// f at the left cut-off and at the right one, kept to what the nearest samples on that side support. NaN if
    /// unknown.
    Scalar top = std::numeric_limits<Scalar>::quiet_NaN();
    Scalar foot = std::numeric_limits<Scalar>::quiet_NaN();

    /// left - right, taken the short way round under Options::period. Of several fields it is the norm of their jumps,
    /// and jump_error is its error; left, right, slope_change, top and foot are then those of the first field.
    Scalar jump = std::numeric_limits<Scalar>::quiet_NaN();
    /// Under Options::vector, and else NaN: how far the sides have moved apart, and right-laterally past each other.
    Scalar opening = std::numeric_limits<Scalar>::quiet_NaN();
    Scalar slip = std::numeric_limits<Scalar>::quiet_NaN();
    Scalar opening_error = std::numeric_limits<Scalar>::quiet_NaN();  ///< one standard error
    Scalar slip_error = std::numeric_limits<Scalar>::quiet_NaN();     ///< likewise
};

/// One of several fields at a station, as in Station. NaN where the field has no samples on a side.
template <class Scalar>
struct FieldSides {
    Scalar left = 0;
    Scalar right = 0;
    Scalar jump_error = 0;
};

/// One of several fields along a fault.
template <class Scalar>
struct FieldProfile {
    std::vector<FieldSides<Scalar>> sides;  ///< at each station of Fault::profile
    Scalar typical_jump = 0;                ///< the median of left - right, which may be negative; 0 for a crease
};

/// As detect_faults gives it. measure_faults keeps the order and the direction of its curves, so jumps may be negative.
template <class Scalar>
struct Fault {
    FaultKind kind;
    CubicSpline<Scalar> curve;             ///< the higher side of a jump is on its left
    std::vector<Station<Scalar>> profile;  ///< by rising t, from 0 to 1
    Scalar typical_jump = 0;               ///< the median of Station::jump; 0 for a crease
    Scalar largest_jump = 0;               ///< the maximum of the same
    Scalar width = 0;                      ///< the median over the profile
    Scalar slope_change = 0;               ///< the median over the profile
    Scalar significance = 0;               ///< the difference between its sides, in standard errors
    Scalar scale = 0;                      ///< the spacing at which it was placed: h, or more for a wide or faint fault
    Scalar length_in_gaps = 0;  ///< along which it follows a strip without samples, so that Options::gaps placed it
    Scalar uncertainty = 0;     ///< the median over the profile
    Scalar jump_error = 0;      ///< likewise

    /// How well the samples bear the whole curve out, scaled so that 1 just suffices by default. It grows with the
    /// length, and with how far the step stands out from the ground around. 0 under Method::paper.
    Scalar evidence = 0;

    /// The mean direction of the curve, in degrees clockwise from +y, with y times the aspect. A jump faces to
    /// the right of it, as by the right-hand rule. Below 360, or 180 for a crease, which faces no way. NaN if closed.
    Scalar strike = 0;
    Scalar heave = 0;  ///< the horizontal distance between the cut-offs: the median over the profile

    std::vector<FieldProfile<Scalar>> fields = {};              ///< empty unless there are several
    Scalar opening = std::numeric_limits<Scalar>::quiet_NaN();  ///< the median over the profile
    Scalar slip = std::numeric_limits<Scalar>::quiet_NaN();     ///< likewise

    [[nodiscard]] Point<Scalar> tangent(Scalar t) const { return curve.tangent(t); }
    [[nodiscard]] Scalar length() const { return curve.length(); }
    [[nodiscard]] bool closed() const { return curve.closed(); }
    [[nodiscard]] Points<Scalar> polyline(Scalar tolerance) const { return curve.polyline(tolerance); }
};

/// A place where one fault ends on another.
template <class Scalar>
struct Junction {
    Point<Scalar> position;
    std::size_t ending = 0;   ///< an index into Result::faults
    std::size_t through = 0;  ///< likewise
};

/// What became of one input sample.
enum class SampleFlag : std::uint8_t {
    smooth,   ///< its indicator is at or below the threshold
    flagged,  ///< its indicator is above the threshold
    spike,    ///< set aside as a wild value, or as a site far from all the others
    dropped,  ///< x, y or f is not finite
};

/// Whether the samples could be searched. With any status but `ok` there are no faults.
enum class Status { ok, too_few_samples, collinear_sites, constant_values, cancelled };

/// A phrase for messages, such as "the sites lie on one line".
[[nodiscard]] constexpr const char* describe(Status status) {
    switch (status) {
        case Status::ok:
            return "the samples were searched";
        case Status::too_few_samples:
            return "there are too few distinct sites to show a fault";
        case Status::collinear_sites:
            return "the sites lie on one line";
        case Status::constant_values:
            return "f is the same everywhere";
        case Status::cancelled:
            return "the search was cancelled";
    }
    return "the status is unknown";
}

struct SampleCounts {
    std::size_t used = 0;     ///< distinct sites; used + dropped + merged is the number of input rows
    std::size_t dropped = 0;  ///< rows that are not finite
    std::size_t merged = 0;   ///< rows that repeat the site of another
    std::size_t spikes = 0;   ///< used sites that were set aside
};

template <class Scalar>
struct Result {
    Status status = Status::ok;         ///< a cancelled result holds nothing else
    std::vector<Fault<Scalar>> faults;  ///< longest first
    std::vector<Junction<Scalar>> junctions;

    /// For each input row, a slope: the paper's indicator, or by default the misfit of the local plane over its radius.
    /// NaN where the row was dropped or is a stray, or its neighbours admit no gradient.
    std::vector<Scalar> indicator;
    std::vector<SampleFlag> flags;  ///< for each input row
    Points<Scalar> narrowed;        ///< the points on which the curves were first drawn

    Scalar spacing = 0;     ///< the median local spacing h
    Scalar noise = 0;       ///< the median local standard deviation of f about a smooth surface
    Scalar least_jump = 0;  ///< the jump from which a sharp fault across the survey is found, on its usual ground
    SampleCounts counts;

    Gaps gaps = Gaps::high;  ///< as in the options
    Scalar aspect = 1;       ///< as given or chosen
    /// The aspect that would be chosen, if the sites look as though x and y had no common unit.
    std::optional<Scalar> suggested_aspect;

    /// When no fault is found, the evidence of the best curve that fell short of Options::min_evidence, or 0 if there
    /// was none. A min_evidence just below it finds that curve.
    Scalar best_rejected_evidence = 0;

    /// How many of the spikes are sites far from all the others, as a mistyped coordinate gives.
    std::size_t strays = 0;

    /// Empty unless there are several fields. `indicator`, `noise` and `least_jump` are then those of the first.
    std::vector<std::string> field_names = {};
    bool vector = false;                ///< as in the options
    std::optional<Scalar> period = {};  ///< likewise
    /// The sides are given from here up to a period more: 0 or minus half the period if that holds the samples, or
    /// else their least value.
    Scalar period_start = 0;
    /// The range of f, if no period was given and many faults jump by just that, as the fringes of wrapped values do.
    std::optional<Scalar> suggested_period = {};
};

}  // namespace faultline
