// Stage 2: the sites near a point.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/search/cell_index.hpp>
#include <faultline/detail/search/kd_tree.hpp>
#include <faultline/detail/search/nearest.hpp>
#include <faultline/point.hpp>
#include <faultline/ranges.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {
struct Level;
}  // namespace detail

template <class Scalar>
struct Neighbour {
    std::size_t index;
    Scalar squared_distance;
};

/// Searches a set of sites, in their own coordinates and by their own indices. Distances that agree to six digits are
/// tied, and the lower index wins, so the answers depend neither on rounding nor on the version of nanoflann. Safe to
/// share between threads.
template <class Scalar>
class NeighbourSearch {
public:
    /// The sites must outlive it.
    explicit NeighbourSearch(const Points<Scalar>& sites) : sites_(sites.data()), size_(sites.size()) { plant_tree(); }

    /// It keeps these.
    explicit NeighbourSearch(Points<Scalar>&& sites)
        : kept_(std::move(sites)), sites_(kept_.data()), size_(kept_.size()) {
        plant_tree();
    }

    /// It keeps a copy of an n x 2 Eigen expression, or of any other range of points.
    template <class Sites, class = detail::IfData<Sites>>
    explicit NeighbourSearch(const Sites& sites) : NeighbourSearch(to_points<Scalar>(sites)) {}

    /// Faster than searching samples.sites(), with the same answers. So queries and distances are in the local frame of
    /// the samples, which must outlive it. To stay in your own coordinates, pass your sites.
    explicit NeighbourSearch(const Samples<Scalar>& samples, int threads = 0)
        : sites_(samples.sites().data()), size_(samples.size()) {
        if (size_ == 0) return;
        constexpr std::size_t spare_cells = 16384;  // cost little, however few the samples
        if (samples.cells_.count() <= most_cells * size_ + spare_cells)
            cells_.emplace(samples.sites(), samples.cells_, threads);
        if (cells_ && cells_->crowding() <= most_crowding) return;
        cells_.reset();
        tree_ = std::make_unique<detail::KdTree<Scalar>>(sites_, size_);
    }

    explicit NeighbourSearch(const Points<Scalar>&&) = delete;
    explicit NeighbourSearch(Samples<Scalar>&&, int = 0) = delete;

    [[nodiscard]] std::size_t size() const { return size_; }

    /// Replaces `found` by the k nearest sites, or all if there are fewer, nearest first.
    void nearest(const Point<Scalar>& point, std::size_t k, std::vector<Neighbour<Scalar>>& found) const {
        require_in_range("point", point);
        found.clear();
        if (k == 0 || size_ == 0) return;
        detail::NearestMany best{std::vector<double>((std::min)(k, size_))};
        find_nearest(point, best);
        for (const double rank : best.ranks) found.push_back(neighbour(point, detail::Rank::index(rank)));
    }

    [[nodiscard]] std::vector<Neighbour<Scalar>> nearest(const Point<Scalar>& point, std::size_t k) const {
        std::vector<Neighbour<Scalar>> found;
        nearest(point, k, found);
        return found;
    }

    /// The indices of the K nearest sites, nearest first, without allocating. There must be K sites.
    template <std::size_t K>
    [[nodiscard]] std::array<std::uint32_t, K> nearest(const Point<Scalar>& point) const {
        require_in_range("point", point);
        if (size_ < K) detail::refuse(K, " neighbours were asked for, but there are ", size_, " sites");
        detail::NearestFew<K> best;
        find_nearest(point, best);
        std::array<std::uint32_t, K> indices;
        for (std::size_t k = 0; k < K; ++k) indices[k] = detail::Rank::index(best.ranks[k]);
        return indices;
    }

    /// Replaces `found` by the sites at most `radius` away, by rising index.
    void within(const Point<Scalar>& point, Scalar radius, std::vector<Neighbour<Scalar>>& found) const {
        collect(point, radius, found, [](detail::Index /*site*/) { return true; });
        put_in_order(found);
    }

    [[nodiscard]] std::vector<Neighbour<Scalar>> within(const Point<Scalar>& point, Scalar radius) const {
        std::vector<Neighbour<Scalar>> found;
        within(point, radius, found);
        return found;
    }

    /// The local mean spacing h = 1 / sqrt(density) around a point. Up to twice too large at the edge of the data.
    [[nodiscard]] Scalar spacing(const Point<Scalar>& point) const {
        constexpr std::size_t count = 32;  // gives h to 9% among random sites
        std::vector<Neighbour<Scalar>> found;
        nearest(point, count, found);
        if (found.empty()) return 0;
        return std::sqrt(Scalar(EIGEN_PI) * found.back().squared_distance / Scalar(found.size()));
    }

    /// That at each of some points, as `narrow` and `order_points` take it.
    [[nodiscard]] std::vector<Scalar> spacings(const Points<Scalar>& points) const {
        std::vector<Scalar> all;
        for (const Point<Scalar>& point : points) all.push_back(spacing(point));
        return all;
    }

private:
    friend struct detail::Level;  // which thins what it finds before putting it in order

    /// Sites to a cell at which a scan of the rows costs as much as building and searching a tree.
    static constexpr double most_crowding = 500;
    /// For each site. The corridor along a curve has more, and they would take more memory than its samples.
    static constexpr std::size_t most_cells = 24;
    /// Beyond this, squared distances overflow.
    static constexpr double largest_coordinate = 1e150;

    static void require_in_range(const char* name, const Point<Scalar>& point) {
        if (!(std::abs(point.x()) + std::abs(point.y()) <= largest_coordinate)) {
            detail::refuse(name, " must be finite and below 1e150, but is (", point.x(), ", ", point.y(), ")");
        }
    }

    void plant_tree() {
        if (size_ > max_samples) detail::refuse("there may be ", max_samples, " sites, not ", size_);
        for (std::size_t i = 0; i < size_; ++i) require_in_range("a site", sites_[i]);
        if (size_ > 0) tree_ = std::make_unique<detail::KdTree<Scalar>>(sites_, size_);
    }

    template <class Found, class IsWanted>
    void collect(const Point<Scalar>& point, Scalar radius, Found& found, const IsWanted& is_wanted) const {
        require_in_range("point", point);
        detail::require_non_negative("radius", radius);
        const double limit = double(radius) * double(radius);
        found.clear();
        if (tree_) {
            tree_->visit_near(point, (std::min)(double(radius), 4 * largest_coordinate),
                              [&](detail::Index i, double squared_distance) {
                                  if (squared_distance <= limit && is_wanted(i))
                                      found.push_back({i, Scalar(squared_distance)});
                              });
        } else if (cells_) {
            const detail::Vec centre(double(point.x()), double(point.y()));
            std::size_t count = 0;
            cells_->visit_runs(
                detail::Box{centre, centre}.grown(double(radius)), [&](detail::Index begin, detail::Index end) {
                    if (found.size() < count + (end - begin)) found.resize(2 * (count + (end - begin)));
                    // Every candidate is written and only some are kept, as a branch on the distance would be
                    // unpredictable.
                    Neighbour<Scalar>* const items = found.data();
                    for (detail::Index i = begin; i < end; ++i) {
                        const double squared_distance =
                            (detail::Vec(double(sites_[i].x()), double(sites_[i].y())) - centre).squared_norm();
                        items[count] = {i, Scalar(squared_distance)};
                        count += std::size_t(squared_distance <= limit) & std::size_t(is_wanted(i));
                    }
                });
            found.resize(count);
        }
    }

    template <class Found>
    void put_in_order(Found& found) const {
        if (tree_)
            std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.index < b.index; });
    }

    template <class Nearest>
    void find_nearest(const Point<Scalar>& point, Nearest& best) const {
        if (cells_) return cells_->find_nearest(point, best);
        tree_->find_nearest(point, best);
    }

    [[nodiscard]] Neighbour<Scalar> neighbour(const Point<Scalar>& point, std::size_t i) const {
        return {i, (sites_[i] - point).squaredNorm()};
    }

    Points<Scalar> kept_;
    const Point<Scalar>* sites_;
    std::size_t size_;
    std::optional<detail::CellIndex<Scalar>> cells_;
    std::unique_ptr<detail::KdTree<Scalar>> tree_;
};

template <class Sites, class = detail::IfData<Sites>>
NeighbourSearch(const Sites&) -> NeighbourSearch<detail::Deduced<Sites>>;

}  // namespace faultline
