// What a caller may ask of detect_faults. The defaults need no tuning.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace faultline {

/// The most values at a site. More could not be weighed against each other from the ground around a fault.
inline constexpr std::size_t most_fields = 32;

enum class Method {
    automatic,  ///< needs no threshold, and places each curve by fitting both of its sides
    paper,      ///< as published: a fixed threshold, and curves through the middle of the flagged samples
};

/// Which faults to look for.
enum class Kinds { jumps, creases, jumps_and_creases };

/// What a strip without samples means.
enum class Gaps {
    high,    ///< a shadow at the foot of a wall: a fault in it lies along the higher side
    low,     ///< the same for depths: it lies along the lower side
    centre,  ///< a fault in it lies along the middle
    wall,    ///< a body: nothing is fitted or traced across it, and curves end on it
};

/// The answer of a progress callback.
enum class Proceed { carry_on, cancel };

template <class Scalar>
struct Options {
    Method method = Method::automatic;

    /// The paper's theta, a slope in units of f per unit of x. Method::paper needs it; Method::automatic takes none.
    std::optional<Scalar> threshold;

    /// Method::paper finds jumps only.
    Kinds kinds = Kinds::jumps;

    /// Leave out faults, and the ends of faults, that jump by less than this, in units of f. Creases are not affected.
    Scalar min_jump = 0;

    /// Leave out curves shorter than this, in units of x.
    Scalar min_length = 0;

    /// The standard deviation of the errors in f, in place of the local estimate. Zero says that f is exact, so that
    /// even a regular staircase is not taken for rounding.
    std::optional<Scalar> noise;

    /// The most threads to use; 0 means one for each core. The result does not depend on it.
    int threads = 0;

    /// Called on the calling thread with the share of the work that is done, which rises from 0 to 1.
    std::function<Proceed(double)> progress;

    /// Overlook detail below this length, in units of x: nothing is traced or placed at a finer scale.
    Scalar finest_scale = 0;

    /// A ramp that is wider than this, in units of x, is a slope.
    Scalar max_width = std::numeric_limits<Scalar>::infinity();

    Gaps gaps = Gaps::high;

    /// One unit of y counts as this many units of x. If empty, it is chosen from the sites.
    std::optional<Scalar> aspect = 1;

    /// Leave out faults with less Fault::evidence. A higher value leaves just the curves that have it; a lower one
    /// keeps what was found, and adds. It must be positive and finite, and Method::paper takes only 1.
    Scalar min_evidence = 1;

    /// The first two fields are a displacement along x and y, in one unit. Faults then get an opening and a slip.
    bool vector = false;

    /// The values wrap round after this, as a phase or a bearing does, and differences are taken the short way round.
    std::optional<Scalar> period = {};

    /// For messages and for the writers: none, or one for each field. By default they are f1, f2 and so on.
    std::vector<std::string> field_names = {};

    /// The method as published, which flags the samples whose indicator exceeds `theta`.
    static Options paper(Scalar theta) {
        Options options;
        options.method = Method::paper;
        options.threshold = theta;
        return options;
    }
};

}  // namespace faultline
