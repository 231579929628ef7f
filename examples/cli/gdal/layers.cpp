// Turns a layer of points, or a sheet, into text for the program's own reader.
#include "errors.hpp"
#include "gdal/module.hpp"

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <algorithm>

namespace faultline::cli::gdal {
namespace {

/// The points of a geometry, which may be null; none if it has anything else.
std::vector<const OGRPoint*> points_of(const OGRGeometry* geometry) {
    std::vector<const OGRPoint*> points;
    const OGRwkbGeometryType type = geometry != nullptr ? wkbFlatten(geometry->getGeometryType()) : wkbNone;
    if (type == wkbPoint) points.push_back(geometry->toPoint());
    if (type == wkbMultiPoint) {
        for (const OGRPoint* point : *geometry->toMultiPoint()) points.push_back(point);
    }
    points.erase(std::remove_if(points.begin(), points.end(), [](const OGRPoint* point) { return point->IsEmpty(); }),
                 points.end());
    return points;
}

template <class Predicate>
bool has_feature(OGRLayer& layer, const Predicate& fits) {
    for (const OGRFeatureUniquePtr& feature : layer) {
        if (fits(*feature)) return true;
    }
    return false;
}

bool has_points(OGRLayer& layer) {
    const OGRwkbGeometryType type = wkbFlatten(layer.GetGeomType());
    return (type == wkbPoint || type == wkbMultiPoint || type == wkbUnknown) &&
           has_feature(layer, [](const OGRFeature& feature) { return !points_of(feature.GetGeometryRef()).empty(); });
}

/// Text that cannot spill into another cell.
std::string as_cell(const char* text) {
    constexpr std::size_t longest = 200;  // more than any number or name needs
    std::string cell = detail::io::shortened(detail::io::printable_utf8(text), longest);
    std::replace(cell.begin(), cell.end(), '"', '\'');
    return cell;
}

/// The cells of a feature's fields, each after a tab.
std::string fields_of(const OGRFeature& feature) {
    std::string cells;
    for (int i = 0; i < feature.GetFieldCount(); ++i) {
        cells += '\t';
        if (!feature.IsFieldSetAndNotNull(i)) continue;
        const bool real = feature.GetFieldDefnRef(i)->GetType() == OFTReal;
        cells += real ? detail::io::concatenated(feature.GetFieldAsDouble(i)) : as_cell(feature.GetFieldAsString(i));
    }
    return cells;
}

LayerNotes read_points(OGRLayer& layer, const TextSink& sink) {
    const bool has_z = has_feature(layer, [](const OGRFeature& feature) {
        const std::vector<const OGRPoint*> points = points_of(feature.GetGeometryRef());
        return !points.empty() && points.front()->Is3D();
    });
    LayerNotes notes{Coordinates::first_two, describe(layer.GetSpatialRef())};
    sink(has_z ? "x\ty\tz" : "x\ty");
    OGRFeatureDefn& definition = *layer.GetLayerDefn();
    for (int i = 0; i < definition.GetFieldCount(); ++i) {
        const std::string name = as_cell(definition.GetFieldDefn(i)->GetNameRef());
        const bool taken = name == "x" || name == "y" || (name == "z" && has_z);
        sink('\t' + name + (taken ? "_field" : ""));
    }
    sink("\n");

    for (const OGRFeatureUniquePtr& feature : layer) {
        const std::vector<const OGRPoint*> points = points_of(feature->GetGeometryRef());
        if (points.empty()) ++notes.other_geometries;
        const std::string fields = fields_of(*feature);
        for (const OGRPoint* point : points) {
            sink(detail::io::concatenated(point->getX(), '\t', point->getY()));
            if (has_z) sink('\t' + (point->Is3D() ? detail::io::concatenated(point->getZ()) : ""));
            sink(fields + '\n');
        }
    }
    return notes;
}

void read_rows(OGRLayer& layer, const TextSink& sink) {
    OGRFeatureDefn& definition = *layer.GetLayerDefn();
    if (definition.GetFieldCount() == 0) return;
    const bool sheet = std::string_view(definition.GetFieldDefn(0)->GetNameRef()) == "Field1";  // names are in a row
    for (int i = 0; !sheet && i < definition.GetFieldCount(); ++i) {
        sink(as_cell(definition.GetFieldDefn(i)->GetNameRef()));
        sink(i + 1 < definition.GetFieldCount() ? "\t" : "\n");
    }
    for (const OGRFeatureUniquePtr& feature : layer) sink(fields_of(*feature).substr(1) + '\n');
}

}  // namespace

std::vector<OGRLayer*> list_layers(GDALDataset& file) {
    const ErrorTrap trap;
    std::vector<OGRLayer*> point_layers;
    std::vector<OGRLayer*> tables;
    for (OGRLayer* layer : file.GetLayers()) {
        if (has_points(*layer)) point_layers.push_back(layer);
        if (layer->GetGeomType() == wkbNone && has_feature(*layer, [](const OGRFeature&) { return true; })) {
            tables.push_back(layer);
        }
    }
    trap.check("the file is damaged");
    return point_layers.empty() ? tables : point_layers;
}

LayerNotes read_text(OGRLayer& layer, const TextSink& sink) {
    const ErrorTrap trap;
    LayerNotes notes;
    if (layer.GetGeomType() == wkbNone) {
        read_rows(layer, sink);
    } else {
        notes = read_points(layer, sink);
    }
    trap.check("the layer is damaged");
    return notes;
}

}  // namespace faultline::cli::gdal
