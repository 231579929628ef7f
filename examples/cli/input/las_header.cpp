#include "input/las_header.hpp"

#include "bytes.hpp"
#include "errors.hpp"
#include "text.hpp"

#include <algorithm>
#include <cmath>

namespace faultline::cli {
namespace {

/// Where a field is in the header.
struct Place {
    std::size_t offset;
    std::size_t size;
};

namespace field {
constexpr Place global_encoding{6, 2};
constexpr Place major_version{24, 1};
constexpr Place minor_version{25, 1};
constexpr Place header_size{94, 2};
constexpr Place points_start{96, 4};
constexpr Place records{100, 4};
constexpr Place point_format{104, 1};
constexpr Place point_bytes{105, 2};
constexpr Place legacy_points{107, 4};
constexpr std::size_t scales = 131;
constexpr std::size_t offsets = 155;
constexpr std::size_t bounds = 179;       // for each axis the greatest, and then the least
constexpr Place waveforms_start{227, 8};  // from 1.3
constexpr Place extended_start{235, 8};   // from 1.4, as are the rest
constexpr Place extended_records{243, 4};
constexpr Place points{247, 8};
}  // namespace field

constexpr std::size_t oldest_header_bytes = 227;
constexpr std::uint64_t latest_minor_version = 5;
constexpr std::uint64_t compression_bits = 0xC0;  // in the number of the format

/// The least size of a point, by its format.
constexpr std::array<std::size_t, 11> least_point_bytes{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

void locate_class(LasHeader& header, std::uint64_t format, std::uint64_t minor_version) {
    constexpr std::uint64_t first_wide_format = 6;  // in which the class has a byte to itself
    const bool wide = format >= first_wide_format;
    header.class_byte = LasHeader::flags_byte + (wide ? 1 : 0);
    header.class_mask = wide || minor_version == 0 ? 0xFF : 0x1F;  // 1.0 has no flags
    header.withheld_mask = wide ? 0x04 : minor_version == 0 ? 0 : 0x80;
}

}  // namespace

std::string_view LasCursor::take(std::size_t size) {
    if (!has_left(size)) throw DataError("the LAS file is cut off after " + std::to_string(position_) + " bytes");
    return bytes_;
}

bool LasCursor::has_left(std::size_t size) {
    bytes_.resize(size);
    const std::size_t count = source_(bytes_.data(), size);
    position_ += count;
    return count == size;
}

void LasCursor::skip_to(std::uint64_t position) {
    constexpr std::uint64_t step = 1U << 16U;
    if (position < position_) throw DataError("the LAS file is damaged: its parts overlap");
    while (position_ < position) take(static_cast<std::size_t>((std::min)(position - position_, step)));
}

bool is_laz(std::string_view start) {
    return starts_with(start, "LASF") && start.size() > field::point_format.offset &&
           (unsigned_at(start, field::point_format.offset, field::point_format.size) & compression_bits) != 0;
}

LasHeader read_las_header(LasCursor& cursor) {
    std::string bytes(cursor.take(oldest_header_bytes));
    const auto read = [&](Place place) {
        return place.offset + place.size <= bytes.size() ? unsigned_at(bytes, place.offset, place.size) : 0;
    };
    const std::uint64_t format = read(field::point_format) & ~compression_bits;
    const std::uint64_t minor_version = read(field::minor_version);
    if (read(field::major_version) != 1 || minor_version > latest_minor_version) {
        throw DataError("this is LAS " + std::to_string(read(field::major_version)) + '.' +
                        std::to_string(minor_version) + ", and only 1.0 to 1.5 are read");
    }
    if (read(field::header_size) < bytes.size()) throw DataError("the LAS header is damaged: it is too short");
    bytes += cursor.take(static_cast<std::size_t>(read(field::header_size)) - bytes.size());

    LasHeader header;
    header.points = read(field::legacy_points);
    header.points_start = read(field::points_start);
    header.point_bytes = static_cast<std::size_t>(read(field::point_bytes));
    header.records = read(field::records);
    header.has_waveforms = minor_version >= 3 && read(field::waveforms_start) != 0;
    if (minor_version >= 4) {
        if (header.points == 0) header.points = read(field::points);
        header.extended_records = read(field::extended_records);
        header.extended_start = read(field::extended_start);
        constexpr std::uint64_t wkt_bit = 0x10;
        if ((read(field::global_encoding) & wkt_bit) != 0) header.system_record = SystemRecord::wkt;
    }
    if (format >= least_point_bytes.size() || header.point_bytes < least_point_bytes[format]) {
        throw DataError("the LAS header is damaged: no point has format " + std::to_string(format) + " and " +
                        std::to_string(header.point_bytes) + " bytes");
    }
    locate_class(header, format, minor_version);
    for (std::size_t axis = 0; axis < header.scale.size(); ++axis) {
        header.scale[axis] = double_at(bytes, field::scales + axis * sizeof(double));
        header.offset[axis] = double_at(bytes, field::offsets + axis * sizeof(double));
        header.greatest[axis] = double_at(bytes, field::bounds + 2 * axis * sizeof(double));
        header.least[axis] = double_at(bytes, field::bounds + (2 * axis + 1) * sizeof(double));
        const double farthest = std::abs(header.scale[axis] * INT32_MIN) + std::abs(header.offset[axis]);
        if (header.scale[axis] == 0 || !std::isfinite(farthest)) {
            throw DataError("the LAS header is damaged: a scale is zero, or a scale or an offset is out of range");
        }
    }
    return header;
}

}  // namespace faultline::cli
