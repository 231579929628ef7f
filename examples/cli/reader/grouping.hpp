// The samples of a table, grouped by their labels as they are read.
#pragma once

#include "reader/rows.hpp"
#include "reader/stacking.hpp"

#include <map>

namespace faultline::cli {

/// More labels than this name wells or survey lines.
inline constexpr std::size_t most_surfaces = 64;

/// Each row may have a label of its own, so it knows only the `wanted` one and enough to tell that there are too many.
class Grouping {
public:
    Grouping(std::string wanted, const Scratch& scratch) : wanted_(std::move(wanted)), runs_(scratch) {}

    /// Labels come in order.
    void add(Label label);
    [[nodiscard]] bool has_label_at(std::size_t first) const { return open_ && open_->first == first; }
    /// Forgets the labels beyond so many samples.
    void finish(std::size_t samples);

    /// In order of appearance.
    [[nodiscard]] const Names& names() const { return names_; }
    [[nodiscard]] const Spool<Stretch>& runs() const { return runs_; }
    [[nodiscard]] bool could_be_surfaces() const { return names_.size() > 1 && names_.size() <= most_surfaces; }

private:
    void close(std::size_t end);

    std::string wanted_;
    std::optional<Label> open_;
    std::map<std::string, std::size_t> groups_;
    Names names_;
    std::vector<std::size_t> firsts_;  ///< the first sample of each name
    Spool<Stretch> runs_;
};

}  // namespace faultline::cli
