// The caller's own points and ranges. Those named after a library have the shape of its types.
#include <faultline/faultline.hpp>
#include <faultline/surface.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <array>
#include <cstddef>
#include <forward_list>
#include <list>
#include <memory>
#include <type_traits>
#include <vector>

namespace own_type_tests {

struct LikePcl {
    float x, y, z;
    std::array<float, 4> data;
    float intensity;
};

struct LikeCgal {
    double first, second;
    [[nodiscard]] double x() const { return first; }
    [[nodiscard]] double y() const { return second; }
};

template <class Number, std::size_t N, class System>
struct LikeBoost {
    std::array<Number, N> numbers;
    template <std::size_t K>
    [[nodiscard]] Number get() const {
        return std::get<K>(numbers);
    }
};

struct LikeCvVec {
    enum { channels = 3 };
    std::array<double, 3> numbers;
    double operator[](int i) const { return numbers.at(std::size_t(i)); }
};

/// Its iterators give values, not references.
struct Unsubscripted {
    const std::vector<bool>& items;
    [[nodiscard]] auto begin() const { return items.begin(); }
    [[nodiscard]] auto end() const { return items.end(); }
};

/// Its members x and y are not its coordinates.
struct Sounding {
    double easting, northing, depth;
    int x, y;
};

}  // namespace own_type_tests

template <>
struct faultline::PointTraits<own_type_tests::Sounding> {
    static double x(const own_type_tests::Sounding& sounding) { return sounding.easting; }
    static double y(const own_type_tests::Sounding& sounding) { return sounding.northing; }
    static double z(const own_type_tests::Sounding& sounding) { return sounding.depth; }
};

namespace own_type_tests {

using faultline::column;
using faultline::detect_faults;
using faultline::Result;

/// Numbers that float holds exactly, with a step along x = 0.5.
template <class Range, class Make>
Range stepped(const Make& make) {
    support::Random random(1);
    std::vector<typename Range::value_type> items;
    for (int i = 0; i < 900; ++i) {
        const float x = float(random.below(1024)) / 1024, y = float(random.below(1024)) / 1024;
        items.push_back(make(x, y, y / 4 + (x > 0.5F ? 1.F : 0.F)));
    }
    return Range(std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
}

template <class Item>
std::vector<Item> stepped() {
    return stepped<std::vector<Item>>([](float x, float y, float f) { return Item{{x, y, f}}; });
}

std::vector<LikePcl> cloud() {
    return stepped<std::vector<LikePcl>>([](float x, float y, float f) { return LikePcl{x, y, f, {}, 2 * f}; });
}

void check_same(const Result<double>& result) {
    static const Result<double> expected = detect_faults<double>(stepped<std::array<double, 3>>());
    REQUIRE(expected.faults.size() == 1);
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].curve.points() == expected.faults[0].curve.points());
    CHECK(result.flags == expected.flags);
}

TEST_CASE("own types: points with members, methods, getters, channels or traits give the same fault") {
    check_same(detect_faults<double>(cloud()));
    check_same(detect_faults(stepped<LikeBoost<double, 3, void>>()));
    check_same(detect_faults(stepped<LikeCvVec>()));
    check_same(detect_faults(stepped<std::vector<Sounding>>([](float x, float y, float f) {
        return Sounding{x, y, f, 0, 0};
    })));
    const auto sites = stepped<std::vector<LikeCgal>>([](float x, float y, float) { return LikeCgal{x, y}; });
    const std::vector<LikePcl> heights = cloud();
    check_same(detect_faults(sites, column(heights, &LikePcl::z)));
}

TEST_CASE("own types: any range serves, through accessors") {
    const auto list = stepped<std::forward_list<LikePcl>>([](float x, float y, float f) {
        return LikePcl{x, y, 0, {}, f};
    });
    const auto intensity = column(list, &LikePcl::intensity);
    check_same(detect_faults<double>(list, intensity));
    check_same(detect_faults<double>(column(list, &LikePcl::x), column(list, [](const LikePcl& p) { return p.y; }),
                                     intensity));
    const auto owners = stepped<std::list<std::unique_ptr<LikeCvVec>>>([](float x, float y, float f) {
        return std::make_unique<LikeCvVec>(LikeCvVec{{x, y, f}});
    });
    check_same(detect_faults(column(owners, [](const auto& owner) { return *owner; })));
    std::vector<bool> is_high;
    for (const LikePcl& point : list) is_high.push_back(point.x > 0.5F);
    CHECK(detect_faults(list, Unsubscripted{is_high}).faults.size() == 1);
    CHECK_THROWS_WITH(detect_faults(list, std::list<double>(3)), ContainsSubstring("900 rows, but values has 3"));
}

TEST_CASE("own types: Scalar is deduced from the numbers, the options or the faults") {
    const std::vector<LikePcl> points = cloud();
    const auto values = column(points, &LikePcl::intensity);
    const std::vector<int> wholes;
    const std::vector<long double> wide;
    STATIC_REQUIRE(std::is_same_v<decltype(detect_faults(points, values)), Result<float>>);
    STATIC_REQUIRE(std::is_same_v<decltype(detect_faults(points, wholes)), Result<double>>);
    STATIC_REQUIRE(std::is_same_v<decltype(detect_faults(wholes, wholes, wide)), Result<long double>>);
    STATIC_REQUIRE(std::is_same_v<decltype(detect_faults(Eigen::MatrixX3f())), Result<float>>);
    STATIC_REQUIRE(std::is_same_v<decltype(detect_faults(points, faultline::Options<double>())), Result<double>>);
    STATIC_REQUIRE(std::is_same_v<decltype(faultline::Survey(points, values)), faultline::Survey<float>>);
    STATIC_REQUIRE(std::is_same_v<decltype(faultline::Samples(points, wholes)), faultline::Samples<double>>);

    const auto result = detect_faults(points, values);
    const faultline::Surface surface(points, values, result), of_heights(points, result, {});
    STATIC_REQUIRE(std::is_same_v<decltype(surface), const faultline::Surface<float>>);
    CHECK_THAT(surface({0.75, 0.5}), WithinAbs(2.25, 1e-4));
    CHECK_THAT(of_heights(points)(7), WithinAbs(points[7].z, 1e-4));
}

}  // namespace own_type_tests
