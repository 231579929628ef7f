// Checks the length of a file against what its own header says, where GDAL does not.
#include "bytes.hpp"
#include "errors.hpp"
#include "gdal/module.hpp"
#include "input/unpacking_limit.hpp"

#include <array>

namespace faultline::cli::gdal {
namespace {

/// Reads forwards through a file, whose numbers have their highest byte first.
class BigEndianFile {
public:
    explicit BigEndianFile(const std::string& name) : file_(VSIFOpenL(name.c_str(), "rb"), VSIFCloseL) {
        if (VSIStatBufL status{}; file_ && VSIStatL(name.c_str(), &status) == 0) length_ = double(status.st_size);
    }

    [[nodiscard]] double length() const { return length_; }

    void require(double bytes) const {
        if (bytes > length_) throw DataError("the file is cut off: it is shorter than its header says");
    }

    /// A double, so that no product of them overflows.
    double number(int bytes) {
        require(position_ + bytes);
        std::array<char, sizeof(std::uint64_t)> digits{};
        if (VSIFReadL(digits.data(), std::size_t(bytes), 1, file_.get()) != 1) throw DataError("reading failed");
        position_ += bytes;
        return double(unsigned_at({digits.data(), digits.size()}, 0, std::size_t(bytes), ByteOrder::big_endian));
    }

    void skip(double bytes) {
        require(position_ += bytes);
        VSIFSeekL(file_.get(), vsi_l_offset(position_), SEEK_SET);
    }

private:
    std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file_;
    double length_ = 0, position_ = 0;
};

constexpr int word_bytes = 4;

double padded(double bytes) { return word_bytes * std::ceil(bytes / word_bytes); }

/// The header of the formats CDF-1, CDF-2 and CDF-5, after the NetCDF User's Guide.
class NetcdfHeader {
public:
    NetcdfHeader(BigEndianFile& file, int version)
        : file_(file), count_bytes_(version == 5 ? 8 : 4), offset_bytes_(version == 1 ? 4 : 8) {}

    /// Where the last value ends.
    double end_of_data() {
        double records = count();
        if (records + 1 >= std::ldexp(1, 8 * count_bytes_)) records = 0;  // all bits: a stream, of unknown length
        for (std::size_t left = list_length(); left > 0; --left) {
            skip_name();
            dimensions_.push_back(count());
        }
        skip_attributes();
        double end = 0, end_of_first_record = 0;
        std::vector<double> record_parts;
        for (std::size_t left = list_length(); left > 0; --left) {
            const Variable variable = next_variable();
            double& last = variable.has_records ? end_of_first_record : end;
            last = (std::max)(last, variable.start + variable.bytes);
            if (variable.has_records) record_parts.push_back(variable.bytes);
        }
        double record = 0;
        for (const double part : record_parts) record += record_parts.size() == 1 ? part : padded(part);
        return records == 0 ? end : (std::max)(end, end_of_first_record + (records - 1) * record);
    }

private:
    struct Variable {
        double start = 0;
        double bytes = 1;  ///< of one record, if it has those
        bool has_records = false;
    };

    [[noreturn]] static void refuse() { throw DataError("the netCDF header is damaged"); }

    double count() { return file_.number(count_bytes_); }

    std::size_t items() {
        const double number = count();
        file_.require(number);
        return std::size_t(number);
    }

    std::size_t list_length() {
        file_.skip(word_bytes);  // what it is a list of
        return items();
    }

    double type_bytes() {
        constexpr std::array<int, 11> sizes{1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};  // from NC_BYTE to NC_UINT64
        const double type = file_.number(word_bytes);
        if (type < 1 || type > sizes.size()) refuse();
        return sizes[std::size_t(type) - 1];
    }

    void skip_name() { file_.skip(padded(count())); }

    void skip_attributes() {
        for (std::size_t left = list_length(); left > 0; --left) {
            skip_name();
            const double bytes = type_bytes();
            file_.skip(padded(bytes * count()));
        }
    }

    Variable next_variable() {
        Variable variable;
        skip_name();
        for (std::size_t left = items(); left > 0; --left) {
            const std::size_t dimension = items();
            if (dimension >= dimensions_.size()) refuse();
            if (dimensions_[dimension] == 0) variable.has_records = true;
            variable.bytes *= (std::max)(dimensions_[dimension], 1.0);
        }
        skip_attributes();
        variable.bytes *= type_bytes();
        count();  // its size again, which is wrong beyond 4 GiB
        variable.start = file_.number(offset_bytes_);
        return variable;
    }

    BigEndianFile& file_;
    int count_bytes_, offset_bytes_;
    std::vector<double> dimensions_;
};

}  // namespace

/// The netCDF library reads zeros beyond the end of such a file, with no error.
void require_whole_netcdf(const std::string& name) {
    constexpr double signature = 0x434446;  // CDF
    BigEndianFile file(name);
    if (file.length() < word_bytes || file.number(word_bytes - 1) != signature) return;
    const auto version = int(file.number(1));
    if (version == 1 || version == 2 || version == 5) file.require(NetcdfHeader(file, version).end_of_data());
}

/// GDAL holds a whole sheet in memory.
void require_modest_archive(const std::string& name) {
    constexpr double signature = 0x504B0304;  // PK, and the mark of a member
    BigEndianFile file(name);
    if (file.length() < word_bytes || file.number(word_bytes) != signature) return;
    const std::string archive = "/vsizip/{" + name + '}';
    const CPLStringList members(VSIReadDirRecursive(archive.c_str()));
    double unpacked = 0;
    for (int i = 0; i < members.size(); ++i) {
        VSIStatBufL status{};
        if (VSIStatL((archive + '/' + members[i]).c_str(), &status) == 0) unpacked += double(status.st_size);
    }
    require_modest_unpacking(file.length(), unpacked);
}

}  // namespace faultline::cli::gdal
