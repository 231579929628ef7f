#include "input/las_crs.hpp"

#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "input/little_endian.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

// The last three are also the numbers of the tags that hold the same in a TIFF.
constexpr std::uint64_t wkt_record = 2112;
constexpr std::uint64_t keys_record = 34735;
constexpr std::uint64_t doubles_record = 34736;
constexpr std::uint64_t text_record = 34737;

/// A TIFF of one cell that carries the keys, so that GDAL interprets them, own projections and units included.
std::string tiff_with_keys(ProjectionRecords& records) {
    struct Tag {
        std::uint64_t number;
        std::uint64_t type;
        std::size_t item_bytes;
        std::string content;
    };
    static constexpr std::uint64_t text_type = 2, short_type = 3, double_type = 12;
    const auto shorts = [](std::uint64_t number, std::string content) {
        return Tag{number, short_type, sizeof(std::uint16_t), std::move(content)};
    };
    const auto one_short = [&](std::uint64_t number, char value) { return shorts(number, {value, '\0'}); };
    const auto doubles = [](std::uint64_t number, std::string content) {
        return Tag{number, double_type, sizeof(double), std::move(content)};
    };
    std::string text = records[text_record];
    std::replace(text.begin(), text.end(), '\0', '|');
    std::string unit_cell;
    constexpr std::uint64_t bits_of_two = 0x4000000000000000;  // any size of cell will do
    for (int axis = 0; axis < 3; ++axis) append_unsigned(unit_cell, bits_of_two, sizeof(double));
    std::vector<Tag> tags{one_short(256, 1),                                      // width
                          one_short(257, 1),                                      // height
                          one_short(258, 8),                                      // bits in a cell
                          one_short(262, 1),                                      // grey
                          one_short(273, 1),                                      // where the cell is: any byte will do
                          one_short(279, 1),                                      // its length
                          doubles(33550, unit_cell),                              // the size of a cell
                          doubles(33922, std::string(6 * sizeof(double), '\0')),  // a tie point
                          shorts(keys_record, records[keys_record])};
    if (!records[doubles_record].empty()) tags.push_back(doubles(doubles_record, records[doubles_record]));
    if (!text.empty()) tags.push_back({text_record, text_type, 1, text + '\0'});

    constexpr std::size_t header_bytes = 8;
    constexpr std::size_t entry_bytes = 12;
    constexpr std::size_t inline_bytes = 4;  // content up to this size stands in its entry
    std::string file("II*\0", 4);
    append_unsigned(file, header_bytes, 4);
    append_unsigned(file, tags.size(), 2);
    const std::size_t heap_start = file.size() + tags.size() * entry_bytes + 4;
    std::string heap;
    for (const Tag& tag : tags) {
        append_unsigned(file, tag.number, 2);
        append_unsigned(file, tag.type, 2);
        append_unsigned(file, tag.content.size() / tag.item_bytes, 4);
        if (tag.content.size() <= inline_bytes) {
            file.append(tag.content).append(inline_bytes - tag.content.size(), '\0');
        } else {
            append_unsigned(file, heap_start + heap.size(), 4);
            heap += tag.content;
        }
    }
    append_unsigned(file, 0, 4);  // no further directory
    return file + heap;
}

Crs crs_by_code(std::string_view keys) {
    constexpr std::size_t key_bytes = 8;  // its number, where its value is, a count, and the value
    constexpr std::uint64_t model_key = 1024;
    constexpr std::uint64_t geographic_key = 2048;
    constexpr std::uint64_t projected_key = 3072;
    constexpr std::uint64_t geographic_model = 2;
    constexpr std::uint64_t user_defined = 32767;
    std::map<std::uint64_t, std::uint64_t> values;
    for (std::size_t at = key_bytes; at + key_bytes <= keys.size(); at += key_bytes) {
        if (unsigned_at(keys, at + 2, 2) == 0) values[unsigned_at(keys, at, 2)] = unsigned_at(keys, at + 6, 2);
    }
    const bool geographic = values[model_key] == geographic_model;
    const std::uint64_t code = values[geographic ? geographic_key : projected_key];
    if (code == 0 || code >= user_defined) return {};
    return {geographic ? Crs::Kind::geographic : Crs::Kind::projected, "EPSG:" + std::to_string(code), "", ""};
}

}  // namespace

Crs crs_of_las(ProjectionRecords records) {
    if (records.empty()) return {};
    const Gdal* const gdal = find_gdal();
    const std::string wkt(trim(records[wkt_record]));
    if (gdal == nullptr) {
        if (starts_with(wkt, "GEOG")) return {Crs::Kind::geographic, "", "", "longitude and latitude"};
        return crs_by_code(records[keys_record]);
    }
    if (Crs crs = gdal->crs_from_wkt(wkt); crs.kind != Crs::Kind::unknown) return crs;
    try {
        const CellSink ignore_cells = [](const Samples&, std::size_t, std::size_t) {};
        Crs crs = gdal->open_bytes(tiff_with_keys(records), ".tif")->read_band(0, 1, ignore_cells).crs;
        if (crs.kind != Crs::Kind::unknown) return crs;
    } catch (const DataError&) {
        // GDAL rejects all the keys for one that is malformed, and the code may still be good.
    }
    return gdal->crs_named(crs_by_code(records[keys_record]).name);
}

}  // namespace faultline::cli
