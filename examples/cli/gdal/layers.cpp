// Turns a layer of points, or a sheet, into text for the program's own reader.
#include "errors.hpp"
#include "gdal/module.hpp"
#include "text.hpp"
#include "utf8.hpp"

#include <algorithm>
#include <cmath>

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

/// GDAL gives each text of a drawing as a point, and also what is on its sheets of paper rather than in the model.
class Annotations {
public:
    explicit Annotations(OGRLayer& layer) {
        const OGRFeatureDefn& fields = *layer.GetLayerDefn();
        if (fields.GetFieldIndex("SubClasses") < 0) return;
        text_ = fields.GetFieldIndex("Text");
        paper_ = fields.GetFieldIndex("PaperSpace");
        const auto is_sample = [&](const OGRFeature& feature) {
            return !has(feature) && !points_of(feature.GetGeometryRef()).empty();
        };
        if (!has_feature(layer, is_sample)) text_ = -1;  // then the texts are spot heights
    }

    [[nodiscard]] bool has(const OGRFeature& feature) const {
        return (text_ >= 0 && feature.IsFieldSetAndNotNull(text_)) ||
               (paper_ >= 0 && feature.GetFieldAsInteger(paper_) != 0);
    }

private:
    int text_ = -1, paper_ = -1;
};

/// Calls visit(feature, points) for all but annotations. It returns whether it has taken the feature.
template <class Visit>
void for_each_feature(OGRLayer& layer, Names& warnings, const Visit& visit) {
    const Annotations annotations(layer);
    std::size_t labels = 0, others = 0;
    for (const OGRFeatureUniquePtr& feature : layer) {
        if (annotations.has(*feature)) {
            ++labels;
        } else if (!visit(*feature, points_of(feature->GetGeometryRef()))) {
            ++others;
        }
    }
    if (labels > 0) warnings.push_back("left out " + count_of(labels, "annotation") + " of the drawing");
    if (others > 0) warnings.push_back("left out " + count_of(others, "feature") + " without a point");
}

/// Text that cannot spill into another cell.
std::string as_cell(const char* text) {
    constexpr std::size_t longest = 200;  // more than any number or name needs
    std::string cell = printable(text, longest);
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
        cells += real ? exact(feature.GetFieldAsDouble(i)) : as_cell(feature.GetFieldAsString(i));
    }
    return cells;
}

/// Sets the system of a layer of points, with the warnings but not the errors that this brings.
void place(LayerNotes& notes, OGRLayer& layer) {
    const ErrorTrap of_system(notes.warnings);
    notes.coordinates = Coordinates::first_two;
    notes.crs = describe(layer.GetSpatialRef());
}

void read_points(OGRLayer& layer, const TextSink& sink, LayerNotes& notes) {
    const bool has_z = has_feature(layer, [](const OGRFeature& feature) {
        const std::vector<const OGRPoint*> points = points_of(feature.GetGeometryRef());
        return !points.empty() && points.front()->Is3D();
    });
    place(notes, layer);
    sink(has_z ? "x\ty\tz" : "x\ty");
    OGRFeatureDefn& definition = *layer.GetLayerDefn();
    for (int i = 0; i < definition.GetFieldCount(); ++i) {
        const std::string name = as_cell(definition.GetFieldDefn(i)->GetNameRef());
        const bool taken = name == "x" || name == "y" || (name == "z" && has_z);
        sink('\t' + name + (taken ? "_field" : ""));
    }
    sink("\n");

    for_each_feature(layer, notes.warnings, [&](const OGRFeature& feature, const std::vector<const OGRPoint*>& points) {
        const std::string fields = fields_of(feature);
        for (const OGRPoint* point : points) {
            sink(exact(point->getX()) + '\t' + exact(point->getY()));
            if (has_z) sink('\t' + (point->Is3D() ? exact(point->getZ()) : ""));
            sink(fields + '\n');
        }
        return !points.empty();
    });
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

std::vector<OGRLayer*> list_layers(GDALDataset& file, Names& warnings) {
    const ErrorTrap trap(warnings);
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
    LayerNotes notes;
    const ErrorTrap trap(notes.warnings);
    if (layer.GetGeomType() == wkbNone) {
        read_rows(layer, sink);
    } else {
        read_points(layer, sink, notes);
    }
    trap.check("the layer is damaged");
    return notes;
}

LayerNotes read_sites(OGRLayer& layer, const SiteSink& sink) {
    LayerNotes notes;
    const ErrorTrap trap(notes.warnings);
    place(notes, layer);
    for_each_feature(layer, notes.warnings, [&](const OGRFeature& feature, const std::vector<const OGRPoint*>& points) {
        const bool is_blank = feature.GetGeometryRef() == nullptr || feature.GetGeometryRef()->IsEmpty();
        if (is_blank) sink(NAN, NAN);
        for (const OGRPoint* point : points) sink(point->getX(), point->getY());
        return is_blank || !points.empty();
    });
    trap.check("the layer is damaged");
    return notes;
}

}  // namespace faultline::cli::gdal
