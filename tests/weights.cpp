#include <faultline/weights.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace weights_tests {

using faultline::FormulaStatus;
using faultline::minimal_formula;
using faultline::WeightNorm;
using support::Point;
using support::Points;
using Operator = faultline::DifferentialOperator<double>;

const Point origin(0, 0);
Operator d_dx() { return {{1, 0}}; }
Operator laplacian() { return {{2, 0}, {0, 2}}; }
Operator mixed() { return {{0, 0, 3}, {0, 1, -2}, {1, 1, 0.5}}; }

Points random_stencil(int count, std::uint64_t seed) {
    support::Random random(seed);
    Points stencil;
    for (int i = 0; i < count; ++i) stencil.push_back(random.point() - Point(0.5, 0.5));
    return stencil;
}

/// The operator applied to x^a y^b at the origin.
double on_monomial(const Operator& terms, int a, int b) {
    double sum = 0;
    for (const auto& term : terms) {
        if (term.x == a && term.y == b) sum += term.coefficient * std::tgamma(a + 1) * std::tgamma(b + 1);
    }
    return sum;
}

template <class Function>
double applied(const faultline::Formula<double>& formula, const Points& stencil, const Function& f) {
    REQUIRE(formula.status == FormulaStatus::ok);
    double sum = 0;
    for (std::size_t j = 0; j < stencil.size(); ++j) sum += formula.weights[j] * f(stencil[j]);
    return sum;
}

void check_weights(const faultline::Formula<double>& formula, const std::vector<double>& expected, double margin) {
    REQUIRE(formula.weights.size() == expected.size());
    for (std::size_t j = 0; j < expected.size(); ++j) CHECK_THAT(formula.weights[j], WithinAbs(expected[j], margin));
}

TEST_CASE("a minimal formula is exact for polynomials of its order, even with a point almost at the centre") {
    const Operator terms = GENERATE(d_dx(), laplacian(), mixed());
    const int order = GENERATE(3, 5);
    Points stencil = random_stencil(order * (order + 1), 1);
    stencil[2] *= GENERATE(1.0, 1e-7, 0.0);
    const auto formula =
        minimal_formula(terms, origin, stencil, order, double(order), GENERATE(WeightNorm::l2, WeightNorm::l1));
    for (int a = 0; a < order; ++a) {
        for (int b = 0; a + b < order; ++b) {
            const auto monomial = [&](const Point& p) { return std::pow(p.x(), a) * std::pow(p.y(), b); };
            CHECK_THAT(applied(formula, stencil, monomial), WithinAbs(on_monomial(terms, a, b), 1e-9));
        }
    }
}

TEST_CASE("an l2-minimal formula solves the KKT system of its norm") {
    const Operator terms = GENERATE(d_dx(), mixed());
    const double exponent = GENERATE(0.0, 1.0, 2.5);
    Points stencil = random_stencil(12, 2);
    stencil[5] *= GENERATE(1.0, 0.0);
    Eigen::MatrixXd kkt = Eigen::MatrixXd::Zero(18, 18);
    Eigen::VectorXd right = Eigen::VectorXd::Zero(18);
    for (int j = 0; j < 12; ++j) {
        const Point& p = stencil[std::size_t(j)];
        kkt(j, j) = std::pow(p.norm(), 2 * exponent);
        for (int a = 0, row = 12; a < 3; ++a) {
            for (int b = 0; a + b < 3; ++b, ++row) {
                kkt(row, j) = kkt(j, row) = std::pow(p.x(), a) * std::pow(p.y(), b);
                right(row) = on_monomial(terms, a, b);
            }
        }
    }
    const Eigen::VectorXd solution = kkt.fullPivLu().solve(right);
    check_weights(minimal_formula(terms, origin, stencil, 3, exponent), {solution.data(), solution.data() + 12}, 1e-9);
}

TEST_CASE("an l1-minimal formula has the least sigma of the formulas on every six of its points") {
    // A linear programme has its optimum at a vertex, and on six points the formula of order 3 is unique.
    const Operator terms = GENERATE(d_dx(), laplacian(), mixed());
    const double exponent = GENERATE(0.0, 1.0, 3.0);
    Points stencil = random_stencil(10, GENERATE(6U, 7U));
    stencil[5] *= GENERATE(1.0, 0.0);
    const auto norm_of = [&](const Points& points, WeightNorm norm) {
        const auto formula = minimal_formula(terms, origin, points, 3, exponent, norm);
        REQUIRE(formula.status == FormulaStatus::ok);
        double sum = 0;
        for (std::size_t j = 0; j < points.size(); ++j) {
            sum += std::abs(formula.weights[j]) * std::pow(points[j].norm(), exponent);
        }
        return sum;
    };
    double least = HUGE_VAL;
    std::string chosen = "0000111111";
    do {
        Points six;
        for (std::size_t j = 0; j < stencil.size(); ++j) {
            if (chosen[j] == '1') six.push_back(stencil[j]);
        }
        least = (std::min)(least, norm_of(six, WeightNorm::l2));
    } while (std::next_permutation(chosen.begin(), chosen.end()));
    CHECK_THAT(norm_of(stencil, WeightNorm::l1), WithinRel(least, 1e-9));
    CHECK(norm_of(stencil, WeightNorm::l2) > 1.001 * least);
}

TEST_CASE("an l1-minimal formula has no more nonzero weights than there are polynomials") {
    const int order = GENERATE(2, 4, 6);
    Points stencil = random_stencil(60, 8);
    stencil[0] = stencil[1] = origin;
    const auto nonzero = [&](WeightNorm norm) {
        const auto weights = minimal_formula(d_dx(), origin, stencil, order, 2.0, norm).weights;
        return std::count_if(weights.begin(), weights.end(), [](double weight) { return weight != 0; });
    };
    CHECK(nonzero(WeightNorm::l1) == order * (order + 1) / 2);
    CHECK(nonzero(WeightNorm::l2) == 60);
}

TEST_CASE("on a lattice, where vertices are degenerate, the l1-minimal formulas are the central differences") {
    Points lattice;
    for (int x = -4; x <= 4; ++x) {
        for (int y = -4; y <= 4; ++y) lattice.emplace_back(x, y);
    }
    const auto on_axes = [&](const std::vector<double>& along_x, const std::vector<double>& along_y) {
        std::vector<double> weights(lattice.size());
        for (std::size_t i = 0; i < 9; ++i) {
            weights[9 * i + 4] += along_x[i];
            weights[36 + i] += along_y[i];
        }
        return weights;
    };
    const std::vector<double> none(9), second{0, 0, 0, 1, -2, 1, 0, 0, 0};
    const std::vector<double> first{0, -1.0 / 60, 0.15, -0.75, 0, 0.75, -0.15, 1.0 / 60, 0};
    check_weights(minimal_formula(laplacian(), origin, lattice, 4, 4.0, WeightNorm::l1), on_axes(second, second),
                  1e-12);
    check_weights(minimal_formula(d_dx(), origin, lattice, 7, 7.0, WeightNorm::l1), on_axes(first, none), 1e-10);
}

TEST_CASE("the l1-minimal norm is the same for a stencil that is squeezed across its derivative") {
    // With an exponent of 0 the cost ignores the squeeze, but the conditions become nearly dependent.
    Points stencil = random_stencil(56, 9);
    const auto norm = [&] {
        const auto weights = minimal_formula(d_dx(), origin, stencil, 7, 0.0, WeightNorm::l1).weights;
        return Eigen::Map<const Eigen::VectorXd>(weights.data(), Eigen::Index(weights.size())).lpNorm<1>();
    };
    const double before = norm();
    for (Point& p : stencil) p.y() /= 50;
    CHECK(before > 1);
    CHECK_THAT(norm(), WithinRel(before, 1e-6));
}

TEST_CASE("the l1-minimal sigma is below the l2-minimal one where the costs span many decades") {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        Points stencil = random_stencil(56, seed);
        for (std::size_t j = 0; j < stencil.size(); ++j) stencil[j] *= std::pow(0.92, double(j));
        const auto sigma = [&](WeightNorm norm) {
            return minimal_formula(d_dx(), origin, stencil, 7, 7.0, norm).sigma;
        };
        REQUIRE(std::isfinite(sigma(WeightNorm::l2)));
        CHECK(sigma(WeightNorm::l1) < sigma(WeightNorm::l2));
    }
}

TEST_CASE("float has the l1-minimal sigma of double on a lattice") {
    Points lattice;
    faultline::Points<float> narrow;
    for (int x = -4; x <= 4; ++x) {
        for (int y = -4; y <= 4; ++y) narrow.push_back(lattice.emplace_back(x, y).cast<float>());
    }
    const double sigma = minimal_formula(laplacian(), origin, lattice, 6, 6.0, WeightNorm::l1).sigma;
    CHECK(sigma == Approx(2 * (4.0 / 3 + 64.0 / 12) * 2 / 1024));  // of the fourth-order central differences
    CHECK(minimal_formula<float>({{2, 0}, {0, 2}}, {0, 0}, narrow, 6, 6, WeightNorm::l1).sigma ==
          Approx(sigma).epsilon(1e-4));
}

TEST_CASE("minimal weights scale as h to the minus k and ignore translation, and sigma ignores both") {
    const Points stencil = random_stencil(12, 3);
    const WeightNorm norm = GENERATE(WeightNorm::l2, WeightNorm::l1);
    const auto plain = minimal_formula(laplacian(), origin, stencil, 3, 3.0, norm);
    const double h = GENERATE(1e-60, 0.3, 1e60);
    const Point centre = h * Point(1000, -2000);
    Points moved;
    for (const Point& p : stencil) moved.push_back(centre + h * p);
    auto formula = minimal_formula(laplacian(), centre, moved, 3, 3.0, norm);
    for (double& weight : formula.weights) weight *= h * h;
    check_weights(formula, plain.weights, 1e-8);
    CHECK(formula.sigma == Approx(plain.sigma));
}

TEST_CASE("the error of a minimal formula obeys the bound of Theorem 1") {
    // The gradient of f = sin(k . p + 1) has the seminorm |f|_{1,1} = |k|^2 / 2.
    const Point k(3, -2);
    const double scale = GENERATE(1.0, 0.1, 0.001);
    const WeightNorm norm = GENERATE(WeightNorm::l2, WeightNorm::l1);
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Points stencil = random_stencil(6, seed);
        for (Point& p : stencil) p *= scale;
        const auto formula = minimal_formula(d_dx(), origin, stencil, 2, 2.0, norm);
        const double estimate = applied(formula, stencil, [&](const Point& p) { return std::sin(k.dot(p) + 1); });
        double h = 0;
        double sum = 0;
        for (std::size_t j = 0; j < stencil.size(); ++j) {
            h = (std::max)(h, stencil[j].norm());
            sum += std::abs(formula.weights[j]) * stencil[j].squaredNorm();
        }
        CHECK(formula.sigma == Approx(sum / h));
        CHECK(std::abs(estimate - k.x() * std::cos(1)) <= formula.sigma * h * k.squaredNorm() / 2);
    }
}

TEST_CASE("the five-point star gives the classical Laplacian, though it is not unisolvent") {
    Points star{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    check_weights(minimal_formula(laplacian(), origin, star, 4, 4.0), {-4, 1, 1, 1, 1}, 1e-13);
    CHECK(minimal_formula(Operator{{1, 1}}, origin, star, 3, 3.0).status == FormulaStatus::no_formula);
    star.insert(star.end(), {{0, 0}, {1, 0}});
    check_weights(minimal_formula(laplacian(), origin, star, 4, 4.0), {-2, 0.5, 1, 1, 1, -2, 0.5}, 1e-13);
}

TEST_CASE("collinear points have a formula along their line and none across it") {
    const Point centre = GENERATE(0.0, 1e6) * Point(1, 3);
    const WeightNorm norm = GENERATE(WeightNorm::l2, WeightNorm::l1);
    Points line;
    for (const double t : {-1.0, -0.3, 0.0, 0.4, 0.7}) line.push_back(centre + t * Point(0.6, 0.8));
    CHECK(minimal_formula(Operator{{1, 0, 0.6}, {0, 1, 0.8}}, centre, line, 2, 1.0, norm).status == FormulaStatus::ok);
    const auto across = minimal_formula(d_dx(), centre, line, 2, 1.0, norm);
    CHECK(across.status == FormulaStatus::no_formula);
    CHECK(across.weights.empty());
    CHECK(std::isinf(across.sigma));
}

TEST_CASE("a formula says when its stencil is too poor or too small") {
    const WeightNorm norm = GENERATE(WeightNorm::l2, WeightNorm::l1);
    CHECK(minimal_formula(d_dx(), origin, {}, 2, 1.0, norm).status == FormulaStatus::no_formula);
    CHECK(minimal_formula(d_dx(), origin, {origin, origin}, 2, 1.0, norm).status == FormulaStatus::no_formula);
    check_weights(minimal_formula(Operator{{0, 0}}, origin, {origin}, 2, 1.0, norm), {1}, 0);
    check_weights(minimal_formula(Operator{{0, 0}}, origin, {origin, {1, 0}}, 2, 1.0, norm), {1, 0}, 0);
    Points tiny = random_stencil(12, 4);
    for (Point& p : tiny) p *= 1e-200;
    CHECK(minimal_formula(laplacian(), origin, tiny, 3, 1.0, norm).status == FormulaStatus::out_of_range);
}

TEST_CASE("a minimal formula refuses misuse by name") {
    const Points stencil = random_stencil(6, 5);
    CHECK_THROWS_WITH(minimal_formula(laplacian(), origin, stencil, 2, 1.0), StartsWith("order must exceed"));
    CHECK_THROWS_WITH(minimal_formula(d_dx(), origin, stencil, 2, -1.0), StartsWith("exponent"));
    CHECK_THROWS_WITH(minimal_formula(Operator{}, origin, stencil, 2, 1.0), StartsWith("terms"));
    CHECK_THROWS_WITH(minimal_formula(Operator{{-1, 0}}, origin, stencil, 2, 1.0), StartsWith("terms"));
    CHECK_THROWS_WITH(minimal_formula(d_dx(), Point(std::nan(""), 0), stencil, 2, 1.0), StartsWith("centre"));
}

}  // namespace weights_tests
