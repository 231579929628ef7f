// Finds the plan of a survey that is too large to hold, from patches of it. Every member does so for itself.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/planning.hpp>
#include <faultline/detail/tiles/census.hpp>
#include <faultline/detail/tiles/intake.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/tier.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Given curves need only the levels.
enum class Goal { pieces, levels };

/// The options, in the local frame.
struct SearchSettings {
    Limits limits;
    Gaps gaps;
    std::optional<long double> theta;  ///< for the published method
    int threads;
    Goal goal;
};

/// Squares around random samples, which together hold about `most`; or the whole plane, if it has no more.
inline std::vector<Box> pilot_patches(const Census& census, std::size_t most) {
    constexpr std::size_t patches = 16;  // each then has 16 by 16 means, three levels up
    constexpr double least_counted = 8;  // sites of the census that give the size of a patch, to a fifth
    const double wanted = census.share * double(most) / patches, counted = (std::max)(wanted, least_counted);
    if (census.total <= double(most) || double(census.sites.size()) <= patches * counted) return {Box::everywhere()};
    std::vector<Box> boxes;
    for (std::size_t k = 0; k < patches; ++k) {
        // Half of them keep off a sea or a mask, which says nothing of the noise or the rounding.
        const Vec centre = k % 2 == 1 && k < census.varied.size() ? census.varied[k] : census.sites[k];
        const Box point{centre, centre};
        const double radius = census.margin_to_hold(point, counted / double(census.sites.size()));
        boxes.push_back(point.grown(radius * std::sqrt(wanted / counted)));
    }
    return boxes;
}

class Pilot {
public:
    /// Says whether the survey can be searched, from the original samples of the patches.
    using Judge = std::function<Status(const Samples<double>&, double spacing)>;

    Plan plan;
    double spacing = 0, least_jump = 0;  ///< as in Result
    std::uint64_t unsearched = 0;        ///< the sites of a survey that the judge turned down

    /// The overview must outlive it.
    Pilot(const Overview& overview, const SearchSettings& settings, Judge judge)
        : overview_(overview), settings_(settings), judge_(std::move(judge)) {
        plan.cells = overview.cells;
        plan.fields = overview.fields;
        plan.gaps = settings.gaps;
    }

    /// Carries the plan on to the level above those of a tier, or to its end if the patches are all of the tier.
    Status plan_for(Team& team, const Tier& tier, const Census& census, std::size_t most_samples) {
        if (plan.is_complete) return Status::ok;
        const Parcel parcel(team, tier.store, Region(pilot_patches(census, most_samples)));
        const double share = double(parcel.size()) / census.total;
        Pyramid patches(plan, {tier.base}, settings_.threads);
        if (tier.base > 0) {
            add_stored(patches, tier.base, parcel, overview_.frame, plan.size() - 1);
        } else if (const Status status = plan_samples(patches, parcel, share); status != Status::ok) {
            return status;
        }
        patches.plan.is_complete = settings_.theta || patches.size() < patches.plan.size();
        plan_coarser_levels(patches, share, share < 1 ? tier.last() + 1 : (std::numeric_limits<int>::max)());
        plan = patches.plan;
        const double least = indicator_of(patches)->least_jump();
        if (!patches.is_empty()) least_jump = tier.base == 0 ? least : (std::min)(least_jump, least);
        return Status::ok;
    }

    /// For the patches, or for a tile.
    [[nodiscard]] std::unique_ptr<Indicator> indicator_of(const Pyramid& pyramid) const {
        if (pyramid.is_empty()) return std::make_unique<Indicator>();
        if (!settings_.theta) return std::make_unique<MisfitIndicator>(pyramid, settings_.limits);
        return std::make_unique<PublishedIndicator>(pyramid.finest(), *settings_.theta, spacing, settings_.threads);
    }

private:
    Status plan_samples(Pyramid& patches, const Parcel& parcel, double share) {
        patches.place(0, parcel.rows(), {}, overview_.frame);
        if (!settings_.theta && !overview_.suggested_aspect) plan_stations(patches);
        spacing = median_spacing(patches.finest());
        if (const Status status = judge_(patches.finest().samples, spacing); status != Status::ok) {
            unsearched = share < 1 ? overview_.finite : patches.finest().size();
            return status;
        }
        plan_finest_level(patches, parcel.values(), share);
        return Status::ok;
    }

    const Overview& overview_;
    SearchSettings settings_;
    Judge judge_;
};

}  // namespace faultline::detail
