// The public header of a LAS file, after the ASPRS specification.
#pragma once

#include "input/streams.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace faultline::cli {

/// Reads forwards through a file. Its methods throw DataError if the file ends first.
class LasCursor {
public:
    explicit LasCursor(std::istream& in) : source_(bytes_of(in)) {}

    /// Valid until the next call.
    std::string_view take(std::size_t size);
    void skip_to(std::uint64_t position);
    [[nodiscard]] std::uint64_t position() const { return position_; }

    /// Whether at least `size` bytes are left. It uses them up.
    bool has_left(std::size_t size);

private:
    ByteSource source_;
    std::string bytes_;
    std::uint64_t position_ = 0;
};

/// Which of the two records of a reference system counts, if a file has both.
enum class SystemRecord { keys, wkt };

struct LasHeader {
    std::uint64_t points = 0;
    std::uint64_t points_start = 0;
    std::size_t point_bytes = 0;
    std::array<double, 3> scale{};
    std::array<double, 3> offset{};
    std::array<double, 3> least{}, greatest{};  ///< of x, y and z

    static constexpr std::size_t flags_byte = 15;  ///< within a point, as is the next
    std::size_t class_byte = 0;
    unsigned class_mask = 0;
    unsigned withheld_mask = 0;  ///< of the flags

    std::uint64_t records = 0;  ///< of variable length, between the header and the points
    std::uint64_t extended_records = 0;
    std::uint64_t extended_start = 0;
    bool has_waveforms = false;  ///< after the points
    SystemRecord system_record = SystemRecord::keys;

    /// Whether the format is 6 or later.
    [[nodiscard]] bool is_wide() const { return class_byte != flags_byte; }
};

/// Whether a file that begins with `start` is LAS with compressed points.
bool is_laz(std::string_view start);

/// Leaves the cursor at the end of the header. Throws DataError.
LasHeader read_las_header(LasCursor& cursor);

}  // namespace faultline::cli
