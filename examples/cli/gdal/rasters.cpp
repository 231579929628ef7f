// Reads the cells of a band as samples.
#include "errors.hpp"
#include "gdal/module.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace faultline::cli::gdal {
namespace {

std::string_view or_empty(const char* text) { return text != nullptr ? text : ""; }

bool ends_with(std::string_view text, std::string_view end) {
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

std::string variable_of(const std::string& subdataset) { return subdataset.substr(subdataset.rfind(':') + 1); }

void add_bands(std::vector<BandPlace>& places, GDALDataset& raster, const std::string& subdataset) {
    for (int number = 1; number <= raster.GetRasterCount(); ++number) {
        GDALRasterBand& band = *raster.GetRasterBand(number);
        if (band.GetColorInterpretation() == GCI_AlphaBand) continue;  // it is the mask of the others
        std::string name(or_empty(band.GetMetadataItem("NETCDF_VARNAME")));
        if (name.empty() && !subdataset.empty()) name = variable_of(subdataset);
        if (ends_with(name, "_bnds") || ends_with(name, "_bounds")) return;  // the edges of netCDF's cells
        if (!name.empty() && raster.GetRasterCount() > 1) name += '_' + std::to_string(number);
        if (name.empty()) name = band.GetDescription();
        if (name.empty()) name = "band" + std::to_string(number);
        places.push_back({name, subdataset, number});
    }
}

/// GMT and COARDS grids name no system, but give their axes in degrees.
bool has_axes_in_degrees(GDALDataset& raster) {
    if (raster.GetMetadata("GEOLOCATION") != nullptr) return false;  // then the degrees are not along the axes
    for (CSLConstList item = raster.GetMetadata(); item != nullptr && *item != nullptr; ++item) {
        if (ends_with(*item, "#units=degrees_east") || ends_with(*item, "#units=degree_east")) return true;
    }
    return false;
}

/// Classic netCDF and ENVI read zeros beyond the end of a file, with no error.
void require_whole(GDALDataset& file, GDALRasterBand& band, int bands) {
    VSIStatBufL status{};
    if (VSIStatL(file.GetDescription(), &status) != 0) return;
    const GDALOpenInfo start(file.GetDescription(), GA_ReadOnly);
    const bool classic = start.nHeaderBytes > 3 && std::equal(start.pabyHeader, start.pabyHeader + 3, "CDF");
    if (!classic && or_empty(file.GetDriverName()) != "ENVI") return;
    const double bytes =
        1.0 * band.GetXSize() * band.GetYSize() * bands * GDALGetDataTypeSizeBytes(band.GetRasterDataType());
    if (static_cast<double>(status.st_size) < bytes) throw DataError("the file is too short for its cells");
}

/// Turns what a cell stores into its value.
class Unpacker {
public:
    explicit Unpacker(GDALRasterBand& band)
        : scale_(band.GetScale()),
          offset_(band.GetOffset()),
          signed_bytes_(band.GetRasterDataType() == GDT_Byte &&
                        or_empty(band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE")) == "SIGNEDBYTE") {
        int declared = 0;
        const double code = band.GetNoDataValue(&declared);
        if (declared != 0) nodata_ = code;
    }

    /// NaN for the code for no data, which a mask of the file's own does not cover.
    double operator()(double stored) const {
        if (signed_bytes_ && stored > INT8_MAX) stored -= UINT8_MAX + 1;  // before 3.7, GDAL reads them as unsigned
        return stored == nodata_ ? NAN : stored * scale_ + offset_;
    }

private:
    double scale_;
    double offset_;
    bool signed_bytes_;
    double nodata_ = NAN;
};

/// GDAL would keep the blocks that have been read, up to a twentieth of the machine's memory.
void drop_blocks_above(GDALRasterBand& band, int row) {
    constexpr GIntBig most_bytes = 1 << 26;  // little beside the samples
    int width = 0, height = 0;
    band.GetBlockSize(&width, &height);
    if (height < 1 || row % height != 0 || GDALGetCacheUsed64() < most_bytes) return;
    while (GDALFlushCacheBlock() != 0) continue;
}

void add_cells(TableNotes& table, GDALRasterBand& band, const std::array<double, 6>& place, const CellSink& sink) {
    const ErrorTrap trap;
    const Unpacker unpack(band);
    const int width = band.GetXSize();
    std::vector<double> stored(static_cast<std::size_t>(width));
    std::vector<GByte> valid(stored.size());
    Samples samples;
    for (int row = 0; row < band.GetYSize(); ++row) {
        drop_blocks_above(band, row);
        const auto read = [&](GDALRasterBand& source, void* cells, GDALDataType type) {
            return source.RasterIO(GF_Read, 0, row, width, 1, cells, width, 1, type, 0, 0, nullptr) == CE_None;
        };
        if (!read(band, stored.data(), GDT_Float64) || !read(*band.GetMaskBand(), valid.data(), GDT_Byte)) {
            trap.refuse("row " + std::to_string(row + 1) + " of the raster cannot be read");
        }
        for (std::size_t column = 0; column < stored.size(); ++column) {
            const double u = static_cast<double>(column) + 0.5;
            const double v = row + 0.5;
            const Sample sample{place[0] + u * place[1] + v * place[2], place[3] + u * place[4] + v * place[5],
                                unpack(stored[column])};
            if (valid[column] != 0 && std::isfinite(sample.x) && std::isfinite(sample.y) && std::isfinite(sample.f)) {
                samples.push_back(sample);
            } else {
                ++table.skipped.nodata;
            }
        }
        sink(samples, stored.size() * std::size_t(row + 1), stored.size() * std::size_t(band.GetYSize()));
        samples.clear();
    }
    trap.check("the raster is damaged");
}

}  // namespace

std::vector<BandPlace> list_bands(GDALDataset& file) {
    std::vector<BandPlace> places;
    add_bands(places, file, "");
    if (!places.empty()) return places;
    for (int i = 1;; ++i) {
        const std::string key = "SUBDATASET_" + std::to_string(i) + "_NAME";
        const std::string subdataset(or_empty(CSLFetchNameValue(file.GetMetadata("SUBDATASETS"), key.c_str())));
        if (subdataset.empty()) return places;
        try {
            add_bands(places, *open_dataset(subdataset), subdataset);
        } catch (const DataError&) {
            places.push_back({variable_of(subdataset), subdataset});  // it is an error only if it is chosen
        }
    }
}

TableNotes read_cells(GDALDataset& file, const BandPlace& place, std::uintmax_t most_samples, const CellSink& sink) {
    constexpr std::size_t widest = 20'000'000;  // cells: a row is held whole, in up to a gigabyte
    constexpr std::size_t sparsest = 20;        // cells for each sample that has room; more would only fill the disk
    const GDALDatasetUniquePtr part = place.subdataset.empty() ? nullptr : open_dataset(place.subdataset);
    GDALDataset& raster = part ? *part : file;
    if (place.number > raster.GetRasterCount()) throw DataError(place.name + " is no raster");
    GDALRasterBand& band = *raster.GetRasterBand(place.number);
    const auto width = static_cast<std::size_t>(band.GetXSize());
    const auto height = static_cast<std::size_t>(band.GetYSize());
    if (width > widest || width * height / sparsest > most_samples) {
        throw DataError("the raster is too large, at " + std::to_string(width) + " by " + std::to_string(height) +
                        " cells: cut out a part with gdal_translate -projwin");
    }
    if (GDALDataTypeIsComplex(band.GetRasterDataType()) != 0) {
        throw DataError("the band holds complex numbers: save their amplitude or phase as a band");
    }
    require_whole(file, band, raster.GetRasterCount());

    TableNotes table;
    std::array<double, 6> transform{};
    if (raster.GetGeoTransform(transform.data()) == CE_None) {
        table.crs = describe(raster.GetSpatialRef());
        if (table.crs.kind == Crs::Kind::unknown && has_axes_in_degrees(raster)) {
            table.crs = {Crs::Kind::geographic, "", "", "longitude and latitude"};
        }
    } else {
        transform = {0, 1, 0, 0, 0, 1};
        table.warnings.emplace_back(
            "the raster has no regular grid of coordinates, so x and y count its columns and rows");
    }
    add_cells(table, band, transform, sink);
    return table;
}

}  // namespace faultline::cli::gdal
