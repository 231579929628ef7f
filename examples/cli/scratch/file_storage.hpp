// Where the samples wait during a search in tiles: on a scratch file.
#pragma once

#include "scratch/scratch_file.hpp"

#include <faultline/sample_source.hpp>

#include <cstdint>
#include <vector>

namespace faultline::cli {

class FileStorage : public BlockStorage {
public:
    explicit FileStorage(const Scratch& scratch) : file_(scratch) {}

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
