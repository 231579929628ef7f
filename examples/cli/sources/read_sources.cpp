#include "sources/read_sources.hpp"

#include "errors.hpp"
#include "input/read_input.hpp"
#include "reader/fields.hpp"
#include "reader/nodata.hpp"
#include "sources/enlargement.hpp"
#include "system/paths.hpp"
#include "team/sharing.hpp"

#include <algorithm>
#include <filesystem>
#include <numeric>

namespace faultline::cli {
namespace {

std::string name_of_input(const std::string& input) { return input == standard_input ? "standard input" : input; }

/// A file that cannot be opened is refused now, and not after hundreds of others have been read.
std::optional<std::uintmax_t> size_of_input(const std::string& input) {
    std::error_code error;
    if (input == standard_input || std::filesystem::is_other(path_of(input), error)) return std::nullopt;
    naming(input, [&] { open_local_file(input); });
    const std::uintmax_t bytes = std::filesystem::file_size(path_of(input), error);
    return error ? std::nullopt : std::optional(bytes);
}

Table read_one(const std::string& input, std::istream& in, const Request& request, const ReadOptions& options) {
    try {
        Table table = input == standard_input ? read_stream(in, options) : read_file(input, options);
        if (request.inputs.size() > 1 && options.likely_nodata == LikelyNodata::skip) skip_blank_fields(table, options);
        table.skipped.partial = count_partial_rows(table);
        return table;
    } catch (const NothingLeft& reason) {
        Table nothing;
        nothing.warnings.emplace_back(reason.what());
        return nothing;
    }
}

void note_samples(Source& source, const TeamSamples& samples) {
    source.samples = samples.own.size();
    if (source.samples == 0) return;
    source.middle = samples.own[samples.own.size() / 2];
    source.extent = samples.summed<Extent>([](Extent& extent, const Sample& s) { extent.include(s.x, s.y); });
    if (could_be_lonlat({source.extent.x.magnitude(), source.extent.y.magnitude(), 0})) return;
    samples.own.all_of([&](const Sample& sample) {
        if (!could_be_lonlat(sample)) source.beyond_degrees = sample;
        return !source.beyond_degrees;
    });
}

/// Each member has read some. Tells all of them to all.
void share_sources(Sources& sources, const std::vector<std::size_t>& holders, Team& team) {
    Sources own;
    for (std::size_t k = 0; k < sources.size(); ++k) {
        if (holders[k] == team.rank()) own.push_back(std::move(sources[k]));
    }
    std::vector<Sources> all = all_gather(team, std::move(own));
    std::vector<std::size_t> taken(team.size());
    for (std::size_t k = 0; k < sources.size(); ++k) sources[k] = std::move(all[holders[k]][taken[holders[k]]++]);
}

void sum_up(Findings& findings) {
    const std::vector<const Source*> used = with_samples(findings.sources);
    if (used.empty()) {
        const Source& first = *by_name(findings.sources).front();
        throw DataError(first.name + ": " + first.warnings.front() +
                        (findings.sources.size() > 1 ? "; nor has any other input a sample" : ""));
    }
    findings.table.layout = used.front()->layout;
    for (const Source* source : used) {
        findings.samples += source->samples;
        findings.table.skipped.add(source->skipped);
    }
}

}  // namespace

std::vector<std::size_t> deal_files(const std::vector<std::optional<std::uintmax_t>>& sizes, std::size_t members) {
    std::vector<std::size_t> largest_first(sizes.size());
    std::iota(largest_first.begin(), largest_first.end(), std::size_t{0});
    std::stable_sort(largest_first.begin(), largest_first.end(),
                     [&](std::size_t a, std::size_t b) { return sizes[a].value_or(0) > sizes[b].value_or(0); });
    std::vector<std::size_t> holders(sizes.size());
    std::vector<std::uintmax_t> loads(members);
    for (const std::size_t k : largest_first) {
        if (sizes[k]) holders[k] = std::size_t(std::min_element(loads.begin(), loads.end()) - loads.begin());
        loads[holders[k]] += sizes[k].value_or(0);
    }
    return holders;
}

Findings read_sources(const Request& request, std::istream& in, Team& team,
                      const std::function<void(double)>& progress) {
    std::vector<std::optional<std::uintmax_t>> sizes;
    if (team.is_first()) {
        for (const std::string& input : request.inputs) sizes.push_back(size_of_input(input));
    }
    sizes = broadcast(team, std::move(sizes));
    const std::vector<std::size_t> holders = deal_files(sizes, team.size());
    std::vector<std::size_t> own;
    double all_bytes = 1, done_bytes = 0;
    for (std::size_t k = 0; k < holders.size(); ++k) {
        if (holders[k] != team.rank()) continue;
        own.push_back(k);
        all_bytes += double(sizes[k].value_or(0));
    }

    Findings findings;
    findings.table.samples = Spool<Sample>(request.reading.scratch);
    findings.table.further = Spool<double>(request.reading.scratch);
    findings.sources.resize(holders.size());
    ReadOptions options = request.reading;
    SoloTeam alone;
    for (const std::size_t k : own) {
        const auto bytes = double(sizes[k].value_or(0));
        if (progress) options.progress = [&](double share) { progress((done_bytes + share * bytes) / all_bytes); };
        Source& source = findings.sources[k];
        source.name = name_of_input(request.inputs[k]);
        source.holder = team.rank();
        Table table = naming(source.name, [&] { return read_one(request.inputs[k], in, request, options); });
        undo_enlargement(table, options.scratch);
        static_cast<TableNotes&>(source) = table;
        note_samples(source, {table.samples, alone, options.threads});
        if (source.samples > 0) {
            findings.table.samples.append(std::move(table.samples));
            findings.table.further.append(std::move(table.further));
        }
        done_bytes += bytes;
    }
    share_sources(findings.sources, holders, team);
    sum_up(findings);
    return findings;
}

}  // namespace faultline::cli
