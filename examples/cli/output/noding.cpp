#include "output/noding.hpp"

#include "errors.hpp"

#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

namespace faultline::cli {
namespace {

/// The centre of its cell. Unlike std::round, it never gives -0.
double nearest_whole(double cells) { return std::floor(cells + 0.5); }

/// A segment, and the places that it is to be led through.
struct Link {
    Vertex from, to;
    Points<double> detour = {};

    [[nodiscard]] Point<double> chord() const { return plan_of(to) - plan_of(from); }
    [[nodiscard]] double share_at(const Point<double>& place) const {
        return chord().dot(place - plan_of(from)) / chord().squaredNorm();
    }
    [[nodiscard]] double side_of(const Point<double>& place) const { return wedge(chord(), place - plan_of(from)); }
    [[nodiscard]] bool parts(const Link& other) const {
        return side_of(plan_of(other.from)) * side_of(plan_of(other.to)) < 0;
    }

    /// Whether it runs through the cell around `centre`.
    [[nodiscard]] bool enters(const Point<double>& centre) const {
        const auto is_between = [](double value, double a, double b) { return (value - a) * (value - b) <= 0; };
        return is_between(centre.x(), from.x, to.x) && is_between(centre.y(), from.y, to.y) &&
               2 * std::abs(side_of(centre)) < std::abs(chord().x()) + std::abs(chord().y());
    }

    void lead_through(const Point<double>& centre) {
        if (centre != plan_of(from) && centre != plan_of(to)) detour.push_back(centre);
    }
    void meet_ends_of(const Link& other) {
        for (const Point<double>& end : {plan_of(other.from), plan_of(other.to)}) {
            if (enters(end)) lead_through(end);
        }
    }
};

void join_where_they_meet(Link& a, Link& b) {
    a.meet_ends_of(b);
    b.meet_ends_of(a);
    if (!a.parts(b) || !b.parts(a)) return;
    const double before = b.side_of(plan_of(a.from)), after = b.side_of(plan_of(a.to));
    const Point<double> way = before / (before - after) * a.chord();
    const Point<double> crossing = plan_of(a.from) + Point<double>(nearest_whole(way.x()), nearest_whole(way.y()));
    a.lead_through(crossing);
    b.lead_through(crossing);
}

/// Each looks for those that are no longer than itself, so a few long ones do not widen the search of all.
void find_detours(std::vector<Link>& links) {
    constexpr double slack = 2;  // in cells: more than the diagonal of one
    Points<double> middles;
    for (const Link& link : links) middles.emplace_back(plan_of(link.from) + link.chord() / 2);
    const NeighbourSearch<double> search(middles);
    std::vector<Neighbour<double>> found;
    for (std::size_t i = 0; i < links.size(); ++i) {
        const auto rank = [&](std::size_t k) { return std::pair(links[k].chord().squaredNorm(), k); };
        search.within(middles[i], links[i].chord().norm() + slack, found);
        for (const Neighbour<double>& other : found) {
            if (rank(other.index) < rank(i)) join_where_they_meet(links[i], links[other.index]);
        }
    }
}

void drop_repeats(Polyline& line) {
    const auto is_same = [](const Vertex& a, const Vertex& b) { return plan_of(a) == plan_of(b); };
    line.erase(std::unique(line.begin(), line.end(), is_same), line.end());
}

double height_between(double from, double to, double share, const HeightRange& range) {
    if (!range.period) return from + share * (to - from);
    const double height = from + share * std::remainder(to - from, *range.period);
    return height - *range.period * std::floor((height - range.start) / *range.period);
}

/// One round. False if there was nothing to do.
bool reroute(std::vector<Polyline>& lines, const HeightRange& heights) {
    std::vector<Link> links;
    for (const Polyline& line : lines) {
        for (std::size_t k = 1; k < line.size(); ++k) links.push_back({line[k - 1], line[k]});
    }
    if (links.empty()) return false;
    find_detours(links);
    if (std::all_of(links.begin(), links.end(), [](const Link& link) { return link.detour.empty(); })) return false;
    auto link = links.begin();
    for (Polyline& line : lines) {
        if (line.empty()) continue;
        const auto end = link + static_cast<std::ptrdiff_t>(line.size() - 1);
        for (line.resize(1); link != end; ++link) {
            const auto order_of = [&](const Point<double>& at) {
                return std::tuple(link->share_at(at), at.x(), at.y());
            };
            std::stable_sort(link->detour.begin(), link->detour.end(),
                             [&](const Point<double>& a, const Point<double>& b) { return order_of(a) < order_of(b); });
            for (const Point<double>& at : link->detour) {
                const double share = std::clamp(link->share_at(at), 0.0, 1.0);
                line.push_back({at.x(), at.y(), height_between(link->from.z, link->to.z, share, heights)});
            }
            line.push_back(link->to);
        }
        drop_repeats(line);
    }
    return true;
}

void share_heights(std::vector<Polyline>& lines, const HeightRange& heights) {
    std::vector<Vertex*> vertices;
    for (Polyline& line : lines) {
        for (Vertex& vertex : line) vertices.push_back(&vertex);
    }
    std::stable_sort(vertices.begin(), vertices.end(),
                     [](const Vertex* a, const Vertex* b) { return std::tie(a->x, a->y) < std::tie(b->x, b->y); });
    for (std::size_t first = 0, end = 0; first < vertices.size(); first = end) {
        double mean = vertices[first]->z;
        for (end = first + 1; end < vertices.size() && plan_of(*vertices[end]) == plan_of(*vertices[first]); ++end)
            mean = height_between(mean, vertices[end]->z, 1 / static_cast<double>(end - first + 1), heights);
        for (std::size_t k = first; k < end; ++k) vertices[k]->z = mean;
    }
}

}  // namespace

SnapGrid::SnapGrid(const std::vector<Polyline>& lines, double aspect) {
    constexpr double of_usual = 0x1p-12;       // of a segment, which is about a spacing: far within a curve's tolerance
    constexpr double of_longest = 0x1p-24;     // of a segment: the product of two is then exact
    constexpr double of_coordinate = 0x1p-42;  // DXF keeps 15 digits, which must place a vertex well within its cell
    double usual = (std::numeric_limits<double>::max)(), longest = 0, largest_x = 0, largest_y = 0;
    for (const Polyline& line : lines) {
        std::vector<double> lengths;
        for (std::size_t k = 0; k < line.size(); ++k) {
            largest_x = (std::max)(largest_x, std::abs(line[k].x));
            largest_y = (std::max)(largest_y, std::abs(line[k].y));
            if (k == 0 || plan_of(line[k]) == plan_of(line[k - 1])) continue;
            lengths.push_back(std::hypot(line[k].x - line[k - 1].x, aspect * (line[k].y - line[k - 1].y)));
            longest = (std::max)(longest, lengths.back());
        }
        if (lengths.empty()) continue;
        std::sort(lengths.begin(), lengths.end());
        usual = (std::min)(usual, lengths[(lengths.size() - 1) / 2] / 2 + lengths[lengths.size() / 2] / 2);
    }
    const double cell = (std::max)(of_usual * (std::min)(usual, longest), of_longest * longest);
    const auto exponent_of = [](double size) {
        return std::ilogb((std::max)(size, (std::numeric_limits<double>::min)()));
    };
    x_exponent_ = exponent_of((std::max)(cell, of_coordinate * largest_x));
    y_exponent_ = exponent_of((std::max)(cell / aspect, of_coordinate * largest_y));
}

void SnapGrid::snap(Polyline& line) const {
    for (Vertex& vertex : line) {
        vertex.x = nearest_whole(std::ldexp(vertex.x, -x_exponent_));
        vertex.y = nearest_whole(std::ldexp(vertex.y, -y_exponent_));
    }
}

void SnapGrid::restore(Polyline& line) const {
    for (Vertex& vertex : line) {
        vertex.x = std::ldexp(vertex.x, x_exponent_);
        vertex.y = std::ldexp(vertex.y, y_exponent_);
    }
}

void node(std::vector<Polyline>& lines, const HeightRange& heights, int most_rounds) {
    for (Polyline& line : lines) drop_repeats(line);
    for (int round = 1; reroute(lines, heights); ++round) {
        if (round == most_rounds)
            throw DataError("the cut-offs are too tangled to be kept from crossing: raise --min-jump or --min-length");
    }
    share_heights(lines, heights);
}

}  // namespace faultline::cli
