// One member's samples in a storage, from which those of any region can be read without reading many others.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/tiles/memory_storage.hpp>
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/region.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A sample of several fields is a record for each, in a row. Nothing here parts records that share a site, or reorders
/// them.
struct Record {
    double x, y, f;
    std::uint64_t tag;  ///< the row of an original sample, or the number of them behind a mean

    [[nodiscard]] Vec site() const { return {x, y}; }
};

/// Of the records of one sample, the first that has a value.
inline Record first_known(const Record* records, std::size_t fields) {
    return *std::find_if(records, records + fields - 1, [](const Record& record) { return !std::isnan(record.f); });
}

/// Records may come in any order. Each batch is sorted into heaps of near neighbours, whose boxes stay in memory.
/// A copy reads the same storage, so nothing may be added to either.
class Store {
public:
    /// Records in a batch: 128 MB. Among a billion in random order, a heap is then a third as wide as a tile.
    static constexpr std::size_t batch = std::size_t{1} << 22U;

    Store(std::unique_ptr<BlockStorage> storage, int threads, std::size_t fields = 1)
        : storage_(std::move(storage)), threads_(threads), fields_(fields) {}

    [[nodiscard]] std::size_t fields() const { return convert_ ? 1 : fields_; }
    /// In samples.
    [[nodiscard]] std::uint64_t size() const { return size_ / fields_; }

    /// Of samples, for one who has counted those that read_as leaves.
    void set_size(std::uint64_t size) { size_ = size * fields_; }
    void set_threads(int threads) { threads_ = threads; }

    /// Their sites must be finite.
    void add(Buffer<Record> records) {
        if (records.empty()) return;
        Buffer<Record> sorted(records.size());
        sort_into_heaps(records, sorted, {blocks_, 0, records.size(), {}}, 0);
        storage_->add(sorted.data(), sorted.size() * sizeof(Record));
        size_ += sorted.size();
        ++blocks_;
    }

    /// From now on a sample is read as one record: convert(that of its first field), or none if that is empty. `place`
    /// must do to a site what `convert` does, and keep the order along each axis. Nothing more may be added.
    void read_as(const std::function<Vec(Vec)>& place, std::function<std::optional<Record>(const Record&)> convert) {
        for (Heap& heap : heaps_) heap.box = {place(heap.box.low), place(heap.box.high)};
        convert_ = std::move(convert);
    }

    /// Calls visit(records) for those in a region, some at a time, in no set order and from several threads at once.
    void visit(const Region& region, const std::function<void(const Buffer<Record>&)>& visit) const {
        constexpr std::size_t block = 8;  // of heaps: a megabyte
        for_blocks(heaps_.size(), block, threads_, [&](std::size_t begin, std::size_t end) {
            Buffer<Record> records;
            for (std::size_t k = begin; k < end; ++k) {
                const Heap& heap = heaps_[k];
                if (!region.meets(heap.box)) continue;
                records.resize(heap.count);
                storage_->read(heap.block, heap.first * sizeof(Record), heap.count * sizeof(Record), records.data());
                if (convert_) convert(records);
                std::size_t kept = 0;
                for (const Record record : records)
                    records[kept] = record, kept += std::size_t(region.holds(record.site()));
                records.resize(kept);
                visit(records);
            }
        });
    }

    /// The records in a region, as a message.
    [[nodiscard]] Bytes within(const Region& region) const {
        std::size_t most = 0;
        for (const Heap& heap : heaps_) most += region.meets(heap.box) ? heap.count : 0;
        constexpr std::size_t most_reserved = 3 * batch;  // a tile; what is not touched costs nothing
        Bytes found;
        found.reserve((std::min)(most, most_reserved) * sizeof(Record));
        std::mutex mutex;
        visit(region, [&](const Buffer<Record>& records) {
            const std::lock_guard<std::mutex> lock(mutex);
            append_bytes(found, records.data(), records.size() * sizeof(Record));
        });
        return found;
    }

private:
    struct Heap {
        std::size_t block, first, count;
        Box box;
    };
    static constexpr std::size_t usual_heap = 4096;  // records: 128 kB, which a disk reads at full speed

    void convert(Buffer<Record>& records) const {
        std::size_t kept = 0;
        for (std::size_t k = 0; k < records.size(); k += fields_) {
            if (const std::optional<Record> record = convert_(records[k])) records[kept++] = *record;
        }
        records.resize(kept);
    }

    [[nodiscard]] Box box_of(const Record* records, std::size_t count) const {
        std::vector<Box> parts(count / sample_block + 1);
        for_blocks(count, sample_block, threads_, [&](std::size_t begin, std::size_t end) {
            Box part;
            for (std::size_t i = begin; i < end; ++i) part.include(records[i].site());
            parts[begin / sample_block] = part;
        });
        Box whole;
        for (const Box& part : parts) whole.include(part);
        return whole;
    }

    /// A counting sort of one heap into square cells. Returns a heap for each cell, without its box.
    std::vector<Heap> split(const Record* from, Record* to, const Heap& heap) const {
        constexpr double least_side = 1e-300;  // to divide by, if all are at one site
        const Box box = box_of(from, heap.count);
        const double wanted = double(heap.count) / usual_heap;
        const double side = (std::max)(
            {std::sqrt(box.size().x() / wanted) * std::sqrt(box.size().y()), box.longer_side() / wanted, least_side});
        const auto cell_of = [&, columns = int(box.size().x() / side) + 1](Vec site) {
            return std::size_t(int((site.y() - box.low.y()) / side) * columns + int((site.x() - box.low.x()) / side));
        };
        constexpr std::size_t block = 64 * sample_block;  // records: each block has a count for every cell
        const std::size_t cells = cell_of(box.high) + 1;
        std::vector<std::vector<std::size_t>> next(heap.count / block + 1, std::vector<std::size_t>(cells));
        for_each_index(heap.count, block, threads_, [&](std::size_t i) { ++next[i / block][cell_of(from[i].site())]; });
        std::vector<Heap> heaps;
        for (std::size_t cell = 0, total = 0; cell < cells; ++cell) {
            const std::size_t start = total;
            for (auto& counts : next) total += std::exchange(counts[cell], total);
            if (total > start) heaps.push_back({heap.block, heap.first + start, total - start, {}});
        }
        for_each_index(heap.count, block, threads_,
                       [&](std::size_t i) { to[next[i / block][cell_of(from[i].site())]++] = from[i]; });
        return heaps;
    }

    void sort_into_heaps(Buffer<Record>& records, Buffer<Record>& sorted, const Heap& whole, int depth) {
        constexpr std::size_t crowded = 4 * usual_heap;
        constexpr int deepest = 4;  // stray sites and clusters take one split each, and a repeated site would take all
        std::vector<Heap> heaps = split(&records[whole.first], &sorted[whole.first], whole);
        for_each_index(heaps.size(), sample_block / usual_heap, threads_, [&](std::size_t k) {
            Box box;
            for (std::size_t i = 0; i < heaps[k].count; ++i) box.include(sorted[heaps[k].first + i].site());
            heaps[k].box = box;
        });
        for (const Heap& heap : heaps) {
            if (heap.count < crowded || depth == deepest) {
                heaps_.push_back(heap);
            } else {
                std::copy_n(&sorted[heap.first], heap.count, &records[heap.first]);
                sort_into_heaps(records, sorted, heap, depth + 1);
            }
        }
    }

    std::shared_ptr<BlockStorage> storage_;
    int threads_;
    std::size_t fields_;
    std::function<std::optional<Record>(const Record&)> convert_;
    std::vector<Heap> heaps_;
    std::size_t blocks_ = 0;
    std::uint64_t size_ = 0;
};

}  // namespace faultline::detail
