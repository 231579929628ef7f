#include "input/laz_checks.hpp"

#include "bytes.hpp"
#include "errors.hpp"

namespace faultline::cli {
namespace {

enum class Compressor : std::uint64_t { without_chunks = 1, chunked = 2, layered = 3 };

/// The record ends with a list of the items of a point: the type, the size and the version of each.
Compressor checked_compressor(std::string_view record, const LasHeader& header) {
    constexpr std::size_t count_offset = 32, first_item = 34, item_bytes = 6, version_offset = 4;
    if (record.size() <= first_item || record.size() != first_item + item_bytes * unsigned_at(record, count_offset, 2))
        throw DataError("the LAZ file is damaged: it lacks the record of LASzip, or a part of that");
    const auto compressor = Compressor(unsigned_at(record, 0, 2));
    bool fits = header.is_wide() ? compressor == Compressor::layered
                                 : compressor == Compressor::chunked || compressor == Compressor::without_chunks;
    for (std::size_t item = first_item; item < record.size(); item += item_bytes)
        fits = fits && unsigned_at(record, item + version_offset, 2) != 0;
    if (!fits) throw DataError("the LAZ file is damaged: the record of LASzip does not suit its points");
    return compressor;
}

}  // namespace

std::optional<std::uint64_t> checked_end_of_points(std::istream& file, const LasHeader& header,
                                                   std::string_view record) {
    if (checked_compressor(record, header) == Compressor::without_chunks) return std::nullopt;
    const auto size = std::uint64_t(file.seekg(0, std::ios::end).tellg());
    const auto number_at = [&](std::uint64_t place, std::size_t bytes) {
        if (place > size || size - place < bytes)
            throw DataError("the LAZ file is cut off after " + std::to_string(size) + " bytes");
        file.seekg(std::streamoff(place));
        return unsigned_at(LasCursor(file).take(bytes), 0, bytes);
    };
    // The points begin with the place of the table of their chunks, which follows them.
    constexpr std::size_t place_bytes = 8, word_bytes = 4;
    std::uint64_t table = number_at(header.points_start, place_bytes);
    if (table == header.points_start) return std::nullopt;                        // the writer was interrupted
    if (table == UINT64_MAX) table = number_at(size - place_bytes, place_bytes);  // it could not seek
    number_at(table, word_bytes);                                                 // its version
    if (table < header.points_start || number_at(table + word_bytes, word_bytes) > table - header.points_start)
        throw DataError("the LAZ file is damaged: the table of its chunks makes no sense");
    return table;
}

}  // namespace faultline::cli
