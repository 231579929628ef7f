// Puts the parts together as the interface in gdal.hpp.
#include "gdal/module.hpp"

#include "system/paths.hpp"

#include <faultline/io/detail/utf8.hpp>

#include <filesystem>

namespace faultline::cli::gdal {
namespace {

class OpenDataset : public Dataset {
public:
    explicit OpenDataset(const std::string& path) { open(path); }

    OpenDataset(std::string_view bytes, const std::string& extension) {
        const std::string path = folder_.path() + "/input" + extension;
        auto* const start = reinterpret_cast<GByte*>(const_cast<char*>(bytes.data()));  // it is opened for reading
        VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), start, bytes.size(), FALSE));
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

    [[nodiscard]] TableNotes read_band(std::size_t band, std::uintmax_t most_samples,
                                       const CellSink& sink) const override {
        return read_cells(*file_, bands_.at(band), most_samples, sink);
    }

    [[nodiscard]] LayerNotes read_layer(std::size_t layer, const TextSink& sink) const override {
        return read_text(*layers_.at(layer), sink);
    }

private:
    void open(const std::string& path) {
        file_ = open_dataset(path);
        bands_ = list_bands(*file_);
        layers_ = list_layers(*file_);
        // GDAL also offers a netCDF variable of three dimensions as a table.
        if (!bands_.empty() && !layers_.empty() && layers_.front()->GetGeomType() == wkbNone) layers_.clear();
    }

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
        const std::string absolute = utf8_of(std::filesystem::absolute(path_of(path)));
        return std::make_unique<OpenDataset>(absolute.rfind("/vsi", 0) == 0 ? "/." + absolute : absolute);
    }

    [[nodiscard]] std::unique_ptr<Dataset> open_bytes(std::string_view bytes,
                                                      const std::string& extension) const override {
        return std::make_unique<OpenDataset>(bytes, extension);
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
