#include "input/las_crs.hpp"

#include "bytes.hpp"
#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "input/systems.hpp"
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

/// The keys whose value is a number in the directory itself.
class GeoKeys {
public:
    explicit GeoKeys(std::string_view keys) {
        constexpr std::size_t key_bytes = 8;  // its number, where its value is, a count, and the value
        for (std::size_t at = key_bytes; at + key_bytes <= keys.size(); at += key_bytes) {
            if (unsigned_at(keys, at + 2, 2) == 0) values_[unsigned_at(keys, at, 2)] = unsigned_at(keys, at + 6, 2);
        }
    }

    [[nodiscard]] Crs by_code() const {
        constexpr std::uint64_t geographic_model = 2, user_defined = 32767;
        const bool geographic = value_of(model_key) == geographic_model;
        const std::uint64_t code = value_of(geographic ? geographic_key : projected_key);
        if (code == 0 || code >= user_defined) return {};
        return {geographic ? Crs::Kind::geographic : Crs::Kind::projected, "EPSG:" + std::to_string(code), "", ""};
    }

    /// In metres; 0 if the keys give none.
    [[nodiscard]] double unit() const { return metres_by(unit_key); }
    [[nodiscard]] double vertical_unit() const { return metres_by(vertical_unit_key); }

private:
    static constexpr std::uint64_t model_key = 1024, geographic_key = 2048, projected_key = 3072, unit_key = 3076,
                                   vertical_unit_key = 4099;

    [[nodiscard]] std::uint64_t value_of(std::uint64_t key) const {
        const auto found = values_.find(key);
        return found == values_.end() ? 0 : found->second;
    }

    [[nodiscard]] double metres_by(std::uint64_t key) const {
        constexpr std::uint64_t metre_code = 9001, foot_code = 9002, us_survey_foot_code = 9003;  // of EPSG
        const std::uint64_t code = value_of(key);
        return code == metre_code ? 1 : code == foot_code ? foot : code == us_survey_foot_code ? us_survey_foot : 0;
    }

    std::map<std::uint64_t, std::uint64_t> values_;
};

/// The code alone, unless the keys give a unit that it may not have.
Crs crs_by_code(const GeoKeys& keys) {
    Crs crs = keys.by_code();
    if (const Gdal* const gdal = find_gdal()) crs = gdal->crs_named(crs.name);
    const bool fits = keys.unit() == 0 || is_same_unit(keys.unit(), crs.unit > 0 ? crs.unit : 1);
    return fits || crs.kind == Crs::Kind::geographic ? crs : Crs();
}

Crs crs_by_keys(ProjectionRecords& records, Names& warnings) {
    if (records[keys_record].empty()) return {};
    const GeoKeys keys(records[keys_record]);
    const Gdal* const gdal = find_gdal();
    Crs crs;
    try {
        if (gdal != nullptr) {
            const CellSink ignore_cells = [](const Samples&, std::size_t, std::size_t) {};
            const TableNotes notes = gdal->open_bytes(tiff_with_keys(records), ".tif")->read_band(0, 1, ignore_cells);
            crs = notes.crs;
            warnings = notes.warnings;
        }
    } catch (const DataError&) {
        // GDAL rejects all the keys for one that is malformed, and the code may still be good.
    }
    if (crs.kind == Crs::Kind::unknown) crs = crs_by_code(keys);
    if (crs.kind == Crs::Kind::unknown) crs.unit = keys.unit();

    // Lidar often has heights in feet under the code of a system in metres, and GDAL then heeds only the code.
    const double unit = keys.vertical_unit();
    if (unit == 0 || is_about_same_unit(unit, crs.heights.unit)) return crs;
    if (gdal != nullptr && !crs.heights.title.empty()) crs.heights = gdal->in_unit(crs.heights, unit);
    crs.heights.unit = unit;
    return crs;
}

Crs crs_by_wkt(const std::string& wkt) {
    if (const Gdal* const gdal = find_gdal()) return gdal->crs_from_wkt(wkt);
    return starts_with(wkt, "GEOG") ? bare_degrees() : Crs();
}

}  // namespace

void set_las_system(Table& table, ProjectionRecords records, SystemRecord official) {
    if (records.empty()) return;
    Names about_keys;
    Crs& crs = table.crs = crs_by_keys(records, about_keys);
    Crs other = crs_by_wkt(std::string(trim(records[wkt_record])));
    const bool by_wkt =
        other.kind != Crs::Kind::unknown && (official == SystemRecord::wkt || crs.kind == Crs::Kind::unknown);
    if (by_wkt) {
        std::swap(crs, other);
    } else {
        table.warnings.insert(table.warnings.end(), about_keys.begin(), about_keys.end());
    }
    if (crs.kind == Crs::Kind::unknown) {
        table.warnings.emplace_back("the file's reference system could not be made out: name it with --crs");
    } else if (!systems_agree(crs, other, table.samples.front())) {
        table.warnings.push_back("the file's WKT and its GeoTIFF keys differ: took " + describe(crs) + " from the " +
                                 (by_wkt ? "WKT" : "keys") + ", as the header says, and not " + describe(other));
    } else {
        crs = combined(crs, other);
    }
}

}  // namespace faultline::cli
