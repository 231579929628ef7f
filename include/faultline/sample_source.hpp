// Samples that are read in runs, from a file or a formula, and where they wait while other tiles are searched.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace faultline {

/// Holds blocks of bytes, such as on a scratch file. They are numbered from 0 as they are added. Either call may throw.
class BlockStorage {
public:
    virtual ~BlockStorage() = default;
    virtual void add(const void* block, std::size_t bytes) = 0;
    /// Copies a part of a block. Several threads may call it at once.
    virtual void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const = 0;
};

using StorageMaker = std::function<std::unique_ptr<BlockStorage>()>;

template <class Scalar>
struct SampleSource {
    std::size_t count = 0;

    /// read(begin, end, to) writes the samples [begin, end) from `to` on: for each its x, its y and its values. It is
    /// called several times for a sample, from several threads at once, and must give the same each time. It may throw.
    std::function<void(std::size_t, std::size_t, Scalar*)> read = {};

    /// The values of a sample. One that is missing is NaN.
    std::size_t fields = 1;
    /// Makes an empty storage, a few times in a search. Without it the samples wait in memory, at 32 bytes a value.
    StorageMaker new_storage = {};
};

}  // namespace faultline
