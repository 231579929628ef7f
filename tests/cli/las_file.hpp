// LAS files made by hand.
#pragma once

#include "bytes.hpp"

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace cli_test {

inline std::string little_endian(std::uint64_t value, std::size_t size) {
    std::string bytes;
    faultline::cli::append_unsigned(bytes, value, size);
    return bytes;
}

inline std::string little_endian(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return little_endian(bits, sizeof bits);
}

/// The directory of GeoTIFF keys. Each key is its number, where its value is, a count, and the value.
inline std::string geo_keys(const std::vector<std::array<unsigned, 4>>& keys) {
    std::string bytes = little_endian(0x00010001, 6) + little_endian(keys.size(), 2);
    for (const auto& key : keys) {
        for (const unsigned part : key) bytes += little_endian(part, 2);
    }
    return bytes;
}

/// Three points: (101, 198, 3) of class 2 and intensity 7, (102, 196, 6) of class 6 and intensity 14, and one withheld.
struct LasFile {
    struct Record {
        unsigned number;
        std::string content;
    };

    unsigned minor_version = 2;
    unsigned format = 0;
    std::vector<Record> projection;
    std::vector<Record> extended_projection;
    unsigned second_class = 6;

    [[nodiscard]] std::string bytes() const {
        constexpr std::size_t point_bytes = 70;  // more than any format needs
        std::string header(minor_version >= 4 ? 375 : minor_version == 3 ? 235 : 227, '\0');
        const auto set = [&](std::size_t offset, const std::string& field) {
            header.replace(offset, field.size(), field);
        };
        const std::string before = records(projection, 2) + "\xDD\xCC";
        const int count = minor_version == 0 ? 2 : 3;  // 1.0 cannot withhold a point
        std::string points;
        for (int i = 1; i <= count; ++i) {
            std::string point;
            for (const int stored : {4 * i, -8 * i, 12 * i})
                point += little_endian(static_cast<std::uint32_t>(stored), 4);
            point += little_endian(7 * static_cast<std::uint64_t>(i), 3);
            const unsigned number = i == 2 ? second_class : 2;
            const unsigned synthetic = minor_version == 0 ? 0 : 0x20;
            point += format < 6 ? little_endian(number | (i == 3 ? 0x80 : synthetic), 1)
                                : little_endian(number << 8U | (i == 3 ? 4 : 1), 2);
            points += point.append(point_bytes - point.size(), '\xFF');
        }
        set(0, "LASF");
        set(24, little_endian(1 | minor_version << 8U, 2));
        set(94, little_endian(header.size(), 2) + little_endian(header.size() + before.size(), 4) +
                    little_endian(projection.size(), 4) + little_endian(format, 1) + little_endian(point_bytes, 2));
        set(minor_version >= 4 ? 247 : 107, little_endian(static_cast<std::uint64_t>(count), 4));
        set(131, little_endian(0.25) + little_endian(0.25) + little_endian(0.25) + little_endian(100.0) +
                     little_endian(200.0));
        if (minor_version >= 4) {
            set(235, little_endian(header.size() + before.size() + points.size(), 8) +
                         little_endian(extended_projection.size(), 4));
        }
        return header + before + points + records(extended_projection, 8);
    }

private:
    static std::string records(const std::vector<Record>& list, std::size_t length_bytes) {
        std::string all;
        for (const Record& record : list) {
            all += std::string("\0\0LASF_Projection\0", 18) + little_endian(record.number, 2) +
                   little_endian(record.content.size(), length_bytes) + std::string(32, '\0') + record.content;
        }
        return all;
    }
};

}  // namespace cli_test
