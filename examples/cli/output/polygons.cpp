#include "output/polygons.hpp"

#include "output/noding.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace faultline::cli {
namespace {

/// Twice the area, which is negative if the ring runs clockwise.
double signed_area(const Polyline& ring) {
    double sum = 0;
    for (std::size_t k = 1; k < ring.size(); ++k)
        sum += wedge(plan_of(ring[k - 1]) - plan_of(ring[0]), plan_of(ring[k]) - plan_of(ring[0]));
    return sum;
}

/// How often a ring winds anticlockwise round a place. What passes through the place, or east of it, is not counted.
int winding_round(const Point<double>& place, const Polyline& ring) {
    int winding = 0;
    for (std::size_t k = 1; k < ring.size(); ++k) {
        const Point<double> from = plan_of(ring[k - 1]) - place, to = plan_of(ring[k]) - place;
        if (from.y() > 0 && to.y() <= 0 && wedge(from, to - from) > 0) ++winding;
        if (from.y() <= 0 && to.y() > 0 && wedge(from, to - from) < 0) --winding;
    }
    return winding;
}

/// The planar graph of some rings, with the winding number of each face.
class Arrangement {
public:
    explicit Arrangement(const std::vector<Polyline>& rings) {
        link(rings);
        // The westernmost vertex of each connected part has the outside to the left of its last edge.
        for (const auto& [place, fan] : fans_) {
            if (edges_[fan.back()].winding) continue;
            int outside = 0;
            for (const Polyline& ring : rings) outside += winding_round({place.first, place.second}, ring);
            spread_winding(fan.back(), outside);
        }
    }

    /// The simple rings that have the positive faces on their left, and the others on their right.
    [[nodiscard]] std::vector<Polyline> outlines() const {
        std::vector<Polyline> rings;
        std::vector<bool> walked(edges_.size());
        for (std::size_t start = 0; start < edges_.size(); ++start) {
            if (walked[start] || !is_on_outline(start)) continue;
            Polyline walk;
            for (std::size_t e = start; !walked[e] && is_on_outline(e); e = next_on_outline(e)) {
                walked[e] = true;
                walk.push_back(edges_[e].from);
            }
            walk.push_back(edges_[start].from);
            split_into_simple(walk, rings);
        }
        return rings;
    }

private:
    using Place = std::pair<double, double>;

    /// One direction of an edge. The other is its twin.
    struct HalfEdge {
        Vertex from;
        int weight = 0;                   ///< how many more rings run this way than the other
        std::size_t clockwise = 0;        ///< the next around `from`
        std::optional<int> winding = {};  ///< of the face on its left
    };

    static Place place_of(const Vertex& vertex) { return {vertex.x, vertex.y}; }
    static std::size_t twin(std::size_t e) { return e ^ 1U; }
    [[nodiscard]] std::size_t next_round_face(std::size_t e) const { return edges_[twin(e)].clockwise; }
    [[nodiscard]] bool has_inside_on_left(std::size_t e) const { return edges_[e].winding.value_or(0) > 0; }
    [[nodiscard]] bool is_on_outline(std::size_t e) const {
        return has_inside_on_left(e) && !has_inside_on_left(twin(e));
    }
    [[nodiscard]] std::size_t next_on_outline(std::size_t e) const {
        std::size_t next = next_round_face(e);
        while (has_inside_on_left(twin(next))) next = edges_[next].clockwise;  // e itself ends this
        return next;
    }

    void link(const std::vector<Polyline>& rings) {
        std::map<std::pair<Place, Place>, std::size_t> known;
        for (const Polyline& ring : rings) {
            for (std::size_t k = 1; k < ring.size(); ++k) {
                const Place from = place_of(ring[k - 1]), to = place_of(ring[k]);
                const auto [entry, is_new] = known.try_emplace({from, to}, edges_.size());
                const std::size_t e = entry->second;
                if (is_new) {
                    known[{to, from}] = twin(e);
                    edges_.insert(edges_.end(), {HalfEdge{ring[k - 1]}, HalfEdge{ring[k]}});
                    fans_[from].push_back(e);
                    fans_[to].push_back(twin(e));
                }
                ++edges_[e].weight;
                --edges_[twin(e)].weight;
            }
        }
        const auto angle_of = [&](std::size_t e) {
            const Point<double> chord = plan_of(edges_[twin(e)].from) - plan_of(edges_[e].from);
            return std::atan2(chord.y(), chord.x());
        };
        for (auto& [place, fan] : fans_) {
            std::stable_sort(fan.begin(), fan.end(),
                             [&](std::size_t a, std::size_t b) { return angle_of(a) < angle_of(b); });
            for (std::size_t k = 0; k < fan.size(); ++k) edges_[fan[(k + 1) % fan.size()]].clockwise = fan[k];
        }
    }

    void spread_winding(std::size_t seed, int at_seed) {
        std::vector<std::pair<std::size_t, int>> pending{{seed, at_seed}};
        while (!pending.empty()) {
            const auto [e, winding] = pending.back();
            pending.pop_back();
            if (edges_[e].winding) continue;
            edges_[e].winding = winding;
            pending.emplace_back(next_round_face(e), winding);
            pending.emplace_back(twin(e), winding - edges_[e].weight);
        }
    }

    /// Where a hole touches its shell, one walk goes round both.
    static void split_into_simple(const Polyline& walk, std::vector<Polyline>& rings) {
        Polyline open;
        std::map<Place, std::size_t> places;  // in `open`
        for (const Vertex& vertex : walk) {
            const std::size_t first = places.try_emplace(place_of(vertex), open.size()).first->second;
            open.push_back(vertex);
            if (first + 1 == open.size()) continue;
            rings.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(first), open.end());
            for (std::size_t k = first + 1; k + 1 < open.size(); ++k) places.erase(place_of(open[k]));
            open.resize(first + 1);
        }
    }

    std::vector<HalfEdge> edges_;
    std::map<Place, std::vector<std::size_t>> fans_;  ///< the edges from each vertex, anticlockwise from the west
};

}  // namespace

std::vector<Area> areas_within(const std::vector<Polyline>& rings) {
    std::vector<Polyline> outlines = Arrangement(rings).outlines();
    std::stable_sort(outlines.begin(), outlines.end(),
                     [](const Polyline& a, const Polyline& b) { return signed_area(a) > signed_area(b); });
    std::vector<Area> areas;
    for (Polyline& ring : outlines) {
        if (signed_area(ring) > 0) {
            areas.push_back({std::move(ring), {}});
            continue;
        }
        // A vertex of a hole may lie on a shell, but the middle of an edge cannot.
        const Point<double> place = (plan_of(ring[0]) + plan_of(ring[1])) / 2;
        const auto smallest = std::find_if(areas.rbegin(), areas.rend(),
                                           [&](const Area& area) { return winding_round(place, area.shell) > 0; });
        if (smallest != areas.rend()) smallest->holes.push_back(std::move(ring));
    }
    return areas;
}

}  // namespace faultline::cli
