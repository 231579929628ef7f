// Puts the parts together as the interface in gdal.hpp.
#include "gdal/module.hpp"

#include <faultline/io/detail/utf8.hpp>

#include <filesystem>

namespace faultline::cli::gdal {
namespace {

class OpenDataset : public Dataset {
public:
    explicit OpenDataset(const std::string& path) { open(path); }

    OpenDataset(std::string bytes, const std::string& extension) : bytes_(std::move(bytes)) {
        const std::string path = folder_.path() + "/input" + extension;
        VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
        open(path);
    }

    [[nodiscard]] Names bands() const override {
        Names names;
        for (const BandPlace& band : bands_) names.push_back(detail::io::printable_utf8(band.name));
        return names;
    }

    [[nodiscard]] Names layers() const override {
        Names names;
        for (OGRLayer* layer : layers_) names.push_back(detail::io::printable_utf8(layer->GetName()));
        return names;
    }

    [[nodiscard]] Table read_band(std::size_t band, std::size_t most_samples) const override {
        return read_cells(*file_, bands_.at(band), most_samples);
    }

    [[nodiscard]] LayerText read_layer(std::size_t layer) const override { return text_of(*layers_.at(layer)); }

private:
    void open(const std::string& path) {
        file_ = open_dataset(path);
        bands_ = list_bands(*file_);
        layers_ = list_layers(*file_);
        // GDAL also offers a netCDF variable of three dimensions as a table.
        if (!bands_.empty() && !layers_.empty() && layers_.front()->GetGeomType() == wkbNone) layers_.clear();
    }

    std::string bytes_;
    MemoryFolder folder_;
    GDALDatasetUniquePtr file_;
    std::vector<BandPlace> bands_;
    std::vector<OGRLayer*> layers_;
};

class Module : public Gdal {
public:
    Module() { set_up(); }

    [[nodiscard]] std::unique_ptr<Dataset> open_file(const std::string& path) const override {
        // GDAL takes a name such as /vsicurl/... or NETCDF:... for an instruction, and one that begins /./ for a file.
        const std::string absolute = std::filesystem::absolute(path).string();
        return std::make_unique<OpenDataset>(absolute.rfind("/vsi", 0) == 0 ? "/." + absolute : absolute);
    }

    [[nodiscard]] std::unique_ptr<Dataset> open_bytes(std::string bytes, const std::string& extension) const override {
        return std::make_unique<OpenDataset>(std::move(bytes), extension);
    }

    [[nodiscard]] Crs crs_named(const std::string& name) const override {
        OGRSpatialReference system;
        const auto no_files = OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get();
        return describe(system.SetFromUserInput(name.c_str(), no_files) == OGRERR_NONE ? &system : nullptr);
    }

    [[nodiscard]] Crs crs_from_wkt(const std::string& wkt) const override {
        OGRSpatialReference system;
        return describe(system.importFromWkt(wkt.c_str()) == OGRERR_NONE ? &system : nullptr);
    }

    [[nodiscard]] bool agree(const Crs& a, const Crs& b, const Sample& sample) const override {
        return gdal::agree(a, b, sample);
    }

    [[nodiscard]] FileParts encode(const Layer& layer, GisFormat format, const Crs& crs) const override {
        return gdal::encode(layer, format, crs);
    }

    [[nodiscard]] std::string encode(const Raster& raster, RasterFormat format, const Crs& crs) const override {
        return gdal::encode(raster, format, crs);
    }

    [[nodiscard]] std::string esri_definition(const Crs& crs) const override { return gdal::esri_definition(crs); }
};

}  // namespace
}  // namespace faultline::cli::gdal

const faultline::cli::Gdal* faultline::cli::faultline_gdal() {
    static const gdal::Module module;
    return &module;
}
