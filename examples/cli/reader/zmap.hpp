// Points and lines in ZMAP+, whose header gives the meaning and the columns of each field.
#pragma once

#include "reader/header.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::cli {

/// The numbers by which a header tells what a field holds. There are many others.
enum class ZmapRole { other = 0, x = 1, y = 2, z = 3, segment = 35 };

struct ZmapField {
    std::string name;
    ZmapRole role = ZmapRole::other;
    std::size_t begin = 0, end = 0;  ///< of its characters in a row, from 0
    std::optional<double> null;
};

struct ZmapHeader {
    std::vector<ZmapField> fields;
    std::size_t lines = 0;  ///< up to the @ that ends it

    /// The first field with that role, or npos.
    [[nodiscard]] std::size_t find(ZmapRole role) const;

    /// One for each field, and empty where that is null. Throws DataError.
    [[nodiscard]] Cells cells_of(std::string_view row) const;
};

/// Nothing unless `text` begins with such a header, with an x and a y. Throws DataError if it is of a kind not read.
std::optional<ZmapHeader> find_zmap_header(std::string_view text);

/// Makes a table with tabs of such a file, line for line, and leaves any other text alone.
class ZmapFilter {
public:
    explicit ZmapFilter(std::string_view first_block) : header_(find_zmap_header(first_block)) {}

    /// To each block in turn. Throws DataError.
    void apply(std::string& block);

    /// Those of x, y and z, by number; none unless there is just one z. Throws DataError if no field could be one.
    [[nodiscard]] Names columns() const;

private:
    std::optional<ZmapHeader> header_;
    std::size_t line_ = 0;
};

}  // namespace faultline::cli
