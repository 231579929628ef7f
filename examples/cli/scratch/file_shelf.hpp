// The library's shelf, on a scratch file.
#pragma once

#include "scratch/scratch_file.hpp"

#include <faultline/detail/tiles/shelf.hpp>

namespace faultline::cli {

class FileShelf : public detail::Shelf {
public:
    explicit FileShelf(const Scratch& scratch) : file_(scratch) {}

    void add(const void* block, std::size_t bytes) override {
        file_.write(starts_.back(), block, bytes);
        starts_.push_back(starts_.back() + bytes);
    }
    void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const override {
        file_.read(starts_[block] + offset, to, bytes);
    }

private:
    ScratchFile file_;
    std::vector<std::uint64_t> starts_{0};
};

}  // namespace faultline::cli
