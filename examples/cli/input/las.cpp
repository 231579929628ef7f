#include "input/las.hpp"

#include "bytes.hpp"
#include "errors.hpp"
#include "input/las_crs.hpp"
#include "input/las_header.hpp"
#include "input/laszip.hpp"
#include "input/laz_checks.hpp"
#include "text.hpp"

#include <bitset>

namespace faultline::cli {
namespace {

constexpr std::size_t height_column = 2, intensity_column = 3;
constexpr std::size_t low_noise_class = 7, high_noise_class = 18;

/// The size of the field in which a record gives its length: short before the points, and long after them.
enum class LengthField : std::size_t { ordinary = 2, extended = 8 };

/// The records of variable length that matter.
struct LasRecords {
    ProjectionRecords projection;
    std::string compression;  ///< how LASzip has packed the points
};

void read_records(LasCursor& cursor, std::uint64_t count, LengthField field, LasRecords& records) {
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
            records.projection[number] = cursor.take(static_cast<std::size_t>(length));
        } else if (starts_with(head.substr(user_offset), "laszip encoded") && field == LengthField::ordinary) {
            records.compression = cursor.take(static_cast<std::size_t>(length));
        } else {
            cursor.skip_to(cursor.position() + length);
        }
    }
}

double value_of(const LasPoint& point, std::size_t column, const LasHeader& header) {
    return column == intensity_column ? point.intensity
                                      : point.stored[column] * header.scale[column] + header.offset[column];
}

LasPoint unpacked(std::string_view bytes, const LasHeader& header) {
    constexpr std::size_t size = sizeof(std::int32_t);
    const auto stored = [&](std::size_t axis) { return std::int32_t(unsigned_at(bytes, axis * size, size)); };
    return {{stored(0), stored(1), stored(2)},
            std::uint16_t(unsigned_at(bytes, intensity_column * size, 2)),
            std::uint8_t(unsigned_at(bytes, header.class_byte, 1) & header.class_mask),
            (unsigned_at(bytes, LasHeader::flags_byte, 1) & header.withheld_mask) != 0};
}

using Classes = std::bitset<ReadOptions::class_count>;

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

/// Makes a table of the points of the wanted classes.
class Cloud {
public:
    Cloud(const LasHeader& header, const ReadOptions& options)
        : header_(header),
          options_(options),
          table_{{}, Spool<Sample>(options.scratch), Spool<double>(options.scratch)} {
        const Names& names = table_.layout.names = {"x", "y", "z", "intensity"};
        const Catalogue catalogue{names, Names(names.size()), {0, 1, 2, intensity_column}, Coordinates::first_two, {}};
        table_.layout.columns = choose_columns(catalogue, options.columns).columns;
        for (const std::size_t number : options.classes) wanted_.set(number);
        if (wanted_.none()) wanted_.set().reset(low_noise_class).reset(high_noise_class);
    }

    void add(const LasPoint& point) {
        if (point.is_withheld) {
            ++table_.skipped.withheld;
            return;
        }
        present_.set(point.classification);
        if (!wanted_[point.classification]) {
            ++(options_.classes.empty() ? table_.skipped.noise : table_.skipped.unselected);
            return;
        }
        const Columns& columns = table_.layout.columns;
        const auto value = [&](std::size_t k) { return value_of(point, columns[k], header_); };
        samples_.push_back({value(0), value(1), value(first_field)});
        for (std::size_t k = second_field; k < columns.size(); ++k) further_.push_back(value(k));
        if (samples_.size() * sizeof(Sample) >= options_.block_bytes) pass_on();
    }

    /// `cursor` is before any records that follow the points.
    Table finish(LasCursor& cursor, LasRecords& records) && {
        pass_on();
        check_classes(present_, options_, table_);
        if (header_.extended_records > 0) {
            cursor.skip_to(header_.extended_start);
            read_records(cursor, header_.extended_records, LengthField::extended, records);
        }
        set_las_system(table_, records.projection, header_.system_record);
        if (table_.layout.columns[first_field] != height_column) table_.crs.heights = {};
        return std::move(table_);
    }

private:
    void pass_on() {
        table_.samples.append(samples_);
        table_.further.append(further_);
        samples_.clear();
        further_.clear();
    }

    const LasHeader& header_;
    const ReadOptions& options_;
    Table table_;
    Classes wanted_, present_;
    Samples samples_;
    Further further_;
};

/// Leaves the cursor at the points.
LasRecords records_before_points(LasCursor& cursor, const LasHeader& header) {
    LasRecords records;
    read_records(cursor, header.records, LengthField::ordinary, records);
    cursor.skip_to(header.points_start);
    return records;
}

bool is_within_bounds(const LasPoint& point, const LasHeader& header) {
    for (std::size_t axis = 0; axis < point.stored.size(); ++axis) {
        const double value = value_of(point, axis, header), slack = std::abs(header.scale[axis]);
        if (value < header.least[axis] - slack || value > header.greatest[axis] + slack) return false;
    }
    return true;
}

}  // namespace

Table read_las(std::istream& in, const ReadOptions& options) {
    LasCursor cursor(in);
    const LasHeader header = read_las_header(cursor);
    Cloud cloud(header, options);
    LasRecords records = records_before_points(cursor, header);
    const std::uint64_t block = options.block_bytes / header.point_bytes + 1;
    for (std::uint64_t left = header.points; left > 0; left -= (std::min)(left, block)) {
        std::string_view points = cursor.take(static_cast<std::size_t>((std::min)(left, block)) * header.point_bytes);
        for (; !points.empty(); points.remove_prefix(header.point_bytes)) cloud.add(unpacked(points, header));
    }
    Table table = std::move(cloud).finish(cursor, records);
    if (!header.has_waveforms && cursor.has_left(header.point_bytes)) {
        table.warnings.push_back("the file goes on after the " + count_of(header.points, "point") +
                                 " that its header counts; the rest was not read");
    }
    return table;
}

/// LAZ has no checksum, and one wrong bit garbles the rest of a chunk. LASzip checks the length of each chunk but the
/// last, and in formats 6 to 10 not even that tells, so the bounds in the header serve too.
Table read_laz(std::istream& file, const ReadOptions& options) {
    LasCursor cursor(file);
    const LasHeader header = read_las_header(cursor);
    Cloud cloud(header, options);
    LasRecords records = records_before_points(cursor, header);
    const std::optional<std::uint64_t> end = checked_end_of_points(file, header, records.compression);

    constexpr std::uint64_t between_reports = 1U << 16U;  // points: some hundredths of a second
    std::uint64_t done = 0, outside = 0;
    decompress_points(file, header, [&](const LasPoint& point) {
        cloud.add(point);
        outside += is_within_bounds(point, header) ? 0 : 1;
        if (++done % between_reports == 0 && options.progress) options.progress(double(done) / double(header.points));
    });
    if (done > 0 && end && std::uint64_t(file.tellg()) != *end)
        throw DataError("the LAZ file is damaged: its points do not end where it says, or it miscounts them");

    file.clear();
    file.seekg(std::streamoff(cursor.position()));
    Table table = std::move(cloud).finish(cursor, records);
    if (outside > 0 && header.least != header.greatest) {
        table.warnings.push_back("the LAZ file may be damaged: it has " + count_of(outside, "point") +
                                 " beyond the bounds in its header");
    }
    return table;
}

}  // namespace faultline::cli
