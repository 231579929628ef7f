#include "input/read_input.hpp"

#include "errors.hpp"
#include "input/datasets.hpp"
#include "input/formats.hpp"
#include "input/irap.hpp"
#include "input/las.hpp"
#include "input/laszip.hpp"
#include "input/streams.hpp"
#include "reader/nodata.hpp"
#include "reader/read_table.hpp"
#include "reader/surfaces.hpp"
#include "reader/whole_text.hpp"
#include "reader/zmap.hpp"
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

/// Returns read(dataset).
template <class Read>
auto with_gdal(std::istream& in, const InputFormat& format, const std::optional<Origin>& file, const Scratch& scratch,
               const Read& read) {
    const std::string description(format.description);
    if (!file && format.reader == Reader::gdal_if_file) {
        throw DataError("this is " + description + ", not text: it can be read only as a plain file, if at all");
    }
    const Gdal& gdal = require_gdal("reading " + description);
    if (file) return read(*gdal.open_file(file->path));
    Spool<char> bytes = spooled(bytes_of(in), scratch);
    return read(*gdal.open_bytes({bytes.map(), bytes.size()}, std::string(format.extension)));
}

/// LASzip seeks, so what comes through a pipe is held first.
Table read_compressed_cloud(std::istream& in, const std::optional<Origin>& file, const ReadOptions& options) {
    require_laszip();
    if (file) {
        std::ifstream again = open_local_file(file->path);
        return read_laz(again, options);
    }
    Spool<char> bytes = spooled(bytes_of(in), options.scratch);
    MemoryStream held({bytes.map(), bytes.size()});
    return read_laz(held, options);
}

bool is_for_gdal(Reader reader) { return reader == Reader::gdal || reader == Reader::gdal_if_file; }

Table read_unpacked(std::istream& in, const InputFormat& format, const std::optional<Origin>& file,
                    const ReadOptions& options) {
    const Reader reader = format.reader;
    if (!options.classes.empty() && reader != Reader::las && reader != Reader::laz)
        throw DataError("--class needs a LAS point cloud, and this is none");
    if (reader == Reader::table) return read_table(in, options, file ? file->bytes : 0);
    if (is_for_gdal(reader)) {
        return with_gdal(in, format, file, options.scratch,
                         [&](const Dataset& dataset) { return read_dataset(dataset, options); });
    }
    if (!options.layer.empty() && options.layer != all_layers) refuse_layer(options.layer, {});
    Table table = reader == Reader::las         ? read_las(in, options)
                  : reader == Reader::laz       ? read_compressed_cloud(in, file, options)
                  : reader == Reader::irap_text ? read_irap_text(in, options)
                                                : read_irap_binary(in, options);
    skip_nodata(table, options);
    require_samples(table);
    return table;
}

Sites sites_of(const Table& table) {
    Sites sites{{}, table.crs, table.warnings};
    table.samples.for_each([&](const Sample& sample) { sites.points.emplace_back(sample.x, sample.y); });
    return sites;
}

Sites read_unpacked_sites(std::istream& in, const InputFormat& format, const std::optional<Origin>& file,
                          const ReadOptions& options) {
    if (format.reader == Reader::table) {
        std::string text = whole_text(in);
        ZmapFilter(text).apply(text);
        return parse_sites(text, options);
    }
    ReadOptions plain;
    plain.scratch = options.scratch;
    if (!is_for_gdal(format.reader)) return sites_of(read_unpacked(in, format, file, plain));
    return with_gdal(in, format, file, options.scratch, [&](const Dataset& dataset) {
        std::optional<Sites> sites = read_layer_sites(dataset, options);
        return sites ? std::move(*sites) : sites_of(read_dataset(dataset, plain));
    });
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

/// Returns read(in, format, file, options), for what is within any gzip.
template <class Read>
auto read_any(std::istream& in, const std::optional<Origin>& file, const ReadOptions& options, const Read& read) {
    PeekStream stream(with_progress(bytes_of(in), file, options));
    const InputFormat format = identify(stream.start(), file ? extension_of(file->path) : "");
    if (format.reader != Reader::gzip) return read(stream, format, file, options);
    Gunzipped gunzipped(stream);
    PeekStream content(gunzipped.bytes());
    const InputFormat inner = identify(content.start(), "");
    if (inner.reader == Reader::gzip) throw DataError("this is compressed twice: pipe it in through gzip -dc");
    if (inner.reader != Reader::table && !is_one_of(inner.extension, {".geojson", ".dxf", ".xlsx", ".ods"})) {
        gunzipped.lift_limit();
    }
    return read(content, inner, std::nullopt, options);
}

std::optional<Origin> origin_at(const std::string& path) {
    std::error_code error;
    const std::uintmax_t bytes = std::filesystem::file_size(path_of(path), error);
    return error ? std::optional<Origin>() : Origin{path, bytes};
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
    return read_any(in, origin_at(path), options, read_unpacked);
}

Table read_stream(std::istream& in, const ReadOptions& options) {
    return read_any(in, std::nullopt, options, read_unpacked);
}

Sites read_site_file(const std::string& path, const ReadOptions& options) {
    std::ifstream in = open_local_file(path);
    return read_any(in, origin_at(path), options, read_unpacked_sites);
}

}  // namespace faultline::cli
