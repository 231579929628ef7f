// What the name of a column says about its content.
#pragma once

#include "reader/cells.hpp"

#include <string_view>

namespace faultline::cli {

enum class Role { unknown, x, y, f, identifier };

/// "Easting (m)" is wholly a usual name; "x_error" only contains one.
enum class Match { none, part, whole };

struct Meaning {
    Role role = Role::unknown;
    Match match = Match::none;
};

Meaning meaning_of(std::string_view name);

bool names_both_coordinates(const Cells& names);

/// Whether a line of any form mentions y and then x, as "Lat Lon Sea floor depth" does.
bool mentions_y_before_x(std::string_view line);

bool names_longitude_and_latitude(std::string_view x_name, std::string_view y_name);

}  // namespace faultline::cli
