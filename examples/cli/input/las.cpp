#include "input/las.hpp"

#include "errors.hpp"
#include "input/las_crs.hpp"
#include "input/las_header.hpp"
#include "input/little_endian.hpp"
#include "text.hpp"

#include <bitset>

namespace faultline::cli {
namespace {

constexpr std::size_t height_column = 2, intensity_column = 3;
constexpr std::size_t low_noise_class = 7, high_noise_class = 18;

/// The size of the field in which a record gives its length: short before the points, and long after them.
enum class LengthField : std::size_t { ordinary = 2, extended = 8 };

void read_records(LasCursor& cursor, std::uint64_t count, LengthField field, ProjectionRecords& projection) {
    constexpr std::size_t user_offset = 2;
    constexpr std::size_t number_offset = 18;
    constexpr std::size_t length_offset = 20;
    constexpr std::size_t description_bytes = 32;
    constexpr std::uint64_t longest_projection = 1U << 20U;  // a definition takes a few thousand bytes
    const auto length_bytes = static_cast<std::size_t>(field);
    for (; count > 0; --count) {
        const std::string_view head = cursor.take(length_offset + length_bytes + description_bytes);
        const std::uint64_t number = unsigned_at(head, number_offset, 2);
        const std::uint64_t length = unsigned_at(head, length_offset, length_bytes);
        if (starts_with(head.substr(user_offset), "LASF_Projection") && length <= longest_projection) {
            projection[number] = cursor.take(static_cast<std::size_t>(length));
        } else {
            cursor.skip_to(cursor.position() + length);
        }
    }
}

double value_of(std::string_view point, std::size_t column, const LasHeader& header) {
    const std::size_t offset = column * sizeof(std::int32_t);
    if (column == intensity_column) return static_cast<double>(unsigned_at(point, offset, 2));
    const auto stored = static_cast<std::int32_t>(unsigned_at(point, offset, sizeof(std::int32_t)));
    return stored * header.scale[column] + header.offset[column];
}

using Classes = std::bitset<ReadOptions::class_count>;

/// Returns the classes that there are.
Classes read_points(LasCursor& cursor, const LasHeader& header, const ReadOptions& options, Table& table) {
    Classes wanted;
    for (const std::size_t number : options.classes) wanted.set(number);
    if (wanted.none()) wanted.set().reset(low_noise_class).reset(high_noise_class);
    Classes present;
    Samples samples;
    Further further;
    const std::uint64_t block = options.block_bytes / header.point_bytes + 1;
    const Columns& columns = table.layout.columns;
    for (std::uint64_t left = header.points; left > 0; left -= (std::min)(left, block)) {
        std::string_view points = cursor.take(static_cast<std::size_t>((std::min)(left, block)) * header.point_bytes);
        for (; !points.empty(); points.remove_prefix(header.point_bytes)) {
            if ((unsigned_at(points, LasHeader::flags_byte, 1) & header.withheld_mask) != 0) {  // which means deleted
                ++table.skipped.withheld;
                continue;
            }
            const auto number = static_cast<std::size_t>(unsigned_at(points, header.class_byte, 1) & header.class_mask);
            present.set(number);
            if (wanted[number]) {
                samples.push_back({value_of(points, columns[0], header), value_of(points, columns[1], header),
                                   value_of(points, columns[2], header)});
                for (std::size_t k = second_field; k < columns.size(); ++k)
                    further.push_back(value_of(points, columns[k], header));
            } else {
                ++(options.classes.empty() ? table.skipped.noise : table.skipped.unselected);
            }
        }
        table.samples.append(samples);
        table.further.append(further);
        samples.clear();
        further.clear();
    }
    return present;
}

void check_classes(const Classes& present, const ReadOptions& options, Table& table) {
    if (present.none()) throw DataError("there are no samples: the LAS header counts no points, or all are withheld");
    std::string list;
    for (std::size_t number = 0; number < present.size(); ++number) {
        if (present[number]) list += (list.empty() ? "" : ", ") + std::to_string(number);
    }
    if (table.samples.empty() && options.classes.empty())
        throw NothingLeft("there are no samples: all points are classed as noise, which only --class " + list +
                          " reads");
    if (table.samples.empty())
        throw NothingLeft("there are no samples: --class names none of the file's, which are " + list);
    for (const std::size_t number : options.classes) {
        if (!present[number]) table.warn_unmatched("no point is of class " + std::to_string(number));
    }
}

}  // namespace

Table read_las(std::istream& in, const ReadOptions& options) {
    LasCursor cursor(in);
    const LasHeader header = read_las_header(cursor);
    Table table{{}, Spool<Sample>(options.scratch), Spool<double>(options.scratch)};
    table.layout.names = {"x", "y", "z", "intensity"};
    const Catalogue catalogue{
        table.layout.names, Names(table.layout.names.size()), {0, 1, 2, intensity_column}, Coordinates::first_two, {}};
    table.layout.columns = choose_columns(catalogue, options.columns).columns;

    ProjectionRecords projection;
    read_records(cursor, header.records, LengthField::ordinary, projection);
    cursor.skip_to(header.points_start);
    check_classes(read_points(cursor, header, options, table), options, table);
    if (header.extended_records > 0) {
        cursor.skip_to(header.extended_start);
        read_records(cursor, header.extended_records, LengthField::extended, projection);
    }
    if (!header.has_waveforms && cursor.has_left(header.point_bytes)) {
        table.warnings.push_back("the file goes on after the " + count_of(header.points, "point") +
                                 " that its header counts; the rest was not read");
    }
    set_las_system(table, projection, header.system_record);
    if (table.layout.columns[2] != height_column) table.crs.heights = {};
    return table;
}

}  // namespace faultline::cli
