#include "module/src/methods/squares/numeric/semidefinite.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

// With a = A(I), the primal problem is to minimise t over Y ⪰ 0 and t ≥ 0, where A(Y) = (t − 1)·a and tr Y = tr I. Then
// Y + (1 − t)·I solves the equations. Y = I and t = 2 is a central start, and so is S = I for the dual.
namespace nullsat::squares {
namespace dense {

using Eigen::Index;
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Spectrum = Eigen::SelfAdjointEigenSolver<Matrix>;
using Entries = std::span<const Shape::Entry>;

constexpr double operations_per_step = 400;

// One function for all products, since each kind of expression is slow to compile.
Matrix product(const Matrix& a, const Matrix& b) {
    Matrix result(a.rows(), b.cols());
    result.noalias() = a * b;
    return result;
}

double pairing(Entries entries, const Matrix& x) {
    double sum = 0;
    for (const Shape::Entry& entry : entries) {
        sum += entry.value * (x(entry.i, entry.j) + x(entry.j, entry.i));
    }
    return sum / 2;
}

/// Cholesky's factor of a semidefinite matrix, without the equations that depend on earlier ones.
class Normal {
public:
    Normal(Matrix lower, double tolerance) : factor_{std::move(lower)} {
        for (Index k = 0, size = factor_.rows(); k < size; ++k) {
            const double diagonal = factor_(k, k);
            auto column = factor_.col(k).tail(size - k);
            const Vector row = factor_.row(k).head(k);
            column.noalias() -= factor_.bottomLeftCorner(size - k, k) * row;
            column *= column[0] > tolerance * diagonal ? 1 / std::sqrt(column[0]) : 0;
        }
    }

    [[nodiscard]] bool is_dependent(Index k) const { return factor_(k, k) == 0; }

    [[nodiscard]] Vector solve(Vector x) const {
        const Index size = x.size();
        for (Index k = 0; k < size; ++k) {
            x[k] = is_dependent(k) ? 0 : x[k] / factor_(k, k);
            x.tail(size - k - 1) -= x[k] * factor_.col(k).tail(size - k - 1);
        }
        for (Index k = size; k-- > 0;) {
            const double rest = factor_.col(k).tail(size - k - 1).dot(x.tail(size - k - 1));
            x[k] = is_dependent(k) ? 0 : (x[k] - rest) / factor_(k, k);
        }
        return x;
    }

private:
    Matrix factor_;
};

/// A positive definite matrix, and where it is to move.
struct Iterate {
    explicit Iterate(Index size) : value{Matrix::Identity(size, size)}, inverse_root{value} {}

    bool factor() {
        const Eigen::LLT<Matrix> cholesky{value};
        inverse_root.setIdentity();
        cholesky.matrixL().solveInPlace(inverse_root);
        return cholesky.info() == Eigen::Success && inverse_root.allFinite();
    }

    /// The inverse of the longest step that stays semidefinite.
    [[nodiscard]] double steepness() const {
        const Matrix relative = product(product(inverse_root, change), inverse_root.transpose());
        return -Spectrum{relative, Eigen::EigenvaluesOnly}.eigenvalues()[0];
    }

    Matrix value;
    Matrix inverse_root;
    Matrix change;
};

struct Cone {
    explicit Cone(Index size) : primal{size}, dual{size}, dual_inverse{dual.value} {}

    [[nodiscard]] Index size() const { return primal.value.rows(); }

    [[nodiscard]] std::vector<Entries> by_equation() const {
        std::vector<Entries> groups;
        for (auto start = entries.begin(), end = start; start != entries.end(); start = end) {
            end = std::find_if(start, entries.end(), [&](auto& entry) { return entry.equation != start->equation; });
            groups.emplace_back(start, end);
        }
        return groups;
    }

    void subtract_image(const Matrix& x, Vector& from) const {
        for (const Shape::Entry& entry : entries) {
            from[entry.equation] -= entry.value * (x(entry.i, entry.j) + x(entry.j, entry.i)) / 2;
        }
    }

    [[nodiscard]] Matrix adjoint(const Vector& y) const {
        Matrix sum = Matrix::Zero(size(), size());
        for (const Shape::Entry& entry : entries) {
            sum(entry.i, entry.j) += entry.value * y[entry.equation] / 2;
        }
        return sum + sum.transpose();
    }

    // Adds tr(A Y B S⁻¹) for each two equations A and B. Only the columns that A touches enter the product.
    void add_schur(Matrix& schur) const {
        const std::vector<Entries> groups = by_equation();
        Matrix left(size(), size());
        Matrix right(size(), size());
        Matrix whole(size(), size());
        std::vector<Index> places;
        for (auto group = groups.begin(); group != groups.end(); ++group) {
            places.assign(static_cast<std::size_t>(size()), -1);
            Index used = 0;
            for (const Shape::Entry& entry : *group) {
                for (const auto& [i, j] : {std::pair{entry.i, entry.j}, std::pair{entry.j, entry.i}}) {
                    if (places[i] < 0) {
                        left.col(used) = primal.value.col(i);
                        right.col(places[i] = used++).setZero();
                    }
                    right.col(places[i]) += entry.value / 2 * dual_inverse.col(j);
                }
            }
            whole.noalias() = left.leftCols(used) * right.leftCols(used).transpose();
            for (const Entries other : std::span{group, groups.end()}) {
                schur(other[0].equation, (*group)[0].equation) += pairing(other, whole);
            }
        }
    }

    [[nodiscard]] double operations() const {
        const auto n = static_cast<double>(size());
        const auto count = static_cast<double>(entries.size());
        const auto groups = static_cast<double>(by_equation().size());
        return 10'000 + 100 * n * n * n + 2 * n * n * std::min(2 * count, n * groups) + 4 * groups * count;
    }

    std::vector<Shape::Entry> entries; // By equation.
    Iterate primal;
    Iterate dual;
    Matrix dual_inverse;
};

Table table_of(const Matrix& columns) {
    Table table;
    for (Index k = 0; k < columns.cols(); ++k) {
        table.emplace_back(columns.col(k).data(), columns.col(k).data() + columns.rows());
    }
    return table;
}

// Of pivots that are about as good it takes the first, so that noise does not choose.
Subspace span_of(Matrix columns) {
    Subspace space;
    for (Index k = 0; k < columns.cols(); ++k) {
        const Vector lengths = columns.rightCols(columns.cols() - k).rowwise().norm();
        const double enough = 0.3 * lengths.maxCoeff();
        Index pivot = 0;
        for (; lengths[pivot] < enough; ++pivot) {
        }
        Index best = 0;
        columns.row(pivot).tail(columns.cols() - k).cwiseAbs().maxCoeff(&best);
        columns.col(k).swap(columns.col(k + best));
        const Vector unit = columns.col(k) / columns(pivot, k);
        for (Index other = 0; other < columns.cols(); ++other) {
            columns.col(other) -= double{columns(pivot, other)} * unit;
        }
        columns.col(k) = unit;
        space.pivots.push_back(static_cast<std::size_t>(pivot));
    }
    space.rows = table_of(columns);
    return space;
}

} // namespace dense

using namespace dense;

struct Semidefinite::State {
    [[nodiscard]] double margin() const { return 1 - cones.back().primal.value(0, 0); }

    [[nodiscard]] Matrix schur() const {
        Matrix sum = Matrix::Zero(target.size(), target.size());
        for (const Cone& cone : cones) {
            cone.add_schur(sum);
        }
        return sum;
    }

    [[nodiscard]] std::uint64_t steps() const {
        double operations = std::pow(static_cast<double>(target.size()), 3) / 2;
        for (const Cone& cone : cones) {
            operations += cone.operations();
        }
        return static_cast<std::uint64_t>(operations / operations_per_step);
    }

    // Returns false if the trace is among them: it is then zero in every solution.
    bool drop_dependent_equations() {
        const Normal normal{schur(), 1e-11};
        std::vector<std::uint32_t> places;
        std::uint32_t kept = 0;
        for (Index k = 0; k < target.size(); ++k) {
            target[kept] = target[k];
            places.push_back(normal.is_dependent(k) ? kept : kept++);
        }
        for (Cone& cone : cones) {
            std::erase_if(cone.entries, [&](const Shape::Entry& entry) { return normal.is_dependent(entry.equation); });
            std::ranges::for_each(cone.entries, [&](Shape::Entry& entry) { entry.equation = places[entry.equation]; });
        }
        target.conservativeResize(kept);
        return !normal.is_dependent(static_cast<Index>(places.size()) - 1);
    }

    /// The duality gap after steps of these lengths.
    [[nodiscard]] double gap_after(double primal, double dual) const {
        double sum = 0;
        for (const Cone& cone : cones) {
            sum += (cone.primal.value + primal * cone.primal.change)
                       .cwiseProduct(cone.dual.value + dual * cone.dual.change)
                       .sum();
        }
        return sum;
    }

    // Aims at Y·S = centre·I, allowing for the square of the last direction. Returns the longest steps.
    std::pair<double, double> aim(const Normal& normal, double centre) {
        for (Cone& cone : cones) {
            cone.primal.change = centre * cone.dual_inverse - cone.primal.value -
                                 product(product(cone.primal.change, cone.dual.change), cone.dual_inverse);
            cone.dual.change.setZero();
        }
        // The second round mends the first one's rounding errors, which grow as the gap closes.
        for (int round = 0; round < (gap < 1e-4 ? 2 : 1); ++round) {
            Vector residual = target;
            for (const Cone& cone : cones) {
                cone.subtract_image(cone.primal.value + cone.primal.change, residual);
            }
            const Vector y = normal.solve(residual);
            for (Cone& cone : cones) {
                const Matrix lifted = cone.adjoint(y);
                cone.dual.change -= lifted;
                cone.primal.change += product(product(cone.primal.value, lifted), cone.dual_inverse);
            }
        }
        std::pair steepest{0.5, 0.5};
        for (Cone& cone : cones) {
            cone.primal.change = Matrix{(cone.primal.change + cone.primal.change.transpose()) / 2};
            steepest = {std::max(steepest.first, cone.primal.steepness()),
                        std::max(steepest.second, cone.dual.steepness())};
        }
        return {1 / steepest.first, 1 / steepest.second};
    }

    // Returns whether it has made headway.
    bool iterate() {
        for (Cone& cone : cones) {
            if (!cone.primal.factor() || !cone.dual.factor()) {
                return false;
            }
            cone.dual_inverse = product(cone.dual.inverse_root.transpose(), cone.dual.inverse_root);
            cone.primal.change = cone.dual.change = Matrix::Zero(cone.size(), cone.size());
        }
        const Normal normal{schur(), 1e-15};
        const auto [far_primal, far_dual] = aim(normal, 0);
        const double shrink = gap_after(std::min(far_primal, 1.0), std::min(far_dual, 1.0)) / gap;
        auto [primal, dual] = aim(normal, std::clamp(shrink * shrink, 0.02, 1.0) * gap / order);
        primal = std::min(0.9 * primal, 1.0);
        dual = std::min(0.9 * dual, 1.0);
        const double next = gap_after(primal, dual);
        Vector residual = target;
        for (const Cone& cone : cones) {
            cone.subtract_image(cone.primal.value + primal * cone.primal.change, residual);
        }
        if (!(next < (gap < 1e-6 ? 0.9 : 2) * gap && residual.norm() < 1e-7)) {
            return false;
        }
        for (Cone& cone : cones) {
            cone.primal.value += primal * cone.primal.change;
            cone.dual.value += dual * cone.dual.change;
        }
        gap = next;
        return true;
    }

    std::vector<Cone> cones; // The last is t.
    Vector target;
    double order = 1;
    double gap = 0;
    int iterations = 0;
    std::optional<Outcome> outcome;
};

Semidefinite::Semidefinite(const std::vector<Shape>& shapes, std::size_t equations)
    : state_{std::make_unique<State>()} {
    const auto trace = static_cast<std::uint32_t>(equations);
    std::vector<double> largest(equations);
    for (const Shape& shape : shapes) {
        for (const Shape::Entry& entry : shape.entries) {
            largest[entry.equation] = std::max(largest[entry.equation], std::abs(entry.value));
        }
    }
    Vector& target = state_->target = Vector::Zero(trace + 1);
    for (const Shape& shape : shapes) {
        Cone& cone = state_->cones.emplace_back(static_cast<Index>(shape.size));
        cone.entries = shape.entries;
        std::ranges::stable_sort(cone.entries, {}, &Shape::Entry::equation);
        for (Shape::Entry& entry : cone.entries) {
            entry.value /= largest[entry.equation];
            target[entry.equation] -= entry.i == entry.j ? entry.value : 0;
        }
        for (std::uint32_t i = 0; i < shape.size; ++i) {
            cone.entries.push_back({trace, i, i, 1});
        }
        target[trace] += static_cast<double>(shape.size);
    }
    Cone& shift = state_->cones.emplace_back(1);
    shift.primal.value(0, 0) = 2;
    for (std::uint32_t k = 0; k < trace; ++k) {
        shift.entries.push_back({k, 0, 0, target[k]});
    }
    state_->order = target[trace] + 1;
    state_->gap = target[trace] + 2;
}

Semidefinite::~Semidefinite() = default;

Semidefinite::Outcome Semidefinite::solve(Budget& budget) {
    constexpr double noise = 1e-8;
    constexpr int most_iterations = 60;
    State& state = *state_;
    while (!state.outcome) {
        budget.charge(state.steps());
        if (state.iterations++ == 0 && !state.drop_dependent_equations()) {
            state.outcome = Outcome::empty;
            break;
        }
        const bool goes_on = state.iterate() && state.gap > 1e-12 && state.iterations < most_iterations;
        if (margin() > noise && (margin() > state.gap / 4 || !goes_on)) {
            state.outcome = Outcome::interior;
        } else if (margin() + state.gap < -noise) {
            state.outcome = Outcome::empty;
        } else if (!goes_on) {
            state.outcome = Outcome::boundary;
        }
    }
    return *state.outcome;
}

double Semidefinite::margin() const {
    return state_->margin();
}

Table Semidefinite::roots(std::size_t matrix) const {
    return table_of(Eigen::LLT<Matrix>{state_->cones[matrix].primal.value}.matrixL());
}

// On the central path Y and S share their eigenvectors, and the kernel is where S far outweighs Y. Where neither does,
// the kernel goes on, but is known to fewer digits: the next round will see that part better.
std::vector<Subspace> Semidefinite::kernels(std::size_t matrix) const {
    const Cone& cone = state_->cones[matrix];
    const Spectrum primal{cone.primal.value};
    const Spectrum dual{cone.dual.value};
    std::vector<Subspace> guesses;
    std::vector<Index> tried{0};
    for (const double ratio : {1e3, 1e6, 1.0, 1e-3}) {
        const Index rank = (dual.eigenvalues().reverse().array() > ratio * primal.eigenvalues().array()).count();
        if (std::ranges::find(tried, rank) == tried.end()) {
            tried.push_back(rank);
            guesses.push_back(span_of(dual.eigenvectors().rightCols(rank)));
            guesses.push_back(span_of(primal.eigenvectors().leftCols(rank)));
        }
    }
    return guesses;
}

} // namespace nullsat::squares
