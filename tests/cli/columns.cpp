#include "reading.hpp"

namespace cli_test {

TEST_CASE("columns: usual names are found in any case and order") {
    const std::string text = GENERATE(
        as<std::string>{},  //
        "DEPTH,Northing,Easting\n3,2,1\n", "lat;lon;value\n2;1;3\n", ",X_UTME,Y_UTMN,Z_TVDSS,Seg\n0,1,2,3,4\n",
        "id,PointY,PointX,porosity\n7,2,1,3\n", "x_error,x,y,z,z_error\n0,1,2,3,0\n",
        "N (m),E (m),Elevation [m],quality\n2,1,3,9\n", "Y (m)  X (m)  Z (m)\n2 1 3\n", "# y x z\n2,1,3\n",
        "y,x,z\nm,m,m\n2,1,3\n", "Position,,Result\ny,x,z\n2,1,3\n", "# 1: Y\n# 2: X\n# 3: Inline\n# 4: Z\n2 1 9 3\n",
        "#Field: 1 x\n#Field: 2 y\n#Field: 3 row\n#Field: 4 z meters\n1 2 9 3\n", "height,u,v\n3,1,2\n",
        "X1,X2,X3\n1,2,3\n", "x1,x2,f\n1,2,3\n", "y,x,z,note\n2,1,3\n", "Well-7 1 2 3\n");
    CAPTURE(text);
    CHECK(numbers_in(text) == Numbers{1, 2, 3});
}

TEST_CASE("columns: a choice that is not clear is refused with a list") {
    const std::string text = GENERATE(as<std::string>{},  //
                                      "1 2 3 4\n", "x,y,porosity,permeability\n1,2,3,4\n", "x,y,z,value\n1,2,3,4\n",
                                      "x,y,lon,lat,z\n1,2,3,4,5\n", "id,x,y\n1,2,3\n", "y,a,b\n1,2,3\n",
                                      "x,y,2019,2020\n1,2,3,4\n", "x y z\n1 1 2 3\n");
    CAPTURE(text);
    CHECK_THAT(refusal_of(text), ContainsSubstring("--columns") && ContainsSubstring("\n  column 3"));
}

TEST_CASE("columns: the user picks by name or by number") {
    const std::string text = "a,B,c,2020\nm,m,m,m\n4,3,2,1\n";
    CHECK(numbers_in(text, with_columns({"4", "3", "2"})) == Numbers{1, 2, 3});
    CHECK(numbers_in(text, with_columns({"2020", "C", "b"})) == Numbers{1, 2, 3});
    CHECK_THAT(refusal_of(text, with_columns({"a", "b", "depth"})),
               ContainsSubstring("no column \"depth\"") && ContainsSubstring("column 2 (B), such as \"3\""));
    CHECK_THAT(refusal_of(text, with_columns({"1", "2", "5"})), ContainsSubstring("no column \"5\""));
    CHECK_THAT(refusal_of(text, with_columns({"1", "a", "2"})), ContainsSubstring("twice"));
    CHECK_THAT(refusal_of("x,y,z,z\n1,2,3,4\n", with_columns({"x", "y", "z"})), ContainsSubstring("several"));
}

TEST_CASE("columns: a header that does not line up is doubted aloud if it puts y first") {
    const Table table = table_of("Lat Lon Sea floor depth\n52 4 3\n");
    REQUIRE(table.warnings.size() == 1);
    CHECK_THAT(table.warnings[0], ContainsSubstring("line 1") && ContainsSubstring("--columns"));
    CHECK(table_of("Lon Lat Sea floor depth\n4 52 3\n").warnings.empty());
}

TEST_CASE("columns: an empty column of values is not replaced by another") {
    CHECK_THAT(refusal_of("x,y,z,quality\n1,2,,9\n3,4,,9\n"), ContainsSubstring("no row has values"));
}

}  // namespace cli_test
