#pragma once

#include <nullsat/core/monomial.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nullsat {

class PrimeField;
class Rational;
class Ring;

/// A variable of a ring. It converts to a polynomial, so `x * y + 1` works.
class Variable {
public:
    [[nodiscard]] const Ring& ring() const { return *ring_; }
    [[nodiscard]] VariableIndex index() const { return index_; }

    friend bool operator==(const Variable&, const Variable&) = default;

private:
    friend class Ring;
    Variable(const Ring& ring, VariableIndex index) : ring_{&ring}, index_{index} {}

    const Ring* ring_;
    VariableIndex index_;
};

/// A growable list of variables, with a monomial order. A new variable is the smallest, so it reorders nothing.
/// A ring must outlive its polynomials and modules. Separate rings share no state, and may live on separate threads.
class Ring {
public:
    explicit Ring(Order order = Order::grevlex);
    Ring(const Ring&) = delete;
    Ring& operator=(const Ring&) = delete;
    ~Ring();

    /// The variable of this name, created on first use. Throws `UsageError` if the name is empty.
    Variable variable(std::string_view name);
    /// A new variable that no name finds.
    Variable fresh_variable();
    /// The same two for variables that range over the integers. `variable` finds such a one too; but for the name of
    /// any other, this throws `UsageError`.
    Variable integer_variable(std::string_view name);
    Variable fresh_integer_variable();
    [[nodiscard]] bool is_integer(VariableIndex index) const { return index < integers_.size() && integers_[index]; }
    [[nodiscard]] bool has_integers() const { return !integers_.empty(); }
    /// And for variables that range over the field of `order` elements. They throw `UsageError` unless that is a prime.
    Variable field_variable(std::string_view name, const Rational& order);
    Variable fresh_field_variable(const Rational& order);
    /// That field. It lives as long as the ring.
    const PrimeField& field(const Rational& order);
    /// Null for a real or an integer variable.
    [[nodiscard]] const PrimeField* field_of(VariableIndex index) const {
        return index < field_by_index_.size() ? field_by_index_[index] : nullptr;
    }
    /// Whether some variable is in a field.
    [[nodiscard]] bool has_fields() const { return !field_by_index_.empty(); }
    [[nodiscard]] std::optional<Variable> find(std::string_view name) const;
    /// Throws `UsageError` unless `index` is below `size()`.
    [[nodiscard]] Variable at(VariableIndex index) const;
    /// The name to print: `_7` for a fresh variable of index 7.
    [[nodiscard]] std::string name(VariableIndex index) const;
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Order order() const { return order_; }

private:
    struct Names;

    Order order_;
    VariableIndex size_ = 0;
    std::vector<bool> integers_;                    // By index, up to the last integer.
    std::vector<const PrimeField*> field_by_index_; // Likewise.
    std::vector<std::unique_ptr<PrimeField>> fields_;
    std::unique_ptr<Names> names_;
};

} // namespace nullsat
