#pragma once

#include <nullsat/core/model.hpp>

namespace nullsat {

/// What `Real` and `Model` need of an irrational number. The FLINT-backed subclasses are absent from the minimal
/// build, where no such number arises.
class Irrational {
public:
    virtual ~Irrational() = default;

    static Real wrap(std::shared_ptr<const Irrational> number) {
        Real value;
        value.irrational_ = std::move(number);
        return value;
    }
    /// Null for a rational.
    static const Irrational* of(const Real& value) { return value.irrational_.get(); }

    [[nodiscard]] virtual std::vector<Rational> minimal_polynomial() const = 0;
    [[nodiscard]] virtual std::pair<Rational, Rational> isolating_interval() const = 0;
    /// Narrows the isolating interval to at most `width`.
    virtual void refine(const Rational& width) const = 0;
    /// Bounds at most `width` apart, which need not isolate it.
    [[nodiscard]] virtual std::pair<Rational, Rational> enclosure(const Rational& width) const {
        refine(width);
        return isolating_interval();
    }
    /// For a number that has put off finding its minimal polynomial: itself as a root of that. Otherwise null.
    [[nodiscard]] virtual const Real* as_root(Budget& /*budget*/) const { return nullptr; }
    [[nodiscard]] virtual std::size_t root_index() const = 0;
    [[nodiscard]] virtual int compare(const Real& other) const = 0;

    /// Evaluation at a point that has this number among its coordinates.
    [[nodiscard]] virtual Real value_at(const Polynomial& polynomial, const Model& point, Budget& budget) const = 0;
    [[nodiscard]] virtual int sign_at(const Polynomial& polynomial, const Model& point, Budget& budget) const = 0;
};

} // namespace nullsat
