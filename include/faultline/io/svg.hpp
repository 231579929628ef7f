// Maps of samples and faults as SVG.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/io/coordinates.hpp>
#include <faultline/io/detail/profile_plot.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace faultline {

namespace detail::io {

/// What add_faults knows of a curve beyond its vertices.
template <class Scalar>
struct FaultNote {
    FaultKind kind;
    std::size_t index;  ///< into the panel's curves of that kind
    std::size_t number;
    Scalar jump;
    Point<Scalar> first, last;        ///< the curve's ends, to notice if the caller has since put another in its place
    std::vector<double> shares = {};  ///< the uncertainty of each vertex over the length of the curve
};

}  // namespace detail::io

/// One map. Any part may be left empty. Text is in UTF-8.
template <class Scalar>
struct SvgPanel {
    std::string title;
    std::string x_label = "x";
    std::string y_label = "y";
    std::string value_label = "f";

    Points<Scalar> sites;        ///< drawn, unless they or their values are not finite
    std::vector<Scalar> values;  ///< one for each site, to colour and shade the map by; or none, for plain dots
    std::vector<Points<Scalar>> jumps;
    std::vector<Points<Scalar>> creases;

    /// The length of a unit of x in units of y: the cosine of the latitude, for degrees.
    Scalar x_unit = 1;

    /// Kept by add_faults. A curve that is added or moved by hand has no number and a line of plain weight.
    std::vector<detail::io::FaultNote<Scalar>> fault_notes = {};

    /// For add_profiles alone, which keeps here what is drawn under the map.
    std::vector<detail::io::ProfilePlot> profile_plots = {};
    std::string distance_label = "distance along the fault";

    /// Adds the curves, with heavier lines for larger jumps and a band where they are unsure.
    /// The first ten are numbered as in the other formats.
    /// A result that has an aspect sets x_unit, so that the sites fill a square.
    void add_faults(const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates = {});

    /// Adds a plot for each of the first `count` jumps: the jump along it or, under Options::vector, the slip and the
    /// opening, in a band of two standard errors. Its title gives the ends of the fault in these coordinates.
    void add_profiles(const Result<Scalar>& result, std::size_t count,
                      const OutputCoordinates<Scalar>& coordinates = {});
};

/// Draws the panels two to a row, all over the same region and at equal scale on both axes. Samples and vertices that
/// the page could not tell apart are left out, so a map stays under 4 MB whatever it holds, and a profile under 0.1 MB.
template <class Scalar>
void write_svg(std::ostream& out, const std::vector<SvgPanel<Scalar>>& panels);

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/svg.hpp>
#endif
