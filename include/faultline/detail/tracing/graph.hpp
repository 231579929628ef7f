// The one graph: the pieces of every scale, the links between them, and the most that a path could gain from each.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/tracing/gain.hpp>
#include <faultline/detail/tracing/linker.hpp>
#include <faultline/detail/tracing/piece.hpp>
#include <faultline/detail/tracing/piece_index.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail {

enum class Heading { forwards, backwards };

inline Heading opposite(Heading heading) {
    return heading == Heading::forwards ? Heading::backwards : Heading::forwards;
}

class Graph {
public:
    /// Prospects are counted up to this, about the cost of a curve in a survey of usual size. More would prune little.
    static constexpr float ample_prospect = 12;

    Graph(const Pieces& pieces, FaultKind kind, Dial dial, int threads)
        : twins_(kind == FaultKind::jump && (pieces.empty() || pieces.front().polarity.is_empty()) ? Twins::none
                                                                                                   : Twins::in_pairs),
          index_(has_twins() ? with_twins(pieces, kind) : pieces),
          logarithms_(index_.pieces().size()) {
        for_each_index(size(), sample_block, threads,
                       [&](std::size_t i) { logarithms_[i] = Logarithms::of((*this)[i], dial); });
        const std::vector<std::vector<LinkFrom>> links = find_links(threads);
        const std::size_t headings = has_twins() ? 1 : 2;
        const int workers = size() > sample_block ? threads : 1;
        for_each_index(headings, 1, workers, [&](std::size_t heading) { sort_links(links, Heading(heading)); });
        for_each_index(headings, 1, workers, [&](std::size_t heading) { find_prospects(Heading(heading)); });
    }

    /// A crease has no higher side, and nor has a jump with a polarity. So a path may take them either way: each even
    /// piece is followed by its twin.
    [[nodiscard]] bool has_twins() const { return twins_ == Twins::in_pairs; }
    /// A piece's twin, or itself.
    [[nodiscard]] Index twin_of(std::size_t i) const { return Index(i) ^ Index(has_twins()); }

    [[nodiscard]] std::size_t size() const { return logarithms_.size(); }
    [[nodiscard]] const Piece& operator[](std::size_t i) const { return index_.pieces()[i]; }
    [[nodiscard]] const Logarithms& logarithms(std::size_t i) const { return logarithms_[i]; }
    [[nodiscard]] const PieceIndex& index() const { return index_; }

    /// Hardly a path from a piece gains more, unless this is ample.
    [[nodiscard]] float prospect(std::size_t i, Heading heading) const {
        return of(heading).prospects[i ^ mirror(heading)];
    }
    /// The same for a path through it.
    [[nodiscard]] float prospect(std::size_t i) const {
        return prospect(i, Heading::forwards) + prospect(i, Heading::backwards);
    }

    [[nodiscard]] std::size_t links_from(std::size_t i, Heading heading) const {
        const std::size_t own = i ^ mirror(heading);
        return of(heading).starts[own + 1] - of(heading).starts[own];
    }

    template <class Visit>
    void visit_links(std::size_t i, Heading heading, const Visit& visit) const {
        const Direction& direction = of(heading);
        const Index flip = mirror(heading);
        for (std::size_t k = direction.starts[i ^ flip], end = direction.starts[(i ^ flip) + 1]; k < end; ++k) {
            Link link = direction.links[k];
            link.to ^= flip;
            visit(link);
        }
    }

private:
    struct Direction {
        std::vector<std::size_t> starts;  // of the links of each piece
        Buffer<Link> links;
        std::vector<float> prospects;
    };

    [[nodiscard]] Direction& of(Heading heading) { return directions_[has_twins() ? 0 : std::size_t(heading)]; }
    [[nodiscard]] const Direction& of(Heading heading) const {
        return directions_[has_twins() ? 0 : std::size_t(heading)];
    }

    /// Going backwards from a piece is going forwards from its twin.
    [[nodiscard]] Index mirror(Heading heading) const { return Index(has_twins() && heading == Heading::backwards); }

    static Pieces with_twins(const Pieces& pieces, FaultKind kind) {
        Pieces both;
        both.reserve(2 * pieces.size());
        for (const Piece& piece : pieces) {
            both.push_back(piece);
            both.emplace_back(piece).tangent = -piece.tangent;
            if (kind == FaultKind::jump) both.back().polarity = piece.polarity.reversed();
        }
        return both;
    }

    [[nodiscard]] std::vector<std::vector<LinkFrom>> find_links(int threads) const {
        constexpr std::size_t block = 128;  // of cells: about a millisecond
        const std::vector<PieceIndex::Range> cells = index_.cells();
        std::vector<std::vector<LinkFrom>> found((cells.size() + block - 1) / block);
        for_blocks(cells.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Linker linker(index_, logarithms_, twins_);
            for (std::size_t k = begin; k < end; ++k) linker.link_cell(cells[k]);
            found[begin / block] = std::move(linker.links);
        });
        return found;
    }

    /// A counting sort.
    void sort_links(const std::vector<std::vector<LinkFrom>>& found, Heading heading) {
        const auto for_each_link = [&](const auto& visit) {
            for (const std::vector<LinkFrom>& some : found) {
                for (const auto& [from, link] : some) {
                    if (heading == Heading::forwards) visit(from, link);
                    if (heading == Heading::backwards || has_twins())
                        visit(twin_of(link.to), Link{twin_of(from), link.gain, link.length, link.support});
                }
            }
        };
        Direction& direction = of(heading);
        direction.starts.resize(size() + 2);
        for_each_link([&](Index from, const Link& /*link*/) { ++direction.starts[from + 2]; });
        std::partial_sum(direction.starts.begin(), direction.starts.end(), direction.starts.begin());
        direction.links.resize(direction.starts.back());
        for_each_link([&](Index from, const Link& link) { direction.links[direction.starts[from + 1]++] = link; });
    }

    /// Bellman and Ford's relaxation. It ends, though cycles may gain, as no prospect is more than ample. The sweeps go
    /// up and down in turn, so one of them follows each stretch of a fault.
    void find_prospects(Heading heading) {
        constexpr float least_change = 0.1F;  // a path whose links all gain less would need over a hundred to pay
        std::vector<float>& prospects = of(heading).prospects;
        prospects.assign(size(), 0);
        std::vector<char> is_waiting(size(), 1);
        for (bool is_rising = true; std::find(is_waiting.begin(), is_waiting.end(), 1) != is_waiting.end();
             is_rising = !is_rising) {
            for (std::size_t k = 0, count = size(); k < count; ++k) {
                const std::size_t i = is_rising ? k : count - 1 - k;
                if (std::exchange(is_waiting[i], 0) == 0) continue;
                visit_links(
                    i, opposite(heading),
                    [own = prospects[i], known = prospects.data(), waits = is_waiting.data()](const Link& link) {
                        const float before = known[link.to], offered = (std::min)(own + link.gain, ample_prospect);
                        known[link.to] = (std::max)(before, offered);
                        waits[link.to] |= char(offered > before + least_change);
                    });
            }
        }
    }

    Twins twins_;
    PieceIndex index_;
    std::vector<Logarithms> logarithms_;
    std::array<Direction, 2> directions_;
};

}  // namespace faultline::detail
