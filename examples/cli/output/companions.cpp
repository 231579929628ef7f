#include "output/companions.hpp"

#include "errors.hpp"
#include "output/destination.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const std::string& path) {
    std::error_code error;
    const fs::path whole = os::absolute_path(path_of(path)), real = fs::weakly_canonical(whole, error);
    return error ? whole : real;
}

/// That of its target, if it is a symbolic link to a file, and its own.
std::vector<std::string> with_link_target(const std::string& path) {
    std::error_code absent;
    if (!fs::is_symlink(path_of(path), absent)) return {path};
    const Destination target = find_destination(path);
    if (target.kind != Destination::Kind::file) return {path};
    return {utf8_of(target.path), path};
}

std::string in_case_that_exists(const std::string& start, const char* ending) {
    std::string capitals = ending;
    for (char& c : capitals) c = is_letter(c) ? static_cast<char>(c - 'a' + 'A') : c;
    return !is_file(start + ending) && is_file(start + capitals) ? start + capitals : start + ending;
}

void add_shapefile_parts(const std::string& path, std::vector<std::string>& files) {
    const std::string table = companion_of(path, ".dbf");
    if (is_file(table) && !is_file(path) && !is_file(companion_of(path, ".shx"))) {
        refuse_write(path, "it would replace " + table + ", which is no part of a Shapefile; choose another name");
    }
    // Those that the new one does not have are removed, since a GIS would apply them to it.
    for (const char* extension : {".shx", ".dbf", ".cpg", ".qpj", ".qix", ".sbn", ".sbx"}) {
        const std::string part = companion_of(path, extension);
        const auto is_it = [&](const std::string& other) { return is_same_place(other, part); };
        if (std::none_of(files.begin(), files.end(), is_it)) files.push_back(part);
    }
}

/// A GIS would give the new grid the place, the statistics, the overviews and the mask of the old one.
void add_notes_on_grid(const std::string& path, std::vector<std::string>& files) {
    for (const char* ending : {".aux.xml", ".aux", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", ".msk.aux.xml"}) {
        files.push_back(in_case_that_exists(path, ending));
    }
}

/// SQLite would play the old file's journal into the new one, and a program that has it open would go on with the old.
void require_closed(const std::string& geopackage, const std::string& name) {
    std::error_code absent;
    const std::string log = geopackage + "-wal", journal = geopackage + "-journal";
    const bool has_journal = fs::file_size(path_of(journal), absent) > 0 && !absent;  // an empty one may be left over
    if (!has_journal && !is_file(log)) return;
    refuse_write(name,
                 "it is in use, as " + (has_journal ? journal : log) + " shows; close it, or choose another name");
}

/// A table of samples may have any extension, even that of a header.
void require_no_companion(const std::string& path) {
    const bool could_be_one =
        is_one_of(extension_of(path), {".hdr", ".prj", ".shp", ".shx", ".dbf", ".cpg", ".sgrd", ".sdat", ".tfw", ".pgw",
                                       ".blw", ".wld", ".stx", ".aux", ".xml", ".ovr", ".msk", ".rrd", ".ige"});
    if (!could_be_one || !is_file(path)) return;
    const std::string stem = with_extension(path, "");
    const std::vector<std::string> others = namesakes_of(extension_of(stem) == ".aux" ? stem : path);
    if (others.empty()) return;
    throw UsageError(path + " belongs with " + others.front() + ", as a header does: choose another name");
}

}  // namespace

std::vector<std::string> files_affected_by(const Output& output) {
    std::vector<std::string> files{output.path};
    if (output.format == Format::shapefile) {
        for (const std::string& name : names_of_dataset(output.path)) add_shapefile_parts(name, files);
    }
    for (const std::string& name : with_link_target(output.path)) {
        if (is_grid(output.format)) add_notes_on_grid(name, files);
        if (output.format == Format::geopackage) require_closed(name, output.path);
        if (output.format == Format::csv) require_no_companion(name);
    }
    return files;
}

std::vector<OutputFile> replacing(const Output& output, const OutputFile& content) {
    std::vector<OutputFile> files;
    for (const std::string& path : files_affected_by(output)) files.push_back({path, {}});
    files.front() = content;
    return files;
}

std::vector<std::string> names_of_dataset(const std::string& path) {
    const std::vector<std::string> names = with_link_target(path);
    return extension_of(names.front()) == extension_of(path) ? names : std::vector{path};
}

std::string companion_of(const std::string& path, const char* extension) {
    return in_case_that_exists(with_extension(path, ""), extension);
}

std::vector<std::string> namesakes_of(const std::string& path) {
    const fs::path own = path_of(path), folder = own.parent_path();
    std::vector<std::string> found;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
         entry.increment(error)) {
        const fs::path name = entry->path().filename();
        const bool is_alike = os::is_same_name(name.stem(), own.stem()) || os::is_same_name(name, own.stem());
        const std::string other = utf8_of(folder / name);
        if (is_alike && !os::is_same_name(name, own.filename()) && is_file(other)) found.push_back(other);
    }
    std::sort(found.begin(), found.end());
    return found;
}

bool is_file(const std::string& path) {
    std::error_code absent;
    return fs::is_regular_file(path_of(path), absent);
}

bool is_same_place(const std::string& a, const std::string& b) { return os::is_same_name(resolved(a), resolved(b)); }

}  // namespace faultline::cli
