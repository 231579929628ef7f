#include "reader/grouping.hpp"

#include "utf8.hpp"

namespace faultline::cli {

void Grouping::add(Label label) {
    close(label.first);
    open_ = std::move(label);
}

void Grouping::finish(std::size_t samples) {
    close(samples);
    while (!names_.empty() && firsts_[names_.size() - 1] >= samples) names_.pop_back();
    while (!runs_.empty() && runs_.back().end > samples) {
        const Stretch last = runs_.back();
        runs_.truncate(runs_.size() - 1);
        if (last.first < samples) runs_.push_back({last.first, samples, last.group});
    }
}

void Grouping::close(std::size_t end) {
    if (!open_ || open_->first >= end) return;
    auto group = groups_.find(open_->name);
    if (group == groups_.end()) {
        const bool full = names_.size() > most_surfaces;
        if (full && (wanted_.empty() || printable(open_->name) != wanted_)) return;
        group = groups_.emplace(open_->name, names_.size()).first;
        names_.push_back(printable(open_->name));
        firsts_.push_back(open_->first);
    }
    runs_.push_back({open_->first, end, group->second});
}

}  // namespace faultline::cli
