// GDAL's settings, errors and memory.
#include "errors.hpp"
#include "gdal/module.hpp"
#include "system/paths.hpp"
#include "utf8.hpp"

#include <cpl_http.h>

#include <atomic>
#include <set>

namespace faultline::cli::gdal {
namespace {

/// Not VRT, GML or any web service, each of which can lead GDAL to another host. Drivers that are merely left out of
/// a call would still open the files beside the one named, so the others are removed.
void keep_local_drivers() {
    const std::set<std::string_view> local{"GTiff",   "netCDF",     "GMT",        "GSAG",
                                           "GSBG",    "GS7BG",      "AAIGrid",    "GRASSASCIIGrid",
                                           "AIG",     "EHdr",       "ENVI",       "ZMap",
                                           "GXF",     "HFA",        "SAGA",       "SRTMHGT",
                                           "DTED",    "PNG",        "GPKG",       "ESRI Shapefile",
                                           "GeoJSON", "GeoJSONSeq", "FlatGeobuf", "DXF",
                                           "XLSX",    "XLS",        "ODS",        "MEM",
                                           "Memory"};
    GDALDriverManager& manager = *GetGDALDriverManager();
    // A driver is not freed, as others may refer to it.
    static auto& removed = *new std::vector<GDALDriver*>;
    for (int i = manager.GetDriverCount(); i-- > 0;) {
        GDALDriver* const driver = manager.GetDriver(i);
        if (local.count(driver->GetDescription()) == 0) manager.DeregisterDriver(removed.emplace_back(driver));
    }
}

/// A GeoJSON file may give its reference system as a link.
CPLHTTPResult* refuse_request(const char*, CSLConstList, GDALProgressFunc, void*, CPLHTTPFetchWriteFunc, void*, void*) {
    auto* const result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("only local files are opened");
    return result;
}

}  // namespace

void set_up() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    GDALAllRegister();
    keep_local_drivers();
    CPLHTTPSetFetchCallback(refuse_request, nullptr);
    CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");  // no address is spelled so
    OSRSetPROJEnableNetwork(FALSE);
    CPLSetConfigOption("GTIFF_REPORT_COMPD_CS", "YES");  // or the vertical keys of GeoTIFF 1.0 are left out
    for (const std::string grid : {"AAIGRID", "GRASSASCIIGRID", "GXF"}) {
        CPLSetConfigOption((grid + "_DATATYPE").c_str(), "Float64");  // or digits of the text are lost
    }
    // The program's own reader finds the header of a sheet, also below titles.
    for (const std::string workbook : {"OGR_XLSX", "OGR_XLS", "OGR_ODS"}) {
        CPLSetConfigOption((workbook + "_HEADERS").c_str(), "DISABLE");
        CPLSetConfigOption((workbook + "_FIELD_TYPES").c_str(), "STRING");
    }
}

GDALDriver& driver_named(const char* name) {
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(name);
    if (driver == nullptr) throw DataError(std::string("this GDAL has no driver for ") + name);
    return *driver;
}

std::string local_name(const std::filesystem::path& path) {
    // GDAL takes a name such as /vsicurl/... or NETCDF:... for an instruction, and one that begins /./ for a file.
    const std::string absolute = utf8_of(std::filesystem::absolute(path));
    return starts_with(absolute, "/vsi") ? "/." + absolute : absolute;
}

GDALDatasetUniquePtr open_dataset(const std::string& name, Names& warnings) {
    const ErrorTrap trap(warnings);
    GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_VECTOR));
    if (dataset) return dataset;
    trap.check("the file is damaged or incomplete");
    throw DataError(
        "this is neither a table in text nor a raster, layer or workbook in a format that is read, or it is cut off: "
        "convert it with gdal_translate or ogr2ogr, or extract it if it is an archive");
}

ErrorTrap::ErrorTrap() {
    const auto handle = [](CPLErr level, CPLErrorNum, const char* message) {
        static_cast<ErrorTrap*>(CPLGetErrorHandlerUserData())->note(level, message);
    };
    CPLPushErrorHandlerEx(handle, this);
}

ErrorTrap::ErrorTrap(Names& warnings) : ErrorTrap() { warnings_ = &warnings; }

void ErrorTrap::note(CPLErr level, const char* message) {
    constexpr std::size_t most_warnings = 3;  // GDAL may have one for each feature
    if (level >= CE_Failure && !first_) first_ = message;
    if (level != CE_Warning || warnings_ == nullptr || warnings_->size() > most_warnings) return;
    const std::string warning = "GDAL warns: " + printable(trim(message));
    if (std::find(warnings_->begin(), warnings_->end(), warning) != warnings_->end()) return;
    warnings_->push_back(warnings_->size() < most_warnings ? warning : "GDAL has more warnings, which are left out");
}

ErrorTrap::~ErrorTrap() { CPLPopErrorHandler(); }

void ErrorTrap::refuse(const std::string& problem) const {
    throw DataError(first_ ? problem + ": " + printable(*first_) : problem);
}

void ErrorTrap::check(const std::string& problem) const {
    if (first_) refuse(problem);
}

MemoryFolder::MemoryFolder() {
    static std::atomic<unsigned> folders{0};
    path_ = "/vsimem/faultline" + std::to_string(folders++);
    VSIMkdir(path_.c_str(), 0);
}

MemoryFolder::~MemoryFolder() { VSIRmdirRecursive(path_.c_str()); }

FileParts MemoryFolder::files() const {
    FileParts parts;
    const CPLStringList names(VSIReadDir(path_.c_str()));
    for (int i = 0; i < names.size(); ++i) {
        vsi_l_offset size = 0;
        const GByte* const bytes = VSIGetMemFileBuffer((path_ + '/' + names[i]).c_str(), &size, FALSE);
        parts[std::filesystem::path(names[i]).extension().string()].assign(bytes, bytes + size);
    }
    return parts;
}

}  // namespace faultline::cli::gdal
