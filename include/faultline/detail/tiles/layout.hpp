// Cuts the plane into tiles. The cuts depend on the samples alone, and not on which member holds them.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/tiles/census.hpp>
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/store.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

namespace faultline::detail {

struct Tile {
    Box core;
    double samples = 0;
    double margin = 0;

    [[nodiscard]] Box window() const { return core.grown(margin); }
};

/// The tile that holds a point, or else the nearest.
inline std::size_t tile_at(const std::vector<Tile>& tiles, Vec point) {
    const auto distance = [&](std::size_t k) { return (tiles[k].core.nearest(point) - point).squared_norm(); };
    std::size_t nearest = 0;
    for (std::size_t k = 1; k < tiles.size() && distance(nearest) > 0; ++k) {
        if (distance(k) < distance(nearest)) nearest = k;
    }
    return nearest;
}

/// Cuts a tile across the longer side of its sites, again and again, into so many with equal numbers of them.
inline void cut_evenly(const Tile& whole, std::vector<Vec> sites, std::size_t count, std::vector<Tile>& tiles) {
    if (count < 2 || sites.size() < count) return tiles.push_back(whole);
    Box box;
    for (const Vec site : sites) box.include(site);
    const Vec across = box.size().x() > box.size().y() ? Vec(1, 0) : Vec(0, 1);
    sort_by(sites, [&](Vec site) { return Key{across.dot(site)}; });
    const std::size_t fewer = count / 2;
    const auto middle = sites.begin() + std::ptrdiff_t(sites.size() * fewer / count);
    const auto with_cut = [&](Vec corner) {
        return across.x() > 0 ? Vec(middle->x(), corner.y()) : Vec(corner.x(), middle->y());
    };
    const double each = whole.samples / double(count);
    cut_evenly({{whole.core.low, with_cut(whole.core.high)}, each * double(fewer)}, {sites.begin(), middle}, fewer,
               tiles);
    cut_evenly({{with_cut(whole.core.low), whole.core.high}, each * double(count - fewer)}, {middle, sites.end()},
               count - fewer, tiles);
}

/// Tiles of equal numbers of samples, at most `most`, and as many for each member. The outer ones have no end.
inline std::vector<Tile> even_tiles(const Census& census, std::size_t most, std::size_t members) {
    constexpr double least = 100000;  // samples: a smaller tile would be mostly margin, and no quicker
    const double for_each_member = std::ceil(census.total / double(most * members));
    const double count = (std::max)(std::ceil(census.total / double(most)),
                                    (std::min)(for_each_member * double(members), census.total / least));
    std::vector<Tile> tiles;
    cut_evenly({Box::everywhere(), census.total}, census.sites, std::size_t(count), tiles);
    return tiles;
}

/// The squares that hold a sample, counted from a corner.
inline std::vector<Tile> square_tiles(Team& team, const Store& store, Vec corner, double side) {
    struct Square {
        double row, column, samples;
    };
    const auto edge = [&](double start, double index) { return start + index * side; };
    const auto index_of = [&](double start, double place) {
        const double index = std::floor((place - start) / side);
        return index + double(place >= edge(start, index + 1)) - double(place < edge(start, index));
    };
    const auto box_of = [&](double row, double column) {
        return Box{{edge(corner.x(), column), edge(corner.y(), row)},
                   {edge(corner.x(), column + 1), edge(corner.y(), row + 1)}};
    };
    std::map<std::pair<double, double>, double> counts;
    std::mutex mutex;
    store.visit(Region({Box::everywhere()}), [&](const Buffer<Record>& records) {
        const std::lock_guard<std::mutex> lock(mutex);
        Box last;
        double* count = nullptr;
        for (const Record& record : records) {
            if (count == nullptr || !last.holds(record.site())) {
                const double row = index_of(corner.y(), record.y), column = index_of(corner.x(), record.x);
                last = box_of(row, column);
                count = &counts[{row, column}];
            }
            ++*count;
        }
    });
    std::vector<Square> own;
    for (const auto& [place, samples] : std::exchange(counts, {})) own.push_back({place.first, place.second, samples});
    for (const std::vector<Square>& some : all_gather(team, std::move(own))) {
        for (const Square& square : some) counts[{square.row, square.column}] += square.samples;
    }
    std::vector<Tile> tiles;
    for (const auto& [place, samples] : counts)
        tiles.push_back({box_of(place.first, place.second), samples / double(store.fields())});
    return tiles;
}

}  // namespace faultline::detail
