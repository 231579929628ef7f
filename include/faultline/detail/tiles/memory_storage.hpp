// Where samples wait while other tiles are searched, unless the caller has another place.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/sample_source.hpp>

#include <cstddef>
#include <cstring>
#include <memory>
#include <vector>

namespace faultline::detail {

class MemoryStorage : public BlockStorage {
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

inline std::unique_ptr<BlockStorage> new_storage(const StorageMaker& make) {
    std::unique_ptr<BlockStorage> storage = make ? make() : std::make_unique<MemoryStorage>();
    if (!storage) refuse("samples.new_storage must make a storage, but returns null");
    return storage;
}

}  // namespace faultline::detail
