#include "reader/mesh.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <charconv>

namespace faultline::cli {
namespace {

std::string_view first_word(std::string_view line) {
    line = trim(line);
    return line.substr(0, line.find_first_of(" \t"));
}

bool has_line_of(const Lines& lines, std::string_view word) {
    return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) { return first_word(line) == word; });
}

/// OBJ has no signature, so every line has to be one of its statements.
bool is_obj(const Lines& lines) {
    const auto is_statement = [](std::string_view line) {
        const std::string_view word = first_word(line);
        return word.empty() || word.front() == '#' ||
               is_one_of(word, {"v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"});
    };
    return std::all_of(lines.begin(), lines.end(), is_statement) && has_line_of(lines, "v");
}

}  // namespace

MeshFilter::MeshFilter(const Lines& lines) {
    const std::string_view signature = lines.empty() ? "" : first_word(lines.front());
    if (signature == "ply") {
        read_ply_header(lines);
    } else if (signature == "solid" && has_line_of(lines, "facet")) {
        vertex_words_ = {"vertex"};
        columns_ = {"2", "3", "4"};
    } else if (signature == "GOCAD") {
        vertex_words_ = {"VRTX", "PVRTX"};
        columns_ = {"3", "4", "5"};
    } else if (is_obj(lines)) {
        vertex_words_ = {"v"};
        columns_ = {"2", "3", "4"};
    }
}

void MeshFilter::read_ply_header(const Lines& lines) {
    Names properties;  // of the first element, if that is the vertex
    std::size_t elements = 0;
    for (; first_vertex_ < lines.size() && first_word(lines[first_vertex_]) != "end_header"; ++first_vertex_) {
        const Cells words = split(lines[first_vertex_], Delimiter::blanks);
        if (words.size() != 3) continue;
        if (words[0] == "element" && ++elements == 1 && words[1] == "vertex") {
            std::from_chars(words[2].data(), words[2].data() + words[2].size(), vertices_);
        }
        if (words[0] == "property" && elements == 1) properties.emplace_back(words[2]);
    }
    ++first_vertex_;
    for (const char* name : {"x", "y", "z"}) {
        const auto found = std::find(properties.begin(), properties.end(), name);
        if (vertices_ == 0 || found == properties.end()) {
            throw DataError("this PLY file does not begin with vertices that have x, y and z");
        }
        columns_.push_back(std::to_string(found - properties.begin() + 1));
    }
}

bool MeshFilter::is_vertex(std::string_view line) const {
    if (vertex_words_.empty()) return line_ >= first_vertex_ && line_ - first_vertex_ < vertices_;
    return std::find(vertex_words_.begin(), vertex_words_.end(), first_word(line)) != vertex_words_.end();
}

void MeshFilter::apply(std::string& block) {
    if (columns_.empty()) return;
    std::string filtered;
    for (std::string_view rest = block; !rest.empty(); ++line_) {
        const std::string_view line = take_line(rest);
        filtered.append(is_vertex(line) ? line : "#") += '\n';
    }
    block.swap(filtered);
}

}  // namespace faultline::cli
