// Where samples wait while other tiles are searched.
#pragma once

#include <faultline/detail/base/buffer.hpp>

#include <cstddef>
#include <cstring>
#include <functional>
#include <memory>
#include <vector>

namespace faultline::detail {

/// Holds blocks of bytes, which are numbered from 0 as they are added.
class Shelf {
public:
    virtual ~Shelf() = default;
    virtual void add(const void* block, std::size_t bytes) = 0;
    /// Copies a part of a block. Several threads may call it at once.
    virtual void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const = 0;
};

class MemoryShelf : public Shelf {
public:
    void add(const void* block, std::size_t bytes) override {
        std::memcpy(blocks_.emplace_back(bytes).data(), block, bytes);
    }
    void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const override {
        std::memcpy(to, blocks_[block].data() + offset, bytes);
    }

private:
    std::vector<Buffer<char>> blocks_;
};

using ShelfMaker = std::function<std::unique_ptr<Shelf>()>;

inline std::unique_ptr<Shelf> new_memory_shelf() { return std::make_unique<MemoryShelf>(); }

}  // namespace faultline::detail
