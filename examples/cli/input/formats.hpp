// Tells the format of an input from its first bytes.
#pragma once

#include <string_view>

namespace faultline::cli {

enum class Reader {
    table,
    gzip,
    las,
    laz,
    irap_text,
    irap_binary,
    gdal,
    gdal_if_file,  ///< unknown bytes, which a file's name and neighbours may explain
};

struct InputFormat {
    Reader reader = Reader::table;
    std::string_view description;  ///< such as "a TIFF raster"
    std::string_view extension;    ///< under which GDAL knows the format, if that matters
};

/// `extension` is the file's, in lower case. Throws DataError, with advice, for a known format that is not read.
InputFormat identify(std::string_view start, std::string_view extension);

}  // namespace faultline::cli
