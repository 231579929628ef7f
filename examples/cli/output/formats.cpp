#include "output/formats.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <array>
#include <filesystem>

namespace faultline::cli {
namespace {

struct Extension {
    std::string_view text;
    Format format;
};

constexpr std::array<Extension, 8> extensions{{{".geojson", Format::geojson},
                                               {".csv", Format::csv},
                                               {".bln", Format::bln},
                                               {".gmt", Format::gmt},
                                               {".svg", Format::svg},
                                               {".gpkg", Format::geopackage},
                                               {".shp", Format::shapefile},
                                               {".dxf", Format::dxf}}};

bool can_hold(Format format, Content content) {
    if (format == Format::gmt || format == Format::svg) return content == Content::faults;
    return format != Format::bln || content != Content::junctions;
}

}  // namespace

std::string extensions_for(Content content) {
    std::string list;
    for (const Extension& extension : extensions) {
        if (!can_hold(extension.format, content)) continue;
        if (!list.empty()) list += &extension == &extensions.back() ? " or " : ", ";
        list += extension.text;
    }
    return list;
}

Output output_at(const std::string& path, Content content, const std::string& flag) {
    if (content == Content::points || content == Content::spikes) return {path, content, Format::csv};
    std::string text = lower_case(std::filesystem::path(path).extension().string());
    if (text == ".json") text = ".geojson";
    for (const Extension& extension : extensions) {
        if (extension.text == text && can_hold(extension.format, content)) return {path, content, extension.format};
    }
    throw UsageError(flag + " takes a file that ends in " + extensions_for(content) + ", not " + excerpt(path));
}

}  // namespace faultline::cli
