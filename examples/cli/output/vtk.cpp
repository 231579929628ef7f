#include "output/vtk.hpp"

#include "bytes.hpp"
#include "output/put.hpp"
#include "text.hpp"
#include "utf8.hpp"

#include <numeric>

namespace faultline::cli {
namespace {

using Wholes = std::vector<std::int32_t>;
using Reals = std::vector<double>;
using Texts = std::vector<std::string>;

struct VtkArray {
    std::string name;
    std::variant<Wholes, Reals, Texts> values;
};

/// The cells take the points in turn.
struct PolyData {
    Reals coordinates;
    Wholes ends;  ///< of each cell, among the points
    std::vector<VtkArray> of_cells, of_points;

    [[nodiscard]] std::int32_t points() const { return ends.empty() ? 0 : ends.back(); }
};

void add_attribute(VtkArray& array, const Attribute& attribute) {
    if (const auto* text = std::get_if<std::string>(&attribute)) return std::get<Texts>(array.values).push_back(*text);
    if (const auto* real = std::get_if<double>(&attribute)) return std::get<Reals>(array.values).push_back(*real);
    const auto* flag = std::get_if<bool>(&attribute);
    std::get<Wholes>(array.values).push_back(flag != nullptr ? int(*flag) : std::get<int>(attribute));
}

PolyData poly_data_of(const Layer& layer) {
    PolyData data;
    for (const Field& field : layer.fields) {
        VtkArray& array = data.of_cells.emplace_back();
        array.name = field.name;
        if (std::holds_alternative<double>(field.example)) array.values.emplace<Reals>();
        if (std::holds_alternative<std::string>(field.example)) array.values.emplace<Texts>();
    }
    for_each_line(layer, [&](const Feature& feature, const Polyline& line) {
        for (const Vertex& vertex : line)
            data.coordinates.insert(data.coordinates.end(), {vertex.x, vertex.y, vertex.z});
        data.ends.push_back(data.points() + std::int32_t(line.size()));
        for (std::size_t k = 0; k < layer.fields.size(); ++k) add_attribute(data.of_cells[k], feature.attributes[k]);
    });
    for (const VertexField& profile : layer.profiles) data.of_points.push_back({profile.name, profile.values});
    return data;
}

std::string xml_name(const std::string& name) {
    std::string escaped;
    for (const char c : name) {
        const bool is_special = c == '&' || c == '<' || c == '>' || c == '"';
        escaped += is_special ? "&#" + std::to_string(int(c)) + ';' : std::string(1, c);
    }
    return escaped;
}

void put_xml_array(std::ostream& out, const VtkArray& array, int components = 1) {
    constexpr std::array<const char*, 3> types{"Int32", "Float64", "String"};
    const auto* const texts = std::get_if<Texts>(&array.values);
    const char* const element = texts != nullptr ? "Array" : "DataArray";
    put(out, '<', element, " type=\"", types[array.values.index()], "\" Name=\"", xml_name(array.name),
        "\" NumberOfComponents=\"", components, "\" format=\"ascii\">\n");
    if (texts != nullptr) {
        for (const std::string& text : *texts) {
            for (const char c : text) put(out, int(c), ' ');
            put(out, "0\n");
        }
    } else if (const auto* reals = std::get_if<Reals>(&array.values)) {
        int count = 0;
        for (const double real : *reals)
            put(out, exact_or(real, "nan"), (count = (count + 1) % components) == 0 ? '\n' : ' ');
    } else {
        for (const std::int32_t whole : std::get<Wholes>(array.values)) put(out, whole, '\n');
    }
    put(out, "</", element, ">\n");
}

/// A name is one word, with other bytes spelled as in a URL. A long one is cut, and told apart by its `number`.
std::string legacy_name(const std::string& name, std::size_t number) {
    // VTK stops reading after 255. This leaves room for a character and the number.
    constexpr std::size_t longest = 230;
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string word;
    for (const char c : name) {
        if (word.size() >= longest && starts_character(c)) return word + '_' + exact(number);
        const auto byte = static_cast<unsigned char>(c);
        const bool is_plain = is_ascii(c) && !is_blank(c) && c != '%' && c != '"';
        word += is_plain ? std::string(1, c) : std::string{'%', digits[byte >> 4U], digits[byte & 0xFU]};
    }
    return word;
}

template <class Number>
void put_binary(std::ostream& out, const std::vector<Number>& numbers) {
    std::string bytes;
    for (const Number number : numbers) append_big_endian(bytes, number);
    put(out, bytes, '\n');
}

/// Each follows its length. The two highest bits of that say that it takes one byte, which suits our short words.
void put_binary(std::ostream& out, const Texts& texts) {
    constexpr std::size_t one_byte = 0xC0, longest = 0x3F;
    for (const std::string& text : texts)
        put(out, char(one_byte | (std::min)(text.size(), longest)), text.substr(0, longest));
    put(out, '\n');
}

void put_legacy_arrays(std::ostream& out, const char* owner, std::size_t count, const std::vector<VtkArray>& arrays) {
    constexpr std::array<const char*, 3> types{"int", "double", "string"};
    if (arrays.empty() || count == 0) return;
    put(out, owner, ' ', count, "\nFIELD FieldData ", arrays.size(), '\n');
    std::size_t number = 0;
    for (const VtkArray& array : arrays) {
        put(out, legacy_name(array.name, ++number), " 1 ", count, ' ', types[array.values.index()], '\n');
        std::visit([&](const auto& values) { put_binary(out, values); }, array.values);
    }
}

}  // namespace

void write_vtk_xml(std::ostream& out, const Layer& layer) {
    PolyData data = poly_data_of(layer);
    const char* const cells = layer.geometry == Geometry::point ? "Verts" : "Lines";
    put(out, "<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" version=\"0.1\" byte_order=\"LittleEndian\">\n",
        "<PolyData>\n<Piece NumberOfPoints=\"", data.points(), "\" NumberOf", cells, "=\"", data.ends.size(),
        "\">\n<PointData>\n");
    for (const VtkArray& array : data.of_points) put_xml_array(out, array);
    put(out, "</PointData>\n<CellData>\n");
    for (const VtkArray& array : data.of_cells) put_xml_array(out, array);
    put(out, "</CellData>\n<Points>\n");
    put_xml_array(out, {"Points", std::move(data.coordinates)}, 3);
    put(out, "</Points>\n<", cells, ">\n");
    Wholes in_turn(std::size_t(data.points()));
    std::iota(in_turn.begin(), in_turn.end(), 0);
    put_xml_array(out, {"connectivity", std::move(in_turn)});
    put_xml_array(out, {"offsets", data.ends});
    put(out, "</", cells, ">\n</Piece>\n</PolyData>\n</VTKFile>\n");
}

void write_vtk_legacy(std::ostream& out, const Layer& layer) {
    const PolyData data = poly_data_of(layer);
    put(out, "# vtk DataFile Version 3.0\n", layer.name, "\nBINARY\nDATASET POLYDATA\nPOINTS ", data.points(),
        " double\n");
    put_binary(out, data.coordinates);
    Wholes cells;
    std::int32_t point = 0;
    for (const std::int32_t end : data.ends) {
        cells.push_back(end - point);
        while (point < end) cells.push_back(point++);
    }
    if (!cells.empty()) {
        put(out, layer.geometry == Geometry::point ? "VERTICES " : "LINES ", data.ends.size(), ' ', cells.size(), '\n');
        put_binary(out, cells);
    }
    put_legacy_arrays(out, "CELL_DATA", data.ends.size(), data.of_cells);
    put_legacy_arrays(out, "POINT_DATA", std::size_t(data.points()), data.of_points);
}

}  // namespace faultline::cli
