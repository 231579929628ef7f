// VTK as an output, and the files of solvers as an input.
#include "output/vtk.hpp"

#include "running.hpp"

namespace cli_test {
namespace {

Layer two_lines() {
    return {"faults",
            Geometry::line,
            {{"fault", 0}, {"kind", std::string()}, {"a <b", 0.0}},
            {{{1, std::string("ab"), 2.0}, {{1, 2}, {3, 4}}, ""},
             {{2, std::string("c"), double(NAN)}, {{5, 6}, {7, 8}, {9, 1}}, ""}},
            {{"jump", {1, 2, 3, 4, 5}}}};
}

}  // namespace

TEST_CASE("vtk: XML has a cell for each line, with its attributes and profiles") {
    std::ostringstream out;
    write_vtk_xml(out, two_lines());
    const auto has_array = [](const std::string& name, const std::string& values, const char* components = "1") {
        return ContainsSubstring("Name=\"" + name + "\" NumberOfComponents=\"" + components + "\" format=\"ascii\">\n" +
                                 values + "\n</");
    };
    CHECK_THAT(out.str(), ContainsSubstring(R"(NumberOfPoints="5" NumberOfLines="2")"));
    CHECK_THAT(out.str(), has_array("Points", "1 2 0\n3 4 0\n5 6 0\n7 8 0\n9 1 0", "3"));
    CHECK_THAT(out.str(), has_array("connectivity", "0\n1\n2\n3\n4") && has_array("offsets", "2\n5"));
    CHECK_THAT(out.str(), has_array("kind", "97 98 0\n99 0") && has_array("a &#60;b", "2\nnan"));
    CHECK_THAT(out.str(), has_array("jump", "1\n2\n3\n4\n5"));
}

TEST_CASE("vtk: the legacy format has the same, big-endian") {
    using namespace std::string_literals;
    std::ostringstream out;
    write_vtk_legacy(out, two_lines());
    const auto has = [text = out.str()](const std::string& bytes) { return text.find(bytes) != std::string::npos; };
    std::string cells;
    for (const int word : {2, 0, 1, 3, 2, 3, 4}) cells += "\0\0\0"s + char(word);
    CHECK(has("BINARY\nDATASET POLYDATA\nPOINTS 5 double\n\x3F\xF0\0\0\0\0\0\0\x40\0"s));
    CHECK(has("\nLINES 2 7\n" + cells + "\nCELL_DATA 2\nFIELD FieldData 3\nfault 1 2 int\n"));
    CHECK(has("\nkind 1 2 string\n\xC2"s + "ab\xC1" + "c\na%20<b 1 2 double\n"));
    CHECK(has("\nPOINT_DATA 5\nFIELD FieldData 1\njump 1 5 double\n"));
}

TEST_CASE("vtk: the legacy format cuts a long name between characters, and numbers it") {
    Layer layer = two_lines();
    layer.fields.back().name = repeated("\xD0\xB6", 50);
    std::ostringstream out;
    write_vtk_legacy(out, layer);
    CHECK(out.str().find('\n' + repeated("%D0%B6", 39) + "_3 1 2 double\n") != npos);
}

TEST_CASE("vtk: the program gives a fault the jump at each vertex") {
    const Folder folder;
    run_with({"-", "-o", folder.path("a.vtp"), "-o", folder.path("a.csv")}, stepped_survey(2));
    const std::string text = folder.read("a.vtp");
    std::istringstream values(text.substr(text.find('\n', text.find("Name=\"jump\""))));
    std::size_t count = 0;
    for (double jump = 0; values >> jump; ++count) CHECK(std::abs(jump - 2) < 0.01);
    CHECK(count == samples_in(folder, "a.csv", "f_left").size());
}

TEST_CASE("solver files: a mesh is refused with the way to read it in Python") {
    const std::string header =
        GENERATE(as<std::string>{}, "<?xml version=\"1.0\"?>\n<!-- a step -->\n<VTKFile type=\"UnstructuredGrid\">\n",
                 std::string("<VTKFile>\n_\0\0\0", 14), "# vtk DataFile Version 3.0\nflow\nASCII\n", "#!TDV112",
                 "Variables=\"X\",\"Y\",\"P\"\nZone N= 3, E= 1, F=FEPOINT, ET=TRIANGLE\n",
                 "VARIABLES = \"X\"\n\"Y\"\n\"P\"\nZONE I=3,\n DATAPACKING = BLOCK\n");
    CAPTURE(header);
    CHECK_THAT(refusal_of(header + "1 2 3\n4 5 6\n"),
               ContainsSubstring("in Python") && ContainsSubstring("solvers.md"));
}

TEST_CASE("solver files: an ordered zone of points is a table") {
    CHECK(numbers_in("TITLE=\"zone f=block\"\nVARIABLES=X,Y,P\nZONE I=2, J=1, F=POINT\n1 2 3\n4 5 6\n") ==
          Numbers{1, 2, 3, 4, 5, 6});
}

}  // namespace cli_test
