// Compiled alone, since the header of LASzip 3.4 opens namespace std.
#include "input/laszip.hpp"

#include "errors.hpp"
#include "text.hpp"

#ifdef FAULTLINE_LASZIP
#include <laszip/laszip_api.h>
#endif

namespace faultline::cli {

#ifdef FAULTLINE_LASZIP

namespace {

class LaszipReader {
public:
    LaszipReader() {
        if (laszip_create(&handle_) != 0) throw std::bad_alloc();
    }
    LaszipReader(const LaszipReader&) = delete;
    LaszipReader& operator=(const LaszipReader&) = delete;
    ~LaszipReader() {
        laszip_close_reader(handle_);
        laszip_destroy(handle_);
    }

    void open(std::istream& file) {
        // Formats 6 to 10 are compressed in layers, and the others can be passed over.
        laszip_decompress_selective(handle_, laszip_DECOMPRESS_SELECTIVE_Z | laszip_DECOMPRESS_SELECTIVE_INTENSITY |
                                                 laszip_DECOMPRESS_SELECTIVE_CLASSIFICATION |
                                                 laszip_DECOMPRESS_SELECTIVE_FLAGS);
        laszip_BOOL is_compressed = 0;
        if (laszip_open_reader_stream(handle_, file, &is_compressed) == 0 &&
            laszip_get_point_pointer(handle_, &point_) == 0) {
            return;
        }
        laszip_CHAR* reason = nullptr;
        laszip_get_error(handle_, &reason);
        throw DataError("the LAZ file is damaged, or newer than this LASzip, which says " +
                        excerpt(reason == nullptr ? "" : reason));
    }

    /// Null if it cannot be read.
    const laszip_point* next() { return laszip_read_point(handle_) == 0 ? point_ : nullptr; }

private:
    laszip_POINTER handle_ = nullptr;
    laszip_point* point_ = nullptr;
};

LasPoint fields_of(const laszip_point& point, const LasHeader& header) {
    LasPoint fields{{point.X, point.Y, point.Z}, point.intensity, point.classification, point.withheld_flag != 0};
    if (header.is_wide()) fields.classification = point.extended_classification;
    if (header.withheld_mask == 0) fields.is_withheld = false;
    return fields;
}

}  // namespace

void require_laszip() {}

void decompress_points(std::istream& file, const LasHeader& header, const LasPointSink& sink) {
    file.seekg(0);
    LaszipReader reader;
    reader.open(file);
    for (std::uint64_t done = 0; done < header.points; ++done) {
        const laszip_point* const point = reader.next();
        if (point == nullptr) {
            throw DataError("the LAZ file is " + std::string(file.eof() ? "cut off" : "damaged") + ": only " +
                            std::to_string(done) + " of its " + std::to_string(header.points) + " points can be read");
        }
        sink(fields_of(*point, header));
    }
}

#else

void require_laszip() {
    throw DataError(
        "this is LAZ, and the program was built without LASzip. Make it LAS: pip install \"laspy[lazrs,cli]\"; "
        "laspy decompress IN.laz --output-path OUT.las");
}

void decompress_points(std::istream& /*file*/, const LasHeader& /*header*/, const LasPointSink& /*sink*/) {
    require_laszip();
}

#endif

}  // namespace faultline::cli
