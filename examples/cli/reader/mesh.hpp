// Leaves only the vertices of a mesh in text, whose normals and faces would otherwise pass for samples.
#pragma once

#include "reader/header.hpp"

#include <cstddef>
#include <string>
#include <string_view>

namespace faultline::cli {

/// Knows Wavefront OBJ, STL, GOCAD and PLY, and leaves any other text alone.
class MeshFilter {
public:
    /// `lines` are the first of the file.
    explicit MeshFilter(const Lines& lines);

    /// Turns each line of the next block that is not a vertex into a comment.
    void apply(std::string& block);

    /// Those of x, y and z, by number; none if this is no mesh.
    [[nodiscard]] const Names& columns() const { return columns_; }

private:
    [[nodiscard]] bool is_vertex(std::string_view line) const;
    void read_ply_header(const Lines& lines);

    Names columns_;
    Names vertex_words_;  ///< with one of which a vertex begins; if none, the vertices are a range of lines
    std::size_t first_vertex_ = 0;
    std::size_t vertices_ = 0;
    std::size_t line_ = 0;
};

}  // namespace faultline::cli
