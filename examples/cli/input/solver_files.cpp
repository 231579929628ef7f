#include "input/solver_files.hpp"

#include "errors.hpp"
#include "reader/cells.hpp"
#include "reader/numbers.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

/// The lines above the first number, in lower case, without blanks, comments or what is in quotes.
std::string tecplot_keywords(std::string_view text) {
    std::string keywords;
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (is_comment(line)) continue;
        if (!starts_with(line, "\"") && kind_of(line.substr(0, line.find_first_of(", \t"))) == CellKind::number) break;
        bool is_quoted = false;
        for (const char c : line) {
            if (c == '"') is_quoted = !is_quoted;
            if (!is_quoted && !is_blank(c)) keywords += to_lower(c);
        }
    }
    return keywords;
}

bool is_vtk_file(std::string_view text) {
    text = trim(text);
    return is_one_of(text.substr(0, text.find(" Version")), {"# vtk datafile"}) ||
           (starts_with(text, "<") && text.find("<VTKFile") != npos);
}

[[noreturn]] void refuse_for_python(const std::string& format, const std::string& reading) {
    throw DataError("this is " + format + ", which the program does not read. Read it in Python: faultline." +
                    "detect_faults(" + reading + ", \"FIELD\"), as docs/solvers.md shows. Or export its nodes as CSV");
}

}  // namespace

void refuse_solver_file(std::string_view start) {
    if (is_vtk_file(start)) refuse_for_python("a VTK file", "pyvista.read(FILE)");
    const std::string by_meshio = "meshio.read(FILE, \"tecplot\")";
    if (starts_with(start, "#!TDV") || starts_with(start, "#!SZPLT"))
        refuse_for_python("a binary Tecplot file, to be saved as text first", by_meshio);
    const std::string keywords = tecplot_keywords(start);
    const auto has = [&](std::string_view setting) { return keywords.find(setting, keywords.find("zone")) != npos; };
    // The nodes of finite elements are followed by rows of their corners, and in blocks a row is no node.
    if (has("f=fepoint") || has("f=feblock") || has("zonetype=fe")) refuse_for_python("a Tecplot mesh", by_meshio);
    if (has("f=block") || has("datapacking=block"))  // meshio takes no ordered zone
        refuse_for_python("a Tecplot file in blocks", "pyvista.TecplotReader(FILE).read()");
}

}  // namespace faultline::cli
