#include "input/read_input.hpp"

#include "errors.hpp"
#include "input/datasets.hpp"
#include "input/formats.hpp"
#include "input/las.hpp"
#include "input/streams.hpp"
#include "reader/nodata.hpp"
#include "reader/read_table.hpp"
#include "reader/surfaces.hpp"
#include "system/paths.hpp"
#include "text.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

namespace faultline::cli {
namespace {

/// A regular file that holds the bytes of a stream.
struct Origin {
    std::string path;
    std::uintmax_t bytes = 0;
};

Table read_with_gdal(std::istream& in, const InputFormat& format, const std::optional<Origin>& file,
                     const ReadOptions& options) {
    const std::string description(format.description);
    if (!file && format.reader == Reader::gdal_if_file) {
        throw DataError("this is " + description + ", not text: it can be read only as a plain file, if at all");
    }
    const Gdal& gdal = require_gdal("reading " + description);
    if (file) return read_dataset(*gdal.open_file(file->path), options);
    Spool<char> bytes = spooled(bytes_of(in), options.scratch);
    return read_dataset(*gdal.open_bytes({bytes.map(), bytes.size()}, std::string(format.extension)), options);
}

Table read_unpacked(std::istream& in, const InputFormat& format, const std::optional<Origin>& file,
                    const ReadOptions& options) {
    if (format.reader == Reader::gzip) throw DataError("this is compressed twice: pipe it in through gzip -dc");
    if (format.reader == Reader::las) {
        if (!options.layer.empty() && options.layer != all_layers) refuse_layer(options.layer, {});
        Table table = read_las(in, options);
        skip_nodata(table, options);
        require_samples(table);
        return table;
    }
    if (!options.classes.empty()) throw DataError("--class needs a LAS point cloud, and this is none");
    if (format.reader == Reader::table) return read_table(in, options, file ? file->bytes : 0);
    return read_with_gdal(in, format, file, options);
}

ByteSource with_progress(ByteSource source, const std::optional<Origin>& file, const ReadOptions& options) {
    if (!options.progress || !file || file->bytes == 0) return source;
    return [&, source = std::move(source), done = 0.0](char* buffer, std::size_t size) mutable {
        size = source(buffer, size);
        done += static_cast<double>(size);
        options.progress(done / static_cast<double>(file->bytes));
        return size;
    };
}

Table read_any(std::istream& in, const std::optional<Origin>& file, const ReadOptions& options) {
    PeekStream stream(with_progress(bytes_of(in), file, options));
    const InputFormat format = identify(stream.start(), file ? extension_of(file->path) : "");
    if (format.reader != Reader::gzip) return read_unpacked(stream, format, file, options);
    PeekStream content(gunzipped(stream));
    return read_unpacked(content, identify(content.start(), ""), std::nullopt, options);
}

}  // namespace

std::ifstream open_local_file(const std::string& path) {
    std::error_code error;
    if (std::filesystem::is_directory(path_of(path), error)) throw DataError("this is a folder, not a file");
    std::ifstream in(path_of(path), std::ios::binary);
    if (!in) {
        const bool remote = starts_with(path, "/vsi") || path.find("://") != npos;
        throw DataError("cannot be opened: " +
                        (remote ? "only local files are" : std::generic_category().message(errno)));
    }
    return in;
}

Table read_file(const std::string& path, const ReadOptions& options) {
    std::ifstream in = open_local_file(path);
    std::error_code error;
    const std::uintmax_t bytes = std::filesystem::file_size(path_of(path), error);
    return read_any(in, error ? std::optional<Origin>() : Origin{path, bytes}, options);
}

Table read_stream(std::istream& in, const ReadOptions& options) { return read_any(in, std::nullopt, options); }

}  // namespace faultline::cli
