// A list that moves from memory to a scratch file when it grows long.
#pragma once

#include "scratch/scratch_file.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace faultline::cli {

/// Several threads may read it at once. Its methods throw DataError if the file fails.
template <class T>
class Spool {
public:
    Spool() = default;
    explicit Spool(Scratch scratch) : scratch_(std::move(scratch)) {}
    explicit Spool(std::vector<T> items) : held_(std::move(items)) {}

    [[nodiscard]] std::size_t size() const { return filed_ + held_.size(); }
    [[nodiscard]] bool empty() const { return size() == 0; }

    void reserve(std::size_t count) {
        held_.reserve((std::min)(count, most_held()));
        os::advise_large_pages(held_.data(), held_.capacity() * sizeof(T));
    }

    void append(const T* items, std::size_t count) {
        if (held_.size() + count > most_held()) spill();
        if (count > most_held()) return add_to_file(items, count);
        held_.insert(held_.end(), items, items + count);
    }
    void append(const std::vector<T>& items) { append(items.data(), items.size()); }
    void push_back(const T& item) { append(&item, 1); }

    void append(Spool other) {
        if (empty()) {
            *this = std::move(other);
        } else {
            other.while_runs(0, other.size(), [&](const T* items, std::size_t count) {
                append(items, count);
                return true;
            });
        }
    }

    void truncate(std::size_t count) {
        filed_ = (std::min)(filed_, count);
        held_.resize(count - filed_);
    }

    /// Asks about each item once, in order.
    template <class Predicate>
    void remove_if(const Predicate& unwanted) {
        const auto sift = [&](std::vector<T>& items) {
            items.erase(std::remove_if(items.begin(), items.end(), unwanted), items.end());
        };
        std::vector<T> run;
        const std::size_t filed = std::exchange(filed_, 0);
        for (std::size_t first = 0; first < filed; first += run_length) {
            run.resize((std::min)(run_length, filed - first));
            file_->read(first * sizeof(T), run.data(), run.size() * sizeof(T));
            sift(run);
            add_to_file(run.data(), run.size());
        }
        sift(held_);
    }

    /// Moves all to the file, and frees the memory.
    void spill() {
        add_to_file(held_.data(), held_.size());
        held_.clear();
        if (held_.capacity() > 2 * run_length) held_ = std::vector<T>();
    }

    /// Moves all to memory.
    const std::vector<T>& load() {
        if (file_) *this = Spool(all());
        return held_;
    }

    /// All in one piece, without loading them. Nothing may be done with the spool afterwards.
    const T* map() {
        if (filed_ == 0) return held_.data();
        spill();
        return reinterpret_cast<const T*>(file_->map(filed_ * sizeof(T)).data());
    }

    void copy(std::size_t begin, std::size_t end, T* to) const {
        const std::size_t middle = std::clamp(filed_, begin, end);
        if (begin < middle) file_->read(begin * sizeof(T), to, (middle - begin) * sizeof(T));
        if (middle < end) std::copy_n(&held_[middle - filed_], end - middle, to + (middle - begin));
    }

    [[nodiscard]] T operator[](std::size_t i) const {
        T item;
        copy(i, i + 1, &item);
        return item;
    }
    [[nodiscard]] T front() const { return (*this)[0]; }
    [[nodiscard]] T back() const { return (*this)[size() - 1]; }

    [[nodiscard]] std::vector<T> all() const {
        std::vector<T> items(size());
        copy(0, size(), items.data());
        return items;
    }

    /// In order, and up to the first that fails.
    template <class Predicate>
    bool all_of(std::size_t begin, std::size_t end, const Predicate& holds) const {
        return while_runs(begin, end,
                          [&](const T* items, std::size_t count) { return std::all_of(items, items + count, holds); });
    }
    template <class Predicate>
    bool all_of(const Predicate& holds) const {
        return all_of(0, size(), holds);
    }

    template <class Visit>
    void for_each(std::size_t begin, std::size_t end, const Visit& visit) const {
        while_runs(begin, end, [&](const T* items, std::size_t count) {
            for (std::size_t i = 0; i < count; ++i) visit(items[i]);
            return true;
        });
    }
    template <class Visit>
    void for_each(const Visit& visit) const {
        for_each(0, size(), visit);
    }

private:
    static constexpr std::size_t run_length = (1U << 18U) / sizeof(T);  // few calls, and within a core's cache

    [[nodiscard]] std::size_t most_held() const {
        return (std::min)(scratch_.held_bytes / sizeof(T), file_ ? run_length : held_.max_size());
    }

    void add_to_file(const T* items, std::size_t count) {
        if (!file_) file_ = std::make_unique<ScratchFile>(scratch_);
        file_->write(filed_ * sizeof(T), items, count * sizeof(T));
        filed_ += count;
    }

    template <class Visit>
    bool while_runs(std::size_t begin, std::size_t end, const Visit& visit) const {
        for (std::vector<T> run; begin < (std::min)(end, filed_); begin += run.size()) {
            run.resize((std::min)(run_length, (std::min)(end, filed_) - begin));
            copy(begin, begin + run.size(), run.data());
            if (!visit(run.data(), run.size())) return false;
        }
        return begin == end || visit(&held_[begin - filed_], end - begin);
    }

    Scratch scratch_;
    std::unique_ptr<ScratchFile> file_;
    std::size_t filed_ = 0;  ///< the first items are in the file
    std::vector<T> held_;    ///< and the rest here
};

}  // namespace faultline::cli
