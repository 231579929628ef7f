// Writes a layer in GDAL's memory, so that its files reach the disk as safely as any other output.
#include "gdal/module.hpp"

#include <cmath>
#include <filesystem>

namespace faultline::cli::gdal {
namespace {

constexpr const char* encoding_failed = "GDAL cannot encode the features";

struct Driver {
    const char* name;
    const char* extension;
};

Driver driver_for(GisFormat format) {
    if (format == GisFormat::geopackage) return {"GPKG", ".gpkg"};
    return format == GisFormat::shapefile ? Driver{"ESRI Shapefile", ".shp"} : Driver{"DXF", ".dxf"};
}

void add_field(OGRLayer& target, const Field& field) {
    const Attribute& example = field.example;
    OGRFieldDefn definition(field.name.c_str(), std::holds_alternative<std::string>(example) ? OFTString
                                                : std::holds_alternative<double>(example)    ? OFTReal
                                                                                             : OFTInteger);
    if (std::holds_alternative<bool>(example)) definition.SetSubType(OFSTBoolean);
    target.CreateField(&definition);  // a Shapefile cuts the name to ten letters
}

void set_attribute(OGRFeature& target, int field, const Attribute& attribute, GisFormat format) {
    constexpr double widest_in_shapefile = 1e22;  // its numbers have 24 places and no exponent
    if (const auto* text = std::get_if<std::string>(&attribute)) return target.SetField(field, text->c_str());
    if (const auto* whole = std::get_if<int>(&attribute)) return target.SetField(field, *whole);
    if (const auto* flag = std::get_if<bool>(&attribute)) return target.SetField(field, *flag ? 1 : 0);
    const double number = std::get<double>(attribute);
    const double limit = format == GisFormat::shapefile ? widest_in_shapefile : HUGE_VAL;
    return std::abs(number) < limit ? target.SetField(field, number) : target.SetFieldNull(field);
}

std::unique_ptr<OGRGeometry> geometry_of(const Feature& feature, Geometry geometry) {
    if (geometry == Geometry::point) return std::make_unique<OGRPoint>(feature.vertices.at(0).x, feature.vertices[0].y);
    auto line = std::make_unique<OGRLineString>();
    for (const Vertex& vertex : feature.vertices) line->addPoint(vertex.x, vertex.y, vertex.z);
    if (geometry == Geometry::line) line->flattenTo2D();
    return line;
}

void fill(GDALDataset& file, const Layer& layer, GisFormat format, const Crs& crs, const ErrorTrap& trap) {
    // The layer may keep a reference to the system.
    const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> system(
        new OGRSpatialReference, [](OGRSpatialReference* unused) { unused->Release(); });
    if (!crs.wkt.empty()) {
        system->importFromWkt(crs.wkt.c_str());
    } else if (format == GisFormat::geopackage && crs.kind != Crs::Kind::geographic) {
        system->SetLocalCS("Undefined Cartesian SRS");  // or it would be taken for degrees
    }
    system->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const OGRwkbGeometryType type = layer.geometry == Geometry::point  ? wkbPoint
                                    : layer.geometry == Geometry::line ? wkbLineString
                                                                       : wkbLineString25D;
    OGRLayer* const target = file.CreateLayer(layer.name.c_str(), system->IsEmpty() ? nullptr : system.get(), type);
    if (target == nullptr) trap.refuse(encoding_failed);
    const std::size_t fields = format == GisFormat::dxf ? 0 : layer.fields.size();
    for (std::size_t i = 0; i < fields; ++i) add_field(*target, layer.fields[i]);
    trap.check(encoding_failed);

    const bool batched = format == GisFormat::geopackage && file.StartTransaction() == OGRERR_NONE;
    for (const Feature& feature : layer.features) {
        OGRFeature row(target->GetLayerDefn());
        for (std::size_t i = 0; i < fields; ++i) set_attribute(row, static_cast<int>(i), feature.attributes[i], format);
        if (format == GisFormat::dxf) row.SetField("Layer", feature.group.c_str());
        row.SetGeometryDirectly(geometry_of(feature, layer.geometry).release());
        if (target->CreateFeature(&row) != OGRERR_NONE) trap.refuse(encoding_failed);
    }
    if (batched && file.CommitTransaction() != OGRERR_NONE) trap.refuse(encoding_failed);
}

}  // namespace

FileParts encode(const Layer& layer, GisFormat format, const Crs& crs) {
    const ErrorTrap trap;
    const MemoryFolder folder;
    const Driver wanted = driver_for(format);
    const std::string path = folder.path() + '/' + layer.name + wanted.extension;
    GDALDatasetUniquePtr file(driver_named(wanted.name).Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    if (!file) trap.refuse(encoding_failed);
    fill(*file, layer, format, crs, trap);
    file.reset();
    trap.check(encoding_failed);

    FileParts parts;
    const CPLStringList names(VSIReadDir(folder.path().c_str()));
    for (int i = 0; i < names.size(); ++i) {
        parts[std::filesystem::path(names[i]).extension().string()] = folder.read(names[i]);
    }
    return parts;
}

}  // namespace faultline::cli::gdal
