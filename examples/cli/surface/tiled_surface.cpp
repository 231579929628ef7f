#include "surface/tiled_surface.hpp"

#include "sample_rows.hpp"
#include "surface/fit_settings.hpp"
#include "team/sharing.hpp"

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/contour_grid.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/rounds.hpp>

#include <mutex>

namespace faultline::cli {
namespace {

Samples samples_in(const detail::Parcel& parcel, double aspect) {
    Samples samples(parcel.size());
    parcel.for_each(0, parcel.size(), [&](std::size_t i, const detail::Record& record, std::size_t /*rank*/) {
        samples[i] = {record.x, record.y / aspect, record.f};
    });
    return samples;
}

/// Contours as they travel between members.
struct ContourVertex {
    double level;
    detail::Vec place;
    std::uint64_t number;  ///< on its contour
};

std::vector<Contour<double>> contours_to_first(detail::Team& team, const std::vector<Contour<double>>& own) {
    std::vector<ContourVertex> vertices;
    for (const auto& [level, points] : own) {
        for (std::size_t k = 0; k < points.size(); ++k) vertices.push_back({level, points[k], k});
    }
    std::vector<Contour<double>> all;
    for (const auto& [level, place, number] : to_first(team, std::move(vertices))) {
        if (number == 0) all.push_back({level, {}});
        all.back().points.push_back(place);
    }
    return all;
}

}  // namespace

TiledSurface::TiledSurface(const Findings& findings, const Request& request, const Host& host)
    : findings_(findings),
      request_(request),
      host_(host),
      aspect_(findings.result.aspect),
      options_(surface_options(request, findings)),
      store_(stored_samples()),
      census_(host.team, store_),
      curves_(given_curves(findings)) {
    constexpr double tolerance = 1e-3;  // of the length of a fault: its box need not be tight
    for (const SurfaceCurve<double>& curve : curves_) curve_boxes_.push_back(box_around(curve.points, curve.width));
    if (findings.gridding.input.curves) return;
    for (const Fault<double>& fault : findings.result.faults) {
        const double error = tolerance * fault.length();
        curve_boxes_.push_back(box_around(fault.polyline(error), error + fault.width));
    }
}

detail::Vec TiledSurface::place_of(const Point<double>& point) const {
    const Point<double> place = on_map(point, findings_.map);
    return {place.x(), place.y() * aspect_};
}

/// Takes over those of the search, and finds their bounds.
detail::Store TiledSurface::stored_samples() {
    detail::Store store = std::move(findings_.stored->store);
    const auto place = [frame = findings_.stored->frame](detail::Vec local) {
        const Point<double> point = frame.to_input<double>(local);
        return detail::Vec(point.x(), point.y() * double(frame.aspect));
    };
    store.read_as(place, [place, this](const detail::Record& record) -> std::optional<detail::Record> {
        const std::vector<std::uint64_t>& spikes = findings_.spike_rows;
        if (options_.smoothing != Smoothing::none && std::binary_search(spikes.begin(), spikes.end(), record.tag))
            return std::nullopt;
        const detail::Vec site = place(record.site());
        return detail::Record{site.x(), site.y(), double(record.f * findings_.stored->unit), 0};
    });
    detail::Box own;
    detail::Interval<double> own_range;
    std::mutex mutex;
    store.visit(detail::Region({detail::Box::everywhere()}), [&](const detail::Buffer<detail::Record>& records) {
        const std::lock_guard<std::mutex> lock(mutex);
        for (const detail::Record& record : records)
            own.include(record.site()), own_range.include({record.f, record.f});
    });
    for (const detail::Box& box : detail::gathered(host_.team, own)) bounds_.include(box);
    for (const auto& range : detail::gathered(host_.team, own_range)) range_.include(range);
    bounds_.high = {std::nextafter(bounds_.high.x(), HUGE_VAL), std::nextafter(bounds_.high.y(), HUGE_VAL)};
    return store;
}

double TiledSurface::spacing() const {
    if (findings_.result.spacing > 0 || census_.sites.empty()) return findings_.result.spacing;
    Samples some;  // the search had nothing to measure, as on level ground
    for (const detail::Vec site : census_.sites) some.push_back({site.x(), site.y(), 0});
    return Surface<double>(rows_of(some), {}, {Smoothing::automatic, options_.threads, {}, {}}).spacing() *
           std::sqrt(census_.share);
}

/// As many as the search had, within limits, but of equal numbers of samples: they must cover the gaps too.
std::vector<detail::Tile> TiledSurface::tiles() const {
    constexpr double most_samples = 2e6;     // with its margin, about half a gigabyte
    constexpr double least_samples = 1e4;    // a smaller one would be mostly margin
    constexpr std::size_t least_sites = 20;  // of the census: they tell its samples to a quarter
    const double most = (std::min)(most_samples, double(host_.capacity.at_once) / 2);
    const double wanted = (std::max)(double(findings_.tiles.value_or(1)), std::ceil(census_.total / most));
    const auto count = std::size_t((std::min)(wanted, census_.total / least_samples));
    std::vector<detail::Tile> tiles;
    detail::cut_evenly({detail::Box::everywhere(), census_.total}, census_.sites,
                       (std::min)(count, census_.sites.size() / least_sites), tiles);
    return tiles;
}

detail::Box TiledSurface::box_around(const Points<double>& curve, double margin) const {
    detail::Box box;
    for (const Point<double>& vertex : curve) box.include(detail::Vec(vertex.x(), vertex.y() * aspect_));
    return box.grown(margin);
}

Surface<double> TiledSurface::fit(const Samples& samples, const std::vector<detail::Box>& boxes) const {
    detail::Box whole;
    for (const detail::Box& box : boxes) whole.include(box);
    Result<double> result;
    result.aspect = aspect_;
    result.gaps = findings_.result.gaps;
    result.flags.assign(samples.size(), SampleFlag::smooth);  // which says that the spikes are out
    std::vector<SurfaceCurve<double>> curves;
    for (std::size_t k = 0; k < curve_boxes_.size(); ++k) {
        if (!curve_boxes_[k].meets(whole)) continue;
        if (curves_.empty()) {
            result.faults.push_back(findings_.result.faults[k]);
        } else {
            curves.push_back(curves_[k]);
        }
    }
    SurfaceOptions<double> options = options_;
    detail::erase_where(options.through, [&](const auto& line) { return !box_around(line.points, 0).meets(whole); });
    return {rows_of(samples), {result, std::move(curves)}, options};
}

std::optional<Surface<double>> TiledSurface::fit_tile(const std::optional<SurfaceTile>& tile) const {
    detail::Team& team = host_.team;
    const std::vector<detail::Box> boxes = tile ? tile->boxes() : std::vector<detail::Box>();
    const Samples samples = samples_in(detail::Parcel(team, store_, detail::gathered(team, boxes)), aspect_);
    return samples.empty() ? std::nullopt : std::optional(fit(samples, boxes));
}

void TiledSurface::fill_tile(const std::optional<SurfaceTile>& tile, const std::optional<Surface<double>>& surface,
                             Target& target) const {
    detail::Team& team = host_.team;
    std::size_t block = tile && surface ? 0 : target.blocks();
    while (!holds_for_all(team, block == target.blocks())) {
        std::vector<TileValue> values;
        Points<double> points;
        for (; tile && block < target.blocks() && points.size() < points_in_batch; ++block) {
            target.visit(block, tile->reach(), [&](std::size_t index, detail::Vec place) {
                values.push_back({index, 0, tile->weight(place)});
                points.emplace_back(place.x(), place.y() / aspect_);
            });
        }
        const Eigen::VectorXd found = surface ? evaluated(*surface, target.quantity(), points) : Eigen::VectorXd();
        for (std::size_t k = 0; k < values.size(); ++k) values[k].value = found[Eigen::Index(k)];
        for (const TileValue& value : to_first(team, std::move(values))) {
            if (value.weight > 0 && !std::isnan(value.value)) target.take(value);
        }
    }
}

Grid<double> TiledSurface::contour_grid(const detail::Box& core) const {
    Grid<double> grid =
        detail::surface::contour_grid({bounds_.nearest(core.low), bounds_.nearest(core.high)}, spacing());
    grid.origin.y() /= aspect_;
    grid.step.y() /= aspect_;
    return grid;
}

std::vector<Contour<double>> TiledSurface::fill(std::vector<Target>& targets,
                                                const std::function<void(double)>& progress) const {
    const std::vector<detail::Tile> cores = tiles();
    const std::vector<detail::Round> rounds = detail::rounds_for(host_.team, std::vector<double>(cores.size()));
    std::vector<Contour<double>> contours;
    for (std::size_t k = 0; k < rounds.size(); ++k) {
        if (progress) progress(double(k) / double(rounds.size()));
        const auto own = rounds[k].own;
        std::optional<SurfaceTile> tile;
        if (own) tile.emplace(cores[*own].core, census_, bounds_);
        const std::optional<Surface<double>> surface = fit_tile(tile);
        for (Target& target : targets) fill_tile(tile, surface, target);
        if (request_.interval && surface && own)
            detail::append(contours, surface->contours(*request_.interval, contour_grid(cores[*own].core)));
    }
    const auto period = detail::surface::period_holding(options_.period.value_or(0), range_.low, range_.high);
    for (Target& target : targets) target.blend(period);
    contours = contours_to_first(host_.team, contours);
    detail::sort_by(contours, [](const Contour<double>& contour) { return detail::Key{contour.level}; });
    return contours;
}

}  // namespace faultline::cli
