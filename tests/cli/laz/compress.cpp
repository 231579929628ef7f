#include "compress.hpp"

#include <laszip/laszip_api.h>

#include <sstream>
#include <stdexcept>

namespace cli_test {

std::string as_laz(const std::string& las, unsigned repeats) {
    const auto check = [](laszip_I32 status) {
        if (status != 0) throw std::runtime_error("LASzip has failed");
    };
    laszip_POINTER writer = nullptr;
    check(laszip_create(&writer));
    std::ostringstream out;
    for (unsigned pass = 0; pass < repeats; ++pass) {
        std::istringstream in(las);
        laszip_POINTER reader = nullptr;
        laszip_BOOL is_compressed = 0;
        laszip_header* header = nullptr;
        laszip_point* point = nullptr;
        check(laszip_create(&reader));
        check(laszip_open_reader_stream(reader, in, &is_compressed));
        check(laszip_get_header_pointer(reader, &header));
        check(laszip_get_point_pointer(reader, &point));
        const laszip_U64 count = header->number_of_point_records + header->extended_number_of_point_records;
        if (pass == 0) {
            header->number_of_point_records *= repeats;
            header->extended_number_of_point_records *= repeats;
            check(laszip_set_header(writer, header));
            check(laszip_request_native_extension(writer, 1));
            check(laszip_set_chunk_size(writer, 50));
            check(laszip_open_writer_stream(writer, out, 1, 0));
        }
        for (laszip_U64 k = 0; k < count; ++k) {
            check(laszip_read_point(reader));
            check(laszip_set_point(writer, point));
            check(laszip_write_point(writer));
        }
        check(laszip_close_reader(reader));
        check(laszip_destroy(reader));
    }
    check(laszip_close_writer(writer));
    check(laszip_destroy(writer));
    return out.str();
}

}  // namespace cli_test
