// Cuts the ground into facets: patches that one plane fits to within the noise.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

struct Facet {
    Vec origin, gradient;
    double value = 0;  ///< at the origin
    double spacing = 0, noise = 0;
    std::vector<Index> members;
    bool is_flat = false;

    [[nodiscard]] double at(const Vec& site) const { return value + gradient.dot(site - origin); }

    /// Also takes the noise and the spacing from the members. Returns their deviation about the new plane.
    double refit(const Level& level) {
        if (members.empty()) return 0;
        NormalEquations<3> equations;
        double roughnesses = 0, spacings = 0;
        for (const Index i : members) {
            roughnesses += level.background(i).roughness;
            spacings += level.spacing(i);
            const Vec place = (level.site(i) - origin) / spacing;
            equations.add({1, place.x(), place.y()}, level.value(i) - at(level.site(i)), 1);
        }
        const NestedFit<3> fit(equations);
        const Coefficients<3> change = fit.solve();
        value += change[0];
        gradient += Vec(change[1], change[2]) / spacing;
        noise = roughnesses / double(members.size());
        spacing = spacings / double(members.size());
        return std::sqrt(fit.residual() / (std::max)(double(members.size()) - 3, 1.0));
    }
};

/// The facets among a range of samples.
class Facets {
public:
    static constexpr int none = -1;
    /// A sample and those nearest to it: enough to lie all round it.
    static constexpr std::size_t ring_size = 9;
    using Ring = std::array<Index, ring_size>;

    Facets(const Level& level, std::size_t begin, std::size_t end)
        : level_(level), begin_(begin), labels_(end - begin, none) {
        for (std::size_t i = begin; i < end; ++i) rings_.push_back(level.search.nearest<ring_size>(level.site(i)));
        for (const Index seed : flattest_first()) {
            if (is_free(seed)) grow_from(seed);
        }
        constexpr int rounds = 3;  // growth strays over a crease by a sample or two
        for (int round = 0; round < rounds; ++round) settle_borders();
        for (Facet& facet : facets_) facet.is_flat = is_flat(facet);
    }

    [[nodiscard]] const std::vector<Facet>& all() const { return facets_; }
    [[nodiscard]] const Ring& ring(std::size_t i) const { return rings_[i - begin_]; }
    [[nodiscard]] int label(std::size_t i) const { return holds(i) ? labels_[i - begin_] : none; }

private:
    static constexpr double tolerance = 3;  // in noise deviations

    [[nodiscard]] bool holds(std::size_t i) const { return i >= begin_ && i - begin_ < labels_.size(); }
    [[nodiscard]] bool is_free(std::size_t i) const { return holds(i) && label(i) == none; }
    [[nodiscard]] double miss(const Facet& facet, std::size_t i) const {
        return std::abs(level_.value(i) - facet.at(level_.site(i))) / facet.noise;
    }

    /// The samples around which the planes agree best go first, as they lie in the middle of a facet.
    [[nodiscard]] std::vector<Index> flattest_first() const {
        std::vector<Index> seeds;
        for (std::size_t i = begin_; holds(i); ++i) {
            if (level_.flags[i] == SampleFlag::smooth && level_.planes[i].exists()) seeds.push_back(Index(i));
        }
        sort_by(seeds, [&](Index i) {
            double sum = 0;
            for (const Index j : ring(i)) {
                const double tilt = (level_.planes[j].gradient() - level_.planes[i].gradient()).norm();
                sum += level_.excess(j) + tilt * level_.planes[j].radius / level_.background(i).roughness;
            }
            return Key{sum};
        });
        return seeds;
    }

    void grow_from(Index seed) {
        constexpr std::size_t least_members = 14;  // fewer fit a plane by chance
        constexpr double farthest = 25;            // in h: keeps the result local, and more would add nothing
        constexpr double refit_growth = 1.5;      // a plane holds for this many times the samples that it was fitted to
        constexpr std::ptrdiff_t most_taken = 2;  // of the first ring: with more, the seed lies on a border
        constexpr double most_first_misfit = 1.5;  // in noise deviations: one ring in thirty has more by chance
        Facet facet{level_.site(seed),    level_.planes[seed].gradient(),    level_.value(seed),
                    level_.spacing(seed), level_.background(seed).roughness, {ring(seed).begin(), ring(seed).end()}};
        const auto taken = std::count_if(ring(seed).begin(), ring(seed).end(), [&](Index i) { return !is_free(i); });
        if (taken > most_taken || facet.refit(level_) > most_first_misfit * facet.noise) return;
        facet.members = {seed};
        labels_[seed - begin_] = int(facets_.size());
        std::size_t fitted = ring_size;
        for (std::size_t next = 0; next < facet.members.size(); ++next) {
            for (const Index i : ring(facet.members[next])) {
                if (!is_free(i) || miss(facet, i) > tolerance) continue;
                if ((level_.site(i) - facet.origin).norm() > farthest * facet.spacing) continue;
                labels_[i - begin_] = int(facets_.size());
                facet.members.push_back(i);
            }
            if (double(facet.members.size()) < refit_growth * double(fitted)) continue;
            facet.refit(level_);
            fitted = facet.members.size();
        }
        if (facet.members.size() < least_members) {
            for (const Index i : facet.members) labels_[i - begin_] = none;
            return;
        }
        facet.refit(level_);
        facets_.push_back(std::move(facet));
    }

    /// Curved and rough ground falls into facets too, but they grow until they use up the tolerance, and stay small.
    [[nodiscard]] bool is_flat(const Facet& facet) const {
        constexpr std::size_t least_members = 50;  // smaller patches of rough ground are flat by chance
        constexpr double most_misfit = 1.1;        // in noise deviations: those of curved ground reach 1.3
        constexpr double most_bow = 0.2;           // the share of its squares that a quadratic explains
        if (facet.members.size() < least_members) return false;
        NormalEquations<6> equations;
        for (const Index i : facet.members) {
            equations.add(quadratic_basis((level_.site(i) - facet.origin) / facet.spacing),
                          level_.value(i) - facet.at(level_.site(i)), 1);
        }
        const NestedFit<6> fit(equations);
        const double squares = fit.gain_from(3) + fit.residual();
        return squares < double(facet.members.size()) * square(most_misfit * facet.noise) &&
               fit.gain_from(3) <= most_bow * squares;
    }

    /// Gives each sample to the facet around it that is likeliest, so that a large facet absorbs a small one in its
    /// plane.
    void settle_borders() {
        std::vector<int> labels(labels_.size(), none);
        std::vector<double> priors;
        for (Facet& facet : facets_) {
            priors.push_back(std::log(double(facet.members.size() + 1)));
            facet.members.clear();
        }
        for (std::size_t i = begin_; holds(i); ++i) {
            double least = std::numeric_limits<double>::infinity();
            int& best = labels[i - begin_];
            for (const Index j : ring(i)) {
                if (label(j) == none || label(j) == best) continue;
                const double own = miss(facets_[std::size_t(label(j))], i),
                             cost = square(own) / 2 - priors[std::size_t(label(j))];
                if (own < tolerance && cost < least) least = cost, best = label(j);
            }
            if (best != none) facets_[std::size_t(best)].members.push_back(Index(i));
        }
        labels_ = std::move(labels);
        for (Facet& facet : facets_) facet.refit(level_);
    }

    const Level& level_;
    std::size_t begin_;
    std::vector<Ring> rings_;
    std::vector<int> labels_;
    std::vector<Facet> facets_;
};

}  // namespace faultline::detail
