#include "input/formats.hpp"

#include "errors.hpp"
#include "input/irap.hpp"
#include "input/irap_format.hpp"
#include "input/las_header.hpp"
#include "input/solver_files.hpp"
#include "input/streams.hpp"
#include "reader/cells.hpp"
#include "reader/encoding.hpp"
#include "reader/numbers.hpp"
#include "text.hpp"

#include <array>
#include <optional>

namespace faultline::cli {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view bytes;
    InputFormat format;
};

constexpr InputFormat tiff{Reader::gdal, "a TIFF raster", ".tif"};
constexpr InputFormat netcdf{Reader::gdal, "a netCDF grid", ".nc"};
constexpr InputFormat surfer{Reader::gdal, "a Surfer grid", ".grd"};
constexpr std::array<Signature, 19> signatures{{
    {gzip_signature, {Reader::gzip, "gzip data", ""}},
    {"LASF", {Reader::las, "a LAS point cloud", ""}},
    {irap::binary_signature, {Reader::irap_binary, "an Irap grid", ""}},
    {"II*\0"sv, tiff},
    {"MM\0*"sv, tiff},
    {"II+\0"sv, tiff},
    {"MM\0+"sv, tiff},
    {"CDF\1", netcdf},
    {"CDF\2", netcdf},
    {"CDF\5", netcdf},
    {"\x89HDF", netcdf},
    {"DSAA", surfer},
    {"DSBB", surfer},
    {"DSRB", surfer},
    {"\x89PNG", {Reader::gdal, "a PNG image", ".png"}},
    {"SQLite format 3", {Reader::gdal, "a GeoPackage", ".gpkg"}},
    {"fgb\3", {Reader::gdal, "a FlatGeobuf layer", ".fgb"}},
    {"PK\3\4", {Reader::gdal, "a workbook or a ZIP archive", ".xlsx"}},
    {"\xD0\xCF\x11\xE0", {Reader::gdal_if_file, "an Excel 97 workbook", ""}},
}};

void refuse_other_compression(std::string_view start) {
    const auto refuse_as = [](const std::string& tool) {
        throw DataError("this is compressed: pipe it in through " + tool + " -dc");
    };
    if (starts_with(start, "BZh") && start.find("1AY&SY") == 4) refuse_as("bzip2");
    if (starts_with(start, "\xFD\x37zXZ")) refuse_as("xz");
    if (starts_with(start, "\x28\xB5\x2F\xFD")) refuse_as("zstd");
}

/// Removes the first line that is no comment, and those before it.
std::string_view take_heading(std::string_view& text) {
    std::string_view line = trim(take_line(text));
    while (!text.empty() && (line.empty() || line.front() == '!')) line = trim(take_line(text));
    return line;
}

void refuse_other_grid(std::string_view text) {
    const Cells words = split(take_heading(text), Delimiter::blanks);
    if (words.empty() || words[0] != "FSASCI") return;
    throw DataError("this is a CPS-3 grid, which is not read: export it as an Irap or ZMAP grid, or as XYZ points");
}

/// Grids in text, whose rows would otherwise pass for those of a table. `text` has no byte-order mark.
std::optional<InputFormat> text_grid(std::string_view text) {
    std::string_view rest = text;
    const std::string_view line = take_heading(rest);
    const Cells words = split(line, Delimiter::blanks);
    if (words.empty()) return std::nullopt;
    if (words.size() == 2 && kind_of(words[1]) == CellKind::number) {
        // "nrows" or "north:" alone may be a note above a table.
        const std::string header = lower_case(text);
        const auto has = [&](std::string_view key) { return header.find(key) != npos; };
        if (is_one_of(words[0], {"ncols"}) || (is_one_of(words[0], {"nrows"}) && (has("xll") || has("cellsize")))) {
            return InputFormat{Reader::gdal, "an ESRI ASCII grid", ".asc"};
        }
        if (words[0] == "north:" && has("south:")) return InputFormat{Reader::gdal, "a GRASS ASCII grid", ".asc"};
    }
    if (const Cells cells = split(line, Delimiter::comma);
        line.front() == '@' && cells.size() > 2 && cells[1] == "GRID") {
        return InputFormat{Reader::gdal, "a ZMAP grid", ".dat"};
    }
    if (text.find("#POINTS") != npos && text.find("#ROWS") != npos && text.find("\n#GRID") != npos) {
        return InputFormat{Reader::gdal, "a GXF grid", ".gxf"};
    }
    return std::nullopt;
}

std::optional<InputFormat> text_layer(std::string_view text) {
    text = trim(text);
    if (starts_with(text, "{")) return InputFormat{Reader::gdal, "JSON", ".geojson"};
    if (starts_with(text, "<?xml") || starts_with(text, "<kml") || starts_with(text, "<VRTDataset") ||
        starts_with(text, "<OGRVRT")) {
        throw DataError(
            "this is XML, which may lead to other files and hosts: convert it with gdal_translate or ogr2ogr");
    }
    std::string_view code = trim(take_line(text));
    for (; code == "999"; code = trim(take_line(text))) take_line(text);  // a comment
    if (code == "0" && trim(take_line(text)) == "SECTION") return InputFormat{Reader::gdal, "a DXF drawing", ".dxf"};
    return std::nullopt;
}

/// The start of a file may end within a character.
std::string narrowed(std::string_view start, Encoding encoding) {
    return to_utf8(start.substr(0, start.size() - start.size() % encoding.unit_bytes), encoding);
}

/// A table may have accents in its names, but much of it is digits.
bool could_be_table(std::string_view bytes) {
    const auto is_control = [](char c) { return is_blank(c) && c != ' ' && c != '\t' && c != '\r' && c != '\n'; };
    if (std::any_of(bytes.begin(), bytes.end(), is_control)) return false;
    const auto digits = static_cast<std::size_t>(std::count_if(bytes.begin(), bytes.end(), is_digit));
    constexpr std::size_t most_bytes_per_digit = 4;  // among random bytes, one in 26 is a digit
    return most_bytes_per_digit * digits >= bytes.size() || std::all_of(bytes.begin(), bytes.end(), is_ascii);
}

}  // namespace

InputFormat identify(std::string_view start, std::string_view extension) {
    if (is_laz(start)) return {Reader::laz, "a LAZ point cloud", ""};
    for (const Signature& signature : signatures) {
        if (!starts_with(start, signature.bytes)) continue;
        InputFormat format = signature.format;
        if (format.extension == ".xlsx" && start.find("opendocument.spreadsheet") != npos) format.extension = ".ods";
        return format;
    }
    refuse_other_compression(start);
    // Bare cells have no signature, and small heights in 16 bits even look like UTF-16.
    if (is_one_of(extension, {".bil", ".bip", ".bsq", ".flt", ".hgt", ".img", ".sdat"})) {
        if (!could_be_table(start)) return {Reader::gdal_if_file, "a binary raster", ""};
    }
    const Encoding encoding = detect_encoding(start);
    const std::string narrow = encoding.unit_bytes > 1 ? narrowed(start, encoding) : std::string(start);
    std::string_view text = narrow;
    consume(text, utf8_byte_order_mark);
    refuse_solver_file(text);
    if (is_irap_text(text)) return {Reader::irap_text, "an Irap grid", ""};
    if (encoding.unit_bytes > 1) return {};
    if (start.find('\0') != npos) return {Reader::gdal_if_file, "binary data", ""};
    if (const auto grid = text_grid(text)) return *grid;
    refuse_other_grid(text);
    return text_layer(text).value_or(InputFormat{});
}

}  // namespace faultline::cli
