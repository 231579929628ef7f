// Writes a layer in GDAL's memory or into a draft, so that its files reach the disk as safely as any other output.
#include "gdal/module.hpp"

#include "utf8.hpp"

#include <array>
#include <cmath>
#include <set>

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

/// A Shapefile's numbers have no exponent, and by default 24 places, of which 15 are decimals.
void fit_to_shapefile(OGRFieldDefn& definition, const Layer& layer, std::size_t field, Names& warnings) {
    constexpr int usual_width = 24, digits = 15, widest = 254;
    constexpr double least_usual = 1e-6, greatest_usual = 1e22;  // one keeps nine digits, and the other just fits
    double largest = 0;
    for (const Feature& feature : layer.features) {
        const double number = std::get<double>(feature.attributes[field]);
        if (std::isfinite(number)) largest = (std::max)(largest, std::abs(number));
    }
    if (largest == 0 || (largest >= least_usual && largest < greatest_usual)) return;
    const int exponent = int(std::floor(std::log10(largest)));
    const int added = (std::min)(std::abs(exponent), widest - usual_width);
    definition.SetWidth(usual_width + added);
    definition.SetPrecision(digits + (exponent < 0 ? added : 0));
    if (added < std::abs(exponent)) {
        warnings.push_back("a Shapefile cannot hold numbers of the size of " + layer.fields[field].name +
                           ": write a .gpkg");
    }
}

/// A Shapefile's names have ten letters, digits or underscores. GDAL would cut a longer one within a character.
Names names_for_shapefile(const std::vector<Field>& fields) {
    constexpr std::size_t longest = 10;
    Names names;
    std::set<std::string> taken;
    for (const Field& field : fields) {
        std::string stem;
        for (const char c : field.name) {
            if (starts_character(c) && stem.size() < longest) stem += is_letter(c) || is_digit(c) ? c : '_';
        }
        std::string name = stem;
        for (int number = 2; !taken.insert(lower_case(name)).second; ++number) {
            const std::string end = '_' + std::to_string(number);
            name = stem.substr(0, longest - end.size()) + end;
        }
        names.push_back(name);
    }
    return names;
}

void add_field(OGRLayer& target, const Layer& layer, std::size_t field, GisFormat format, Names& warnings) {
    const std::string name =
        format == GisFormat::shapefile ? names_for_shapefile(layer.fields)[field] : layer.fields[field].name;
    const Attribute& example = layer.fields[field].example;
    const bool is_real = std::holds_alternative<double>(example);
    OGRFieldDefn definition(name.c_str(), std::holds_alternative<std::string>(example) ? OFTString
                                          : is_real                                    ? OFTReal
                                                                                       : OFTInteger);
    if (std::holds_alternative<bool>(example)) definition.SetSubType(OFSTBoolean);
    if (is_real && format == GisFormat::shapefile) fit_to_shapefile(definition, layer, field, warnings);
    target.CreateField(&definition);
}

void set_attribute(OGRFeature& target, int field, const Attribute& attribute) {
    if (const auto* text = std::get_if<std::string>(&attribute)) return target.SetField(field, text->c_str());
    if (const auto* whole = std::get_if<int>(&attribute)) return target.SetField(field, *whole);
    if (const auto* flag = std::get_if<bool>(&attribute)) return target.SetField(field, *flag ? 1 : 0);
    const double number = std::get<double>(attribute);
    const int width = target.GetFieldDefnRef(field)->GetWidth();  // 0 if there is no limit
    const double limit = width > 0 ? std::pow(10.0, width - 2) : HUGE_VAL;
    return std::abs(number) < limit ? target.SetField(field, number) : target.SetFieldNull(field);
}

void add_ring(OGRPolygon& polygon, const Polyline& vertices) {
    OGRLinearRing ring;
    for (const Vertex& vertex : vertices) ring.addPoint(vertex.x, vertex.y, vertex.z);
    polygon.addRing(&ring);
}

OGRwkbGeometryType type_of(Geometry geometry) {
    if (geometry == Geometry::point) return wkbPoint;
    if (geometry == Geometry::polygon_with_z) return wkbPolygon25D;
    return geometry == Geometry::line ? wkbLineString : wkbLineString25D;
}

std::unique_ptr<OGRGeometry> geometry_of(const Feature& feature, Geometry geometry) {
    if (geometry == Geometry::point) return std::make_unique<OGRPoint>(feature.vertices.at(0).x, feature.vertices[0].y);
    if (geometry == Geometry::polygon_with_z) {
        auto polygon = std::make_unique<OGRPolygon>();
        add_ring(*polygon, feature.vertices);
        for (const Polyline& hole : feature.holes) add_ring(*polygon, hole);
        return polygon;
    }
    auto line = std::make_unique<OGRLineString>();
    for (const Vertex& vertex : feature.vertices) line->addPoint(vertex.x, vertex.y, vertex.z);
    if (geometry == Geometry::line) line->flattenTo2D();
    return line;
}

OGRSpatialReference system_for_geopackage(const Crs& crs) {
    constexpr int first_own_code = 100000;  // as GDAL numbers the systems that have none
    OGRSpatialReference system;
    if (!crs.wkt.empty()) {
        system = system_of(crs);
        // Without any code, GDAL guesses one from the zone and the datum alone, and stores UTM in feet as in metres.
        if (crs.name.empty() && system.GetRoot() != nullptr)
            system.SetAuthority(system.GetRoot()->GetValue(), "NONE", first_own_code);
    } else if (crs.kind != Crs::Kind::geographic) {
        system.SetLocalCS("Undefined Cartesian SRS");  // or it would be taken for degrees
    }
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

/// Closes the file. A Shapefile gets no .prj here, since that may be shared.
void fill(GDALDatasetUniquePtr file, const Layer& layer, GisFormat format, const Crs& crs, Names& warnings) {
    const bool is_geopackage = format == GisFormat::geopackage;
    // The layer may keep a reference to the system.
    const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> system(
        new OGRSpatialReference(is_geopackage ? system_for_geopackage(crs) : OGRSpatialReference()),
        [](OGRSpatialReference* unused) { unused->Release(); });
    const OGRwkbGeometryType type = type_of(layer.geometry);
    CPLStringList options;
    if (is_geopackage) options.AddString("OVERWRITE=YES");
    OGRLayer* const target = [&] {
        const ErrorTrap of_layer;  // a system that old WKT cannot hold brings an error, and is then stored in new
        OGRLayer* const made =
            file->CreateLayer(layer.name.c_str(), system->IsEmpty() ? nullptr : system.get(), type, options.List());
        if (made == nullptr) of_layer.refuse(encoding_failed);
        return made;
    }();
    const ErrorTrap trap;
    const std::size_t fields = format == GisFormat::dxf ? 0 : layer.fields.size();
    for (std::size_t i = 0; i < fields; ++i) add_field(*target, layer, i, format, warnings);
    trap.check(encoding_failed);

    const bool batched = is_geopackage && file->StartTransaction() == OGRERR_NONE;
    for (const Feature& feature : layer.features) {
        OGRFeature row(target->GetLayerDefn());
        for (std::size_t i = 0; i < fields; ++i) set_attribute(row, static_cast<int>(i), feature.attributes[i]);
        if (format == GisFormat::dxf) row.SetField("Layer", feature.group.c_str());
        row.SetGeometryDirectly(geometry_of(feature, layer.geometry).release());
        if (target->CreateFeature(&row) != OGRERR_NONE) trap.refuse(encoding_failed);
    }
    if (batched && file->CommitTransaction() != OGRERR_NONE) trap.refuse(encoding_failed);
    file.reset();
    trap.check(encoding_failed);
}

void check_geopackage(const std::string& name, const Layer& layer, const Crs& crs, Names& warnings) {
    if (crs.wkt.empty()) return;
    Names about_the_draft;
    const GDALDatasetUniquePtr file = open_dataset(name, about_the_draft);
    OGRLayer* const stored = file->GetLayerByName(layer.name.c_str());
    check_kept(crs, stored != nullptr ? stored->GetSpatialRef() : nullptr, warnings);
}

/// CAD scales a drawing by its $INSUNITS when it is inserted. Before 3.11, GDAL always says inches.
void set_drawing_unit(std::string& drawing, double metres) {
    constexpr char none = '0';  // also for the US survey foot, which this version of DXF does not have
    const char code = is_same_unit(metres, 1)      ? '6'
                      : is_same_unit(metres, 1000) ? '7'
                      : is_same_unit(metres, foot) ? '2'
                                                   : none;
    const std::size_t variable = drawing.find("$INSUNITS");
    if (variable == npos) return;
    std::string_view rest = std::string_view(drawing).substr(variable);
    take_line(rest);
    take_line(rest);  // its group code
    const std::string_view value = trim(take_line(rest));
    drawing.replace(std::size_t(value.data() - drawing.data()), value.size(), 1, code);
}

}  // namespace

FileParts encode(const Layer& layer, GisFormat format, const Crs& crs, Names& warnings) {
    const ErrorTrap trap;
    const MemoryFolder folder;
    const Driver wanted = driver_for(format);
    const std::string path = folder.path() + '/' + layer.name + wanted.extension;
    GDALDatasetUniquePtr file(driver_named(wanted.name).Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    if (!file) trap.refuse(encoding_failed);
    fill(std::move(file), layer, format, crs, warnings);
    FileParts parts = folder.files();
    if (format == GisFormat::geopackage) check_geopackage(path, layer, crs, warnings);
    if (format == GisFormat::dxf) set_drawing_unit(parts[wanted.extension], crs.unit);
    return parts;
}

void add_to_geopackage(const std::string& name, const Layer& layer, const Crs& crs, Names& warnings) {
    const ErrorTrap trap;
    const CPLConfigOptionSetter no_journal("OGR_SQLITE_JOURNAL", "MEMORY", false);  // a draft leaves no other file
    const std::array<const char*, 2> drivers{"GPKG", nullptr};
    GDALDatasetUniquePtr file(GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE, drivers.data()));
    if (!file) trap.refuse("it is a database that cannot be opened as a GeoPackage");
    fill(std::move(file), layer, GisFormat::geopackage, crs, warnings);
    check_geopackage(name, layer, crs, warnings);
}

}  // namespace faultline::cli::gdal
