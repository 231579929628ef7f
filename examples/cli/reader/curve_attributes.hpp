// The kind and the width of a curve, and the checks on it, which all formats share.
#pragma once

#include "reader/curves.hpp"
#include "reader/header.hpp"

#include <initializer_list>
#include <optional>

namespace faultline::cli {

/// An empty text means a jump, since a GIS leaves the attributes of a new line empty. Throws DataError.
FaultKind kind_named(std::string_view name);

/// `width` is empty or NaN for a sharp jump. Throws DataError unless it is that, or a length.
double width_from(std::optional<double> width, std::string_view spelling);
/// The same from a text, with either decimal mark.
double width_in(std::string_view text);

/// Throws DataError, which names `place`, unless the curve has two vertices or more, all finite.
void require_line(const FileCurve& curve, const std::string& place);

/// Throws DataError if a feature with a property or a column of this name is no fault.
void refuse_if_breakline(std::string_view name);

/// The columns of a table that describe its curves.
class CurveColumns {
public:
    /// Throws DataError if they are those of breaklines.
    CurveColumns(Names names, Attributes attributes);

    /// The first of `wanted` that is there, or npos.
    [[nodiscard]] std::size_t find(std::initializer_list<std::string_view> wanted) const;

    /// A curve without vertices. Throws DataError.
    [[nodiscard]] FileCurve describe(const Cells& row) const;

    [[nodiscard]] bool gives_kind(const Cells& row) const;

private:
    Names names_;
    std::size_t kind_ = npos, width_ = npos;
};

}  // namespace faultline::cli
