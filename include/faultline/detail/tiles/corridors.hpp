// The samples along curves, fetched from the stores. A curve that crosses many tiles is thus placed whole.
// The first member of the team holds the curves, and lends the others those of one tile at a time.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/rounds.hpp>
#include <faultline/detail/tiles/tier.hpp>
#include <faultline/tile_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Has the members of a WholeSurvey. Every member of the team makes each call.
class Corridors {
public:
    Corridors(Team& team, const std::deque<Tier>& tiers, const Plan& plan, const Frame& frame, int threads,
              Recipients recipients)
        : team_(team), tiers_(tiers), plan_(plan), frame_(frame), threads_(threads), recipients_(recipients) {}

    /// Of the first member's traces, and for it alone. A trace is passed over where there are next to no samples.
    template <class Work>
    [[nodiscard]] ResultsOf<Work> of_each(const Traces& traces, Around around, const Work& work) const {
        ResultsOf<Work> results(team_.is_first() ? traces.size() : 0);
        std::vector<Batch> batches = team_.is_first() ? batches_of(traces, around) : std::vector<Batch>();
        for (const Round& round : rounds_of(batches)) {
            const Job job = dealt(round, batches, traces);
            ResultsOf<Work> made(job.traces.size());
            carry_out(job, around, [&](const Vicinity& vicinity, std::size_t t) { made[t] = work(vicinity, t); });
            ResultsOf<Work> own;
            std::vector<std::size_t> numbers;
            for (const std::size_t t : job.own) own.push_back(std::move(made[t])), numbers.push_back(job.numbers[t]);
            collect(team_, std::move(own), std::move(numbers), results);
        }
        return results;
    }

    template <class T>
    [[nodiscard]] T for_recipients(T value) const {
        if (recipients_ == Recipients::first) return value;
        return broadcast(team_, std::move(value));
    }

private:
    /// Traces that share a pyramid.
    struct Batch {
        std::vector<std::size_t> own, others;  // rising; the others may meet their ends
        std::vector<std::vector<Box>> boxes;   // for each tier
        int last = 0;                          // of the levels that they need
        double cost = 0;
    };

    /// A batch as a member gets it.
    struct Job {
        Traces traces;
        std::vector<std::size_t> numbers;  // of those among all
        std::vector<std::size_t> own;      // places in `traces`
        std::vector<std::vector<Box>> boxes;
        int last = 0;

        template <class Visit>
        void parts(Visit& visit) {
            visit(traces), visit(numbers), visit(own), visit(boxes), visit(last);
        }
    };

    [[nodiscard]] Coverage coverage() const { return {tiers_.back().base}; }
    [[nodiscard]] int last_from(const Tier& tier, int wanted) const {
        return (std::min)({wanted, plan_.size() - 1, &tier == &tiers_.back() ? wanted : tier.base + Tier::levels - 1});
    }

    [[nodiscard]] std::vector<Round> rounds_of(const std::vector<Batch>& batches) const {
        std::vector<double> costs;
        for (const Batch& batch : batches) costs.push_back(batch.cost);
        return rounds_for(team_, broadcast(team_, std::move(costs)));
    }

    /// This member's job in a round, which may be empty.
    [[nodiscard]] Job dealt(const Round& round, std::vector<Batch>& batches, const Traces& traces) const {
        std::vector<Job> jobs(team_.size());
        for (std::size_t rank = 0; rank < round.jobs.size() && team_.is_first(); ++rank) {
            Batch batch = std::move(batches[round.jobs[rank]]);
            Job& job = jobs[rank] = {{}, {}, {}, std::move(batch.boxes), batch.last};
            std::set_union(batch.own.begin(), batch.own.end(), batch.others.begin(), batch.others.end(),
                           std::back_inserter(job.numbers));
            for (const std::size_t t : job.numbers) {
                if (std::binary_search(batch.own.begin(), batch.own.end(), t)) job.own.push_back(job.traces.size());
                job.traces.push_back(traces[t]);
            }
        }
        Job job = std::move(exchanged(team_, std::move(jobs)).front());
        job.boxes.resize(tiers_.size());
        return job;
    }

    void carry_out(const Job& job, Around around, const Vicinity::Work& work) const {
        std::vector<Parcel> parcels;
        for (std::size_t t = 0; t < tiers_.size(); ++t)
            parcels.emplace_back(team_, tiers_[t].store, all_gather(team_, job.boxes[t]));
        Pyramid pyramid(plan_, coverage(), threads_);
        for (std::size_t t = 0; t < tiers_.size(); ++t) {
            const Parcel parcel = std::move(parcels[t]);
            add_stored(pyramid, tiers_[t].base, parcel, frame_, last_from(tiers_[t], job.last));
        }
        if (!pyramid.is_empty()) Vicinity{pyramid, job.traces, job.numbers}.visit(job.own, around, work);
    }

    /// A trace goes with the others whose middles lie in its tile.
    [[nodiscard]] std::vector<Batch> batches_of(const Traces& traces, Around around) const {
        std::map<std::size_t, Batch> by_tile;
        for (std::size_t t = 0; t < traces.size(); ++t) {
            if (around == Around::ends && traces[t].closed()) continue;
            Batch& batch = by_tile[tile_at(tiers_.front().tiles, traces[t].point(traces[t].size() / 2))];
            batch.own.push_back(t);
            batch.boxes.resize(tiers_.size());
            batch.cost += around == Around::ends ? 1 : cost_of(traces[t]);
            add_needs(traces[t], around, batch);
        }
        std::vector<Batch> batches;
        for (auto& [tile, batch] : by_tile) batches.push_back(std::move(batch));
        if (needs_other_traces(around)) add_others(traces, batches);
        return batches;
    }

    /// Those that enter the corridors of a batch.
    static void add_others(const Traces& traces, std::vector<Batch>& batches) {
        std::vector<Box> extents(traces.size());
        for (std::size_t t = 0; t < traces.size(); ++t) {
            for (const Node& node : traces[t].nodes) extents[t].include(node.position);
        }
        for (Batch& batch : batches) {
            const Region region(flattened(batch.boxes));
            const auto is_inside = [&](const Node& node) { return region.holds(node.position); };
            for (std::size_t t = 0; t < traces.size(); ++t) {
                if (region.meets(extents[t]) && std::any_of(traces[t].nodes.begin(), traces[t].nodes.end(), is_inside))
                    batch.others.push_back(t);
            }
        }
    }

    void add_needs(const Trace& trace, Around around, Batch& batch) const {
        constexpr double beside = 3;  // in reaches: a node may move by one, and its reach may grow
        constexpr double ahead = 6;   // in reaches: the longest bridge, and the windows along it
        const double leeway = around == Around::rough ? 2 : 1;  // noise and ramps can double a reach
        if (!trace.closed()) {
            for (const End end : {End::tail, End::head}) add_needs(trace[inside(trace, end)], leeway * ahead, batch);
        }
        if (around == Around::ends) return;
        const Node* last = nullptr;
        for (const Node& node : trace.nodes) {
            if (last != nullptr && last->level == node.level && (node.position - last->position).norm() < last->reach())
                continue;
            add_needs(node, leeway * beside, batch);
            last = &node;
        }
    }

    /// A node reads the levels from its base to that of its sides.
    void add_needs(const Node& node, double reaches, Batch& batch) const {
        constexpr double spread = 16;  // in spacings: what lies farther adds hardly a thousandth to a background
        batch.last = (std::max)(batch.last, node.sample_level());
        const double spacing = (std::max)(plan_[node.sample_level()].spacing, node.sample_spacing);
        batch.boxes[std::size_t(coverage().base_for(node.level) / Tier::levels)].push_back(
            Box{node.position, node.position}.grown(reaches * node.reach() + spread * spacing));
    }

    Team& team_;
    const std::deque<Tier>& tiers_;
    const Plan& plan_;
    const Frame& frame_;
    int threads_;
    Recipients recipients_;
};

}  // namespace faultline::detail
