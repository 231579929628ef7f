// The one graph: the pieces of every scale, the links between them, and the most that a path could gain from each.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/tracing/gain.hpp>
#include <faultline/detail/tracing/piece.hpp>
#include <faultline/detail/tracing/piece_index.hpp>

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

    Graph(const Pieces& pieces, Dial dial, int threads) : index_(pieces), logarithms_(pieces.size()) {
        for_each_index(size(), sample_block, threads,
                       [&](std::size_t i) { logarithms_[i] = Logarithms::of((*this)[i], dial); });
        link_forwards(threads);
        link_backwards();
        for_each_index(2, 1, size() > block ? threads : 1,
                       [&](std::size_t heading) { find_prospects(Heading(heading)); });
    }

    [[nodiscard]] std::size_t size() const { return logarithms_.size(); }
    [[nodiscard]] const Piece& operator[](std::size_t i) const { return index_.pieces()[i]; }
    [[nodiscard]] const Logarithms& logarithms(std::size_t i) const { return logarithms_[i]; }
    [[nodiscard]] const PieceIndex& index() const { return index_; }

    /// Hardly a path from a piece gains more, unless this is ample.
    [[nodiscard]] float prospect(std::size_t i, Heading heading) const { return of(heading).prospects[i]; }
    /// The same for a path through it.
    [[nodiscard]] float prospect(std::size_t i) const {
        return prospect(i, Heading::forwards) + prospect(i, Heading::backwards);
    }

    template <class Visit>
    void visit_links(std::size_t i, Heading heading, const Visit& visit) const {
        const Direction& direction = of(heading);
        for (std::size_t k = direction.starts[i]; k < direction.starts[i + 1]; ++k) visit(direction.links[k]);
    }

private:
    static constexpr std::size_t block = 1024;  // of pieces: about a millisecond

    struct Direction {
        std::vector<std::size_t> starts;  // of the links of each piece
        Buffer<Link> links;
        std::vector<float> prospects;
    };

    [[nodiscard]] Direction& of(Heading heading) { return directions_[std::size_t(heading)]; }
    [[nodiscard]] const Direction& of(Heading heading) const { return directions_[std::size_t(heading)]; }

    void link_forwards(int threads) {
        Direction& forwards = of(Heading::forwards);
        forwards.starts.resize(size() + 1);
        std::vector<std::vector<Link>> found((size() + block - 1) / block);
        std::vector<std::vector<Index>> scratch(found.size());
        for_each_index(size(), block, threads, [&](std::size_t i) {
            const Piece& piece = (*this)[i];
            const auto box_for = [&](double scale) {
                constexpr double lead = 0.4, radius = 0.75;  // of the longest link: this disc holds all that are likely
                const double length = longest_link * std::sqrt(piece.scale * scale);
                const Vec centre = piece.place + lead * length * piece.tangent;
                return Box{centre, centre}.grown(radius * length);
            };
            // Most are too far off, or behind. A branch on that would be unpredictable.
            std::vector<Index>& nearby = scratch[i / block];
            std::size_t count = 0;
            index_.visit_ranges({piece.scale / most_scale_ratio, piece.scale * most_scale_ratio}, box_for,
                                [&](Index begin, Index end) {
                                    if (nearby.size() < count + (end - begin)) nearby.resize(count + (end - begin));
                                    for (Index j = begin; j < end; ++j)
                                        nearby[count] = j, count += std::size_t(may_link(piece, (*this)[j]));
                                });
            for (std::size_t k = 0; k < count; ++k) {
                const Index j = nearby[k];
                const auto link = link_between(piece, logarithms_[i], (*this)[j], logarithms_[j], j);
                if (link) found[i / block].push_back(*link), ++forwards.starts[i + 1];
            }
        });
        std::partial_sum(forwards.starts.begin(), forwards.starts.end(), forwards.starts.begin());
        forwards.links.resize(forwards.starts.back());
        for_each_index(found.size(), 1, threads, [&](std::size_t b) {
            const std::vector<Link> links = std::move(found[b]);
            std::copy(links.begin(), links.end(), forwards.links.data() + forwards.starts[b * block]);
        });
    }

    /// A counting sort.
    void link_backwards() {
        Direction& backwards = of(Heading::backwards);
        backwards.starts.resize(size() + 2);
        backwards.links.resize(of(Heading::forwards).links.size());
        for (const Link& link : of(Heading::forwards).links) ++backwards.starts[link.to + 2];
        std::partial_sum(backwards.starts.begin(), backwards.starts.end(), backwards.starts.begin());
        for (Index i = 0; i < size(); ++i) {
            visit_links(i, Heading::forwards, [&](const Link& link) {
                backwards.links[backwards.starts[link.to + 1]++] = {i, link.gain, link.length, link.support};
            });
        }
    }

    /// Bellman and Ford's relaxation. It ends, though cycles may gain, as no prospect is more than ample.
    void find_prospects(Heading heading) {
        constexpr float least_change = 0.1F;  // a path whose links all gain less would need over a hundred to pay
        std::vector<float>& prospects = of(heading).prospects;
        prospects.assign(size(), 0);
        std::vector<char> is_waiting(size(), 1);
        std::vector<Index> waiting(size());
        std::iota(waiting.begin(), waiting.end(), Index{0});
        while (!waiting.empty()) {
            for (const Index i : std::exchange(waiting, {})) {
                is_waiting[i] = 0;
                visit_links(i, opposite(heading), [&](const Link& link) {
                    const float prospect = (std::min)(prospects[i] + link.gain, ample_prospect);
                    if (prospect < (std::min)(prospects[link.to] + least_change, ample_prospect) ||
                        prospects[link.to] == ample_prospect)
                        return;
                    prospects[link.to] = prospect;
                    if (std::exchange(is_waiting[link.to], 1) == 0) waiting.push_back(link.to);
                });
            }
        }
    }

    PieceIndex index_;
    std::vector<Logarithms> logarithms_;
    std::array<Direction, 2> directions_;
};

}  // namespace faultline::detail
