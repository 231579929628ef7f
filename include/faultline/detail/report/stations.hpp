// The profile of a fault in the units of the input, and the figures that sum it up.
#pragma once

#include <faultline/detail/refinement/uncertainty.hpp>
#include <faultline/detail/report/measured.hpp>
#include <faultline/frame.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// As Result::period_start.
inline long double period_start_of(const Plan& plan, long double period) {
    const long double slack = 1e-3L * period;  // pi, printed with three decimals or more
    Interval<long double> range;
    for (const FieldPlan& field : plan.fields)
        range.include({field.range.low * field.unit, field.range.high * field.unit});
    for (const long double start : {0.0L, -period / 2}) {
        if (range.low >= start - slack && range.high <= start + period + slack) return start;
    }
    return range.low;
}

/// Whether a curve was found, and so has its higher side on the left, or was given and may jump either way.
enum class Origin { found, given };

template <class Scalar>
class ProfileWriter {
public:
    /// All must outlive it.
    ProfileWriter(const Frame& frame, const Plan& plan, const Options<Scalar>& options)
        : frame_(frame),
          plan_(plan),
          options_(options),
          start_(options.period ? period_start_of(plan, *options.period) : 0) {}

    /// Adds the station of node k. `place` has its t, its position and its uncertainty.
    void add(Fault<Scalar>& fault, Station<Scalar> place, const Measured& measured, std::size_t k) const {
        Station<Scalar>& station = fault.profile.emplace_back(place);
        const Sides& first = measured.fields.front()[k];
        const long double unit = plan_.fields.front().unit;
        station.left = value_of(first.left, 0), station.right = value_of(first.right, 0);
        station.top = value_of(measured.cut_offs[k].top, 0), station.foot = value_of(measured.cut_offs[k].foot, 0);
        station.width = Scalar(measured.trace.nodes[k].width * frame_.length_unit);
        station.heave = Scalar(measured.cut_offs[k].heave * frame_.length_unit);
        station.slope_change = Scalar(first.slope_change * (unit / frame_.length_unit));
        station.jump = Scalar(first.jump() * unit), station.jump_error = Scalar(first.jump_error * unit);
        if (measured.fields.size() > 1) add_fields(fault, measured, k);
        if (options_.vector) add_displacement(station, measured, k);
    }

    /// Adds a station at which nothing is known.
    void add_blank(Fault<Scalar>& fault, Station<Scalar> place) const {
        place.left = place.right = place.slope_change = place.jump_error = none;
        fault.profile.push_back(place);
        fault.fields.resize(plan_.fields.size() > 1 ? plan_.fields.size() : 0);
        for (FieldProfile<Scalar>& field : fault.fields) field.sides.push_back({none, none, none});
    }

    /// From the profile, and from the trace along which that was measured.
    void sum_up(Fault<Scalar>& fault, Trace trace, Origin origin) const {
        std::vector<std::size_t> known;  // among the stations, less the first again
        for (std::size_t k = 0; k + std::size_t(fault.closed()) < fault.profile.size(); ++k) {
            if (!std::isnan(fault.profile[k].jump)) known.push_back(k);
        }
        const auto median = [&](const auto& value_at) {
            std::vector<long double> values;
            for (const std::size_t k : known) values.push_back(value_at(k));
            return Scalar(median_of_wide(values));
        };
        const auto median_station = [&](Scalar Station<Scalar>::*member) {
            return median([&](std::size_t k) { return fault.profile[k].*member; });
        };
        fault.width = known.empty() ? 0 : median_station(&Station<Scalar>::width);
        fault.heave = known.empty() ? 0 : median_station(&Station<Scalar>::heave);
        fault.uncertainty = known.empty() ? 0 : median_station(&Station<Scalar>::uncertainty);
        fault.slope_change = median_station(&Station<Scalar>::slope_change);
        fault.jump_error = median_station(&Station<Scalar>::jump_error);
        fault.opening = median_station(&Station<Scalar>::opening), fault.slip = median_station(&Station<Scalar>::slip);

        erase_where(trace.nodes, [](const Node& node) { return std::isnan(node.jump()); });
        constexpr double most_significance = 1e9;  // exact data would make it infinite
        fault.significance = Scalar((std::min)(significance(trace), most_significance));
        fault.scale = Scalar(typical(trace, &Node::scale) * frame_.length_unit);
        fault.evidence = Scalar(trace.evidence);
        if (fault.kind == FaultKind::crease) return;

        // A wrapped jump that was found changes its sign at half a period, and is no smaller for that.
        const auto jump_at = [&](std::size_t k) {
            return origin == Origin::found && options_.period ? std::abs(fault.profile[k].jump) : fault.profile[k].jump;
        };
        const auto size_at = [&](std::size_t k) { return origin == Origin::given ? std::abs(jump_at(k)) : jump_at(k); };
        const auto is_less = [&](std::size_t a, std::size_t b) { return size_at(a) < size_at(b); };
        // Near half a period, jumps of both signs are the same jump.
        const auto median_jump = [&](const auto& jump_of) {
            Vec phasors;
            for (const std::size_t k : known) {
                if (options_.period && !std::isnan(jump_of(k)))
                    phasors += phasor_of(double(jump_of(k) / *options_.period), 1);
            }
            const auto mean = Scalar(phase_of(phasors, 1) * options_.period.value_or(0));
            return short_way(mean + median([&](std::size_t k) { return short_way(jump_of(k) - mean); }));
        };
        fault.typical_jump = origin == Origin::found || !fault.fields.empty() ? median(jump_at) : median_jump(jump_at);
        fault.largest_jump = known.empty() ? none : jump_at(*std::max_element(known.begin(), known.end(), is_less));
        for (FieldProfile<Scalar>& field : fault.fields) {
            field.typical_jump = median_jump([&](std::size_t k) { return field.sides[k].left - field.sides[k].right; });
        }
    }

private:
    static constexpr Scalar none = std::numeric_limits<Scalar>::quiet_NaN();

    /// As median_of_known, for values beyond the range of a double.
    static long double median_of_wide(const std::vector<long double>& values) {
        long double largest = 0;
        for (const long double value : values) largest = std::fmax(largest, std::abs(value));
        const long double unit = unit_for(largest);
        std::vector<double> scaled;
        for (const long double value : values) scaled.push_back(double(value / unit));
        return unit * median_of_known(std::move(scaled));
    }

    [[nodiscard]] Scalar short_way(Scalar difference) const {
        return options_.period ? std::remainder(difference, *options_.period) : difference;
    }

    [[nodiscard]] Scalar value_of(double local, std::size_t field) const {
        const long double value = local * plan_.fields[field].unit;
        if (!options_.period) return Scalar(value);
        const auto within = Scalar(value - *options_.period * std::floor((value - start_) / *options_.period));
        return within >= Scalar(start_) + *options_.period ? Scalar(start_) : within;  // it may round up to the end
    }

    void add_fields(Fault<Scalar>& fault, const Measured& measured, std::size_t k) const {
        fault.fields.resize(measured.fields.size());
        const long double norm = measured.norm_at(k, plan_);
        long double error = 0;  // of the norm: that of each field, by its share in it
        for (std::size_t c = 0; c < measured.fields.size(); ++c) {
            const Sides& sides = measured.fields[c][k];
            const long double unit = plan_.fields[c].unit;
            fault.fields[c].sides.push_back(
                {value_of(sides.left, c), value_of(sides.right, c), Scalar(sides.jump_error * unit)});
            if (!std::isnan(sides.jump()))
                error = std::hypot(error, (norm > 0 ? sides.jump() * unit / norm : 1) * sides.jump_error * unit);
        }
        fault.profile.back().jump = Scalar(norm);
        fault.profile.back().jump_error = std::isnan(norm) ? none : Scalar(error);
    }

    /// Both are the same whichever way the curve runs.
    void add_displacement(Station<Scalar>& station, const Measured& measured, std::size_t k) const {
        const Sides &u = measured.fields[0][k], &v = measured.fields[1][k];
        const long double u_unit = plan_.fields[0].unit, v_unit = plan_.fields[1].unit;
        const auto along = [&](const Vec& axis) {
            return Scalar(axis.x() * u.jump() * u_unit + axis.y() * v.jump() * v_unit);
        };
        const auto error_along = [&](const Vec& axis) {
            return Scalar(std::hypot(axis.x() * u.jump_error * u_unit, axis.y() * v.jump_error * v_unit));
        };
        const Vec tangent = measured.trace.tangent(int(k));
        station.opening = along(left_of(tangent)), station.opening_error = error_along(left_of(tangent));
        station.slip = along(tangent), station.slip_error = error_along(tangent);
    }

    const Frame& frame_;
    const Plan& plan_;
    const Options<Scalar>& options_;
    long double start_;
};

}  // namespace faultline::detail
