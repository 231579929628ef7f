// Puts the parts together as the interface in gdal.hpp.
#include "gdal/module.hpp"

#include "system/paths.hpp"
#include "utf8.hpp"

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
        for (const BandPlace& band : bands_) names.push_back(printable(band.name));
        return names;
    }

    [[nodiscard]] Names layers() const override {
        Names names;
        for (OGRLayer* layer : layers_) names.push_back(printable(layer->GetName()));
        return names;
    }

    [[nodiscard]] TableNotes read_band(std::size_t band, std::uintmax_t most_samples,
                                       const CellSink& sink) const override {
        return read_cells(*file_, bands_.at(band), doubts_, most_samples, sink);
    }

    [[nodiscard]] LayerNotes read_layer(std::size_t layer, const TextSink& sink) const override {
        return completed(read_text(*layers_.at(layer), sink));
    }

    [[nodiscard]] std::optional<LayerNotes> read_sites(std::size_t layer, const SiteSink& sink) const override {
        if (layers_.at(layer)->GetGeomType() == wkbNone) return std::nullopt;
        return completed(gdal::read_sites(*layers_[layer], sink));
    }

private:
    [[nodiscard]] LayerNotes completed(LayerNotes notes) const {
        for (const std::string& doubt : doubts_) {
            if (std::count(notes.warnings.begin(), notes.warnings.end(), doubt) == 0) notes.warnings.push_back(doubt);
        }
        // GDAL takes any z in GeoJSON without a system for a height above the ellipsoid, which few are.
        if (starts_with(file_->GetDriverName(), "GeoJSON") && whole_name(notes.crs) == "EPSG:4979") {
            notes.crs.heights = {};
        }
        return notes;
    }

    void open(const std::string& path) {
        require_whole_netcdf(path);
        require_modest_archive(path);
        file_ = open_dataset(path, doubts_);
        bands_ = list_bands(*file_);
        layers_ = list_layers(*file_, doubts_);
        // GDAL also offers a netCDF variable of three dimensions as a table.
        if (!bands_.empty() && !layers_.empty() && layers_.front()->GetGeomType() == wkbNone) layers_.clear();
    }

    MemoryFolder folder_;
    GDALDatasetUniquePtr file_;
    Names doubts_;
    std::vector<BandPlace> bands_;
    std::vector<OGRLayer*> layers_;
};

class Module : public Gdal {
public:
    Module() { set_up(); }

    [[nodiscard]] std::unique_ptr<Dataset> open_file(const std::string& path) const override {
        return std::make_unique<OpenDataset>(local_name(path_of(path)));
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

    [[nodiscard]] std::string whole_definition(const Crs& crs) const override { return gdal::whole_definition(crs); }

    [[nodiscard]] Heights in_unit(const Heights& heights, double metres) const override {
        return gdal::in_unit(heights, metres);
    }

    [[nodiscard]] double map_scale(const Crs& crs, const Sample& at) const override { return gdal::map_scale(crs, at); }

    [[nodiscard]] FileParts encode(const Layer& layer, GisFormat format, const Crs& crs,
                                   Names& warnings) const override {
        return gdal::encode(layer, format, crs, warnings);
    }

    void add_to_geopackage(const std::filesystem::path& path, const Layer& layer, const Crs& crs,
                           Names& warnings) const override {
        gdal::add_to_geopackage(local_name(path), layer, crs, warnings);
    }

    [[nodiscard]] FileParts encode_geotiff(const Raster& raster, const Crs& crs, Names& warnings) const override {
        return gdal::encode_geotiff(raster, crs, warnings);
    }

    void write_netcdf(const std::filesystem::path& path, const Raster& raster, const Crs& crs,
                      Names& warnings) const override {
        gdal::write_netcdf(local_name(path), raster, crs, warnings);
    }

    [[nodiscard]] std::string esri_definition(const Crs& crs, Names& warnings) const override {
        return gdal::esri_definition(crs, warnings);
    }
};

}  // namespace
}  // namespace faultline::cli::gdal

const faultline::cli::Gdal* faultline::cli::faultline_gdal() {
    static const gdal::Module module;
    return &module;
}
