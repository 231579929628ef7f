#include "support/fields.hpp"
#include "catch.hpp"
#include "support/textures.hpp"
#include "support/tiling.hpp"

#include <faultline/measure_faults.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace field_tests {

using support::as_vector;
using support::Fault;
using support::Fields;
using support::fields_of;
using support::missing;
using support::Options;
using support::Point;
using support::Result;
using support::Surface;
using support::turned_disc;

support::Sites usual_sites(std::uint64_t seed = 1) { return support::uniform_sites(support::usual_count, seed); }

const Fault& only_fault(const Result& result, const Fields& fields) {
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, fields.survey).matches());
    return result.faults.front();
}

const Surface level_ground{[](double /*x*/, double /*y*/) { return 0.0; }, {}};

TEST_CASE("a displacement gives one curve, though the jump of each component passes through zero") {
    const Fields disc = turned_disc(usual_sites(), 0.4, 0.3, 0.03, 1);
    const Result result = disc.detect(as_vector());
    const Fault& fault = only_fault(result, disc);
    CHECK(fault.closed());
    CHECK(fault.typical_jump == Approx(0.5).margin(0.02));
    CHECK(fault.opening == Approx(0.3).margin(0.02));
    CHECK(fault.slip == Approx(-0.4).margin(0.02));
    CHECK(result.field_names == std::vector<std::string>{"f1", "f2"});
    REQUIRE(fault.fields.size() == 2);
    double misses = 0;
    for (std::size_t k = 0; k < fault.profile.size(); ++k) {
        const auto &u = fault.fields[0].sides.at(k), &v = fault.fields[1].sides.at(k);
        const faultline::Station<double>& station = fault.profile[k];
        CHECK(station.jump == Approx(std::hypot(u.left - u.right, v.left - v.right)));
        CHECK(station.jump == Approx(std::hypot(station.opening, station.slip)));
        CHECK(station.left == u.left);
        misses += double(std::abs(station.slip + 0.4) > 2 * station.slip_error);
    }
    CHECK(misses < 0.1 * double(fault.profile.size()));
}

TEST_CASE("slip is positive where the far side moves to the right") {
    const auto east = [](double /*x*/, double y) { return y > 0.5 ? 1.0 : 0.0; };  // the north side moves east
    const Fields fields =
        fields_of({{east, {{faultline::FaultKind::jump, {{0, 0.5}, {1, 0.5}}}}}, level_ground}, usual_sites(), 0.02, 1);
    const Result result = fields.detect(as_vector());
    CHECK(only_fault(result, fields).slip == Approx(1).margin(0.02));
    CHECK(std::isnan(fields.detect().faults.at(0).slip));
}

TEST_CASE("the units and the order of the fields change no curve") {
    const Fields disc = turned_disc(usual_sites(), 0.4, 0, 0.03, 2);
    Fields other = disc;
    other.values.col(0) = -3e8 * disc.values.col(1).array() + 1e9;
    other.values.col(1) = 7e-12 * disc.values.col(0);
    const Result result = other.detect();
    REQUIRE(result.faults.size() == 1);
    CHECK(support::compared(result, disc.detect(), disc.survey.spacing).rms < 0.01);
}

TEST_CASE("fields that are too faint alone show a fault together") {
    const Surface faint{[](double x, double y) { return support::step(x > support::Wave().x(y), 0.7); },
                        support::wavy_step().faults};
    const Fields bands = fields_of(std::vector<Surface>(6, faint), support::uniform_sites(10'000, 1), 1, 1);
    CHECK(support::detect(bands.survey).faults.empty());
    const Result result = bands.detect();
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, bands.survey).recall > 0.8);
    CHECK(support::score(result, bands.survey).precision > 0.8);
}

TEST_CASE("a copy counts once") {
    const support::Survey survey = support::usual_survey(support::wavy_step(), 1, {0.05});
    Fields copies{survey, survey.values * Eigen::RowVector4d(1, -2, 1, 30)};
    const Result result = copies.detect();
    CHECK(only_fault(result, copies).evidence == Approx(support::detect(survey).faults.at(0).evidence).epsilon(0.1));

    const support::Survey blank = support::raster_survey(support::blurred_noise(120, 1.5, 1));
    CHECK(Fields{blank, blank.values * Eigen::RowVectorXd::LinSpaced(8, 1, 8)}.detect().faults.empty());
}

TEST_CASE("the most fields, of correlated noise on a small survey, give no curve") {
    const auto seed = std::uint64_t(GENERATE(100, 200));
    Fields bands{support::raster_survey(support::blurred_noise(60, 1, seed)), Eigen::MatrixXd(3600, 32)};
    for (Eigen::Index c = 0; c < 32; ++c)
        bands.values.col(c) = support::raster_survey(support::blurred_noise(60, 1, seed + std::uint64_t(c))).values;
    CHECK(bands.detect().faults.empty());
}

TEST_CASE("useless fields cost little, however large or exact") {
    const auto plane = [](double x, double y) { return x + 2 * y; };
    const auto terraces = [](double x, double y) { return std::round(25 * x + 11 * y); };
    Fields fields = fields_of({support::wavy_step(), level_ground, level_ground}, usual_sites(), 0.03, 1);
    fields.values.col(1) *= 1e6;
    const Surface useless = GENERATE_COPY(Surface{plane, {}}, Surface{terraces, {}}, Surface{support::hills, {}});
    fields.values.col(2) = support::survey(useless, usual_sites()).values;
    const Result result = fields.detect();
    CHECK(only_fault(result, fields).fields.at(0).typical_jump == Approx(0.2).margin(0.02));
    CHECK(support::score(result, fields.survey).rms < 0.3);
}

TEST_CASE("noise that two fields share is cancelled") {
    const support::Raster shared = support::blurred_noise(120, 1.5, 1);
    const support::Survey first = support::raster_survey(shared + 0.1 * support::blurred_noise(120, 0.1, 2), 0.7);
    Fields fields{first, Eigen::MatrixXd(first.values.size(), 2)};
    fields.values << first.values, support::raster_survey(shared + 0.1 * support::blurred_noise(120, 0.1, 3)).values;
    CHECK(support::detect(first).faults.empty());
    only_fault(fields.detect(), fields);
}

TEST_CASE("a row that lacks one field counts for the others") {
    Fields disc = turned_disc(usual_sites(), 0.4, 0, 0.02, 3);
    for (Eigen::Index i = 0; i < disc.values.rows(); ++i) disc.values(i, i % 2) = missing;  // no row has both
    disc.values.row(5).setConstant(missing);
    const Result result = disc.detect(as_vector());
    CHECK(only_fault(result, disc).slip == Approx(-0.4).margin(0.03));
    CHECK(result.counts.dropped == 1);
    CHECK(result.flags[5] == faultline::SampleFlag::dropped);
}

/// Keeps a field on one row in so many.
void thin(Fields& fields, Eigen::Index field, Eigen::Index one_in) {
    for (Eigen::Index i = 0; i < fields.values.rows(); ++i) {
        if (i % one_in != 0) fields.values(i, field) = missing;
    }
}

TEST_CASE("a sparse field is fitted at its own spacing, whether it shows the fault alone or not") {
    const double dense_jump = GENERATE(0.0, 0.5);
    Fields fields =
        fields_of({support::wavy_step(dense_jump), support::wavy_step(1)}, support::uniform_sites(25'600, 1), 0.02, 1);
    thin(fields, 1, 25);
    const Result result = fields.detect();
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].length() == Approx(1.13).margin(0.05));
    CHECK(result.faults[0].typical_jump == Approx(std::hypot(dense_jump, 1)).margin(0.05));
}

TEST_CASE("a sparse field has its spikes set aside") {
    Fields fields = fields_of({level_ground, support::wavy_step(1)}, support::uniform_sites(14'400, 1), 0.05, 1);
    fields.survey.faults = support::wavy_step().faults;
    thin(fields, 1, 4);
    for (Eigen::Index i = 0; i < fields.values.rows(); i += 400) fields.values(i, 1) += 100;
    const Result result = fields.detect();
    only_fault(result, fields);
    CHECK(double(result.counts.spikes) == Approx(36).margin(2));
}

TEST_CASE("the ripples of a useless field do not carry a tip on") {
    const auto seed = std::uint64_t(GENERATE(1, 2, 3));
    const support::Survey ripples = support::raster_survey(support::blurred_noise(120, 2, seed));
    Fields fields{ripples, Eigen::MatrixXd(ripples.values.size(), 2)};
    fields.values << support::raster_survey(0.1 * support::blurred_noise(120, 0.1, 10 + seed)).values, ripples.values;
    fields.values.col(0).array() += (ripples.sites.col(1).array() > 60.3).cast<double>() *
                                    ((103 - ripples.sites.col(0).array()) / 10).max(0).min(1);
    const Fault fault = fields.detect().faults.at(0);
    CHECK((std::max)(fault.curve(0).x(), fault.curve(1).x()) == Approx(100).margin(5));
}

TEST_CASE("an exact field's fault does not outbid that of a noisy one") {
    Fields fields = fields_of({support::wavy_step(0.6), level_ground}, support::uniform_sites(14'400, 1), 0.3, 1);
    const auto mask = [](double x, double y) { return support::step(std::hypot(x - 0.15, y - 0.25) < 0.1, 1); };
    fields.values.col(1) = support::survey({mask, {}}, support::uniform_sites(14'400, 1)).values;
    CHECK(fields.detect().faults.size() == 2);
}

TEST_CASE("the result for many fields does not depend on the threads") {
    Fields fields =
        fields_of(std::vector<Surface>(10, support::wavy_step()), support::uniform_sites(20'000, 1), 0.1, 1);
    thin(fields, 0, 3);
    Options options;
    options.threads = 1;
    const Result alone = fields.detect(options);
    only_fault(alone, fields);
    options.threads = 3;
    CHECK(support::same_faults(fields.detect(options), alone));
}

TEST_CASE("a field has no sides where it has no samples") {
    Fields fields = fields_of({support::wavy_step(), support::wavy_step(0.5)}, usual_sites(), 0.01, 1);
    for (Eigen::Index i = 0; i < fields.values.rows(); ++i) {
        if (fields.survey.sites(i, 1) > 0.5) fields.values(i, 0) = missing;
    }
    const Result result = fields.detect();
    const Fault& fault = only_fault(result, fields);
    for (std::size_t k = 0; k < fault.profile.size(); ++k) {
        const double y = fault.profile[k].position.y();
        if (std::abs(y - 0.5) < 0.15) continue;
        CHECK(std::isnan(fault.fields[0].sides[k].left) == (y > 0.5));
        CHECK(fault.profile[k].jump == Approx(y > 0.5 ? 0.5 : std::hypot(0.2, 0.5)).margin(0.04));
    }
}

TEST_CASE("rows that share a site are merged field by field, in any order") {
    const Fields disc = turned_disc(usual_sites(), 0.4, 0, 0.02, 4);
    const Eigen::Index n = disc.values.rows();
    Fields split = disc;
    split.survey.sites = disc.survey.sites.replicate(2, 1).colwise().reverse();
    split.values = disc.values.replicate(2, 1).colwise().reverse();
    split.values.col(0).head(n).setConstant(missing), split.values.col(1).tail(n).setConstant(missing);
    const Result merged = split.detect();
    CHECK(support::compared(merged, disc.detect(), disc.survey.spacing).hausdorff < 0.05);
    split.survey.sites.colwise().reverseInPlace(), split.values.colwise().reverseInPlace();
    CHECK(support::same_faults(split.detect(), merged));
}

TEST_CASE("min_jump goes by the norm") {
    const Fields disc = turned_disc(usual_sites(), 0.4, 0.3, 0.01, 1);
    Options options;
    options.min_jump = 0.42;
    CHECK(disc.detect(options).faults.at(0).closed());
    options.min_jump = 0.58;
    CHECK(disc.detect(options).faults.empty());
}

TEST_CASE("a crease that passes from one field to another is one curve") {
    const auto hinge = [](double phase) {
        const auto f = [=](double x, double y) { return 2 * std::abs(y - 0.5) * std::cos(support::pi * x + phase); };
        return Surface{f, {{faultline::FaultKind::crease, {{0, 0.5}, {1, 0.5}}}}};
    };
    const Fields fields = fields_of({hinge(0), hinge(support::pi / 2)}, usual_sites(), 0.003, 1);
    only_fault(fields.detect(support::looking_for(faultline::Kinds::jumps_and_creases)), fields);
}

TEST_CASE("several fields are measured along a given curve, which may run either way") {
    const Fields disc = turned_disc(usual_sites(), -0.4, 0.1, 0.02, 1);
    const double turn = GENERATE(1, -1);
    faultline::Chain<double> drawn{{}, faultline::Closure::closed};
    for (int k = 0; k < 24; ++k)
        drawn.points.emplace_back(0.51 + 0.3 * std::cos(support::pi * k / 12),
                                  0.5 + turn * 0.3 * std::sin(support::pi * k / 12));
    const Result result = faultline::measure_faults<double>(disc.survey.sites, disc.values, {drawn}, as_vector());
    const Fault& fault = result.faults.at(0);
    CHECK(fault.slip == Approx(0.4).margin(0.03));
    CHECK(fault.opening == Approx(0.1).margin(0.03));
    CHECK(fault.fields.at(1).sides.size() == fault.profile.size());
}

TEST_CASE("tiles find in several fields what one run finds") {
    const auto is_in_strip = [](const Point& p) { return std::abs(p.y() - 0.5) < 0.03; };
    const auto component = [](double phase) {
        const auto f = [=](double x, double y) { return support::step(y > 0.5, std::cos(2 * x - phase)); };
        return Surface{f, {{faultline::FaultKind::jump, {{0, 0.5}, {1, 0.5}}}}};
    };
    Fields fields = fields_of({component(0), component(1.5)}, support::sites_where(490'000, 1, is_in_strip), 0.05, 1);
    for (Eigen::Index i = 0; i < fields.values.rows(); ++i) {  // some tiles lack the first field altogether
        if (i % 5 == 0) fields.values(i, 1) = missing;
        if (fields.survey.sites(i, 0) > 0.55) fields.values(i, 0) = missing;
    }
    faultline::SoloTeam solo;
    const auto rows = faultline::detail::field_rows_of<double>(fields.survey.sites, fields.values);
    const support::Tiled tiled = faultline::detail::detect_in_tiles(rows, as_vector(), {0.21}, solo);
    const Result whole = fields.detect(as_vector());
    CHECK(tiled.tiles > 2);
    CHECK(only_fault(tiled.result, fields).typical_jump == Approx(whole.faults.at(0).typical_jump).margin(0.01));
    CHECK(support::compared(tiled.result, whole, fields.survey.spacing).rms < 0.01);
    CHECK(tiled.result.counts.used == whole.counts.used);
    CHECK(tiled.result.counts.dropped == whole.counts.dropped);
    CHECK(tiled.result.field_names == whole.field_names);
}

TEST_CASE("fields may come as a container of rows, and in floats") {
    const Fields disc = turned_disc(usual_sites(), 0.4, 0, 0.02, 1);
    std::vector<float> x, y;
    std::vector<std::array<float, 2>> values;
    for (Eigen::Index i = 0; i < disc.values.rows(); ++i) {
        x.push_back(float(disc.survey.sites(i, 0))), y.push_back(float(disc.survey.sites(i, 1)));
        values.push_back({float(disc.values(i, 0)), float(disc.values(i, 1))});
    }
    CHECK(faultline::detect_faults<float>(x, y, values).faults.at(0).typical_jump == Approx(0.4).margin(0.02));
    CHECK(faultline::detect_faults<double>(disc.survey.sites.topRows(1), disc.values.topRows(1)).field_names.size() ==
          2);
}

TEST_CASE("misuse of several fields names its cause") {
    Fields disc = turned_disc(support::uniform_sites(200, 1), 0.4, 0, 0.02, 1);
    const auto detect = [&](const Eigen::MatrixXd& values, const Options& options = {}) {
        return faultline::detect_faults<double>(disc.survey.sites, values, options);
    };
    Options named;
    named.field_names = {"east", "north"};
    CHECK_THROWS_WITH(detect(disc.values.topRows(150)), ContainsSubstring("sites has 200 rows, but values has 150"));
    CHECK_THROWS_WITH(detect(disc.values.replicate(1, 2), named), ContainsSubstring("2 names, but values has 4"));
    CHECK_THROWS_WITH(detect(disc.values.replicate(1, 17)), ContainsSubstring("32 fields, not 34"));
    CHECK_THROWS_WITH(detect(disc.values.col(0), as_vector()), ContainsSubstring("options.vector"));
    CHECK_THROWS_WITH(detect(disc.values, Options::paper(1)), ContainsSubstring("takes one field"));
    disc.values.col(1).setConstant(3);
    CHECK_THROWS_WITH(detect(disc.values, named), ContainsSubstring("the field north is 3 everywhere"));
    disc.values.col(1).setConstant(missing);
    CHECK_THROWS_WITH(detect(disc.values), ContainsSubstring("the field f2 has no value"));
    disc.values.col(1).head(24) = disc.values.col(0).head(24);
    CHECK_THROWS_WITH(detect(disc.values), ContainsSubstring("the field f2 has only 24 values"));
    const std::vector<std::vector<double>> ragged{{1, 2}, {1}};
    CHECK_THROWS_WITH(faultline::detect_faults<double>(disc.survey.sites.topRows(2), ragged),
                      ContainsSubstring("values must have 2 columns"));
}

}  // namespace field_tests
