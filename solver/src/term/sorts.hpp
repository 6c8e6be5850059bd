#pragma once

#include "core/src/polynomial/domain.hpp"

#include <nullsat/terms.hpp>

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace nullsat::term {

/// A position in a `SortTable`, which starts with these.
enum class Sort : std::uint16_t { boolean, real, integer };

constexpr bool is_arithmetic(Sort sort) {
    return sort == Sort::real || sort == Sort::integer;
}

struct SortInfo {
    using Family = smt::Sort::Kind;

    Family family;
    /// `U` for `|U|`, and `(Pair U Int)` for an instance of `Pair`.
    std::string name;
    /// In SMT-LIB.
    std::string spelling;
    /// Of a declared sort: the declared name, and what it is applied to.
    std::string head{};
    std::vector<Sort> arguments{};
    std::shared_ptr<const PrimeField> field{};
};

/// Sorts are told apart by their names, and are never forgotten.
class SortTable {
public:
    SortTable();

    /// These two throw `LimitError` past the limits in limits.hpp.
    Sort declared(std::string_view head, std::span<const Sort> arguments = {});
    /// Throws `UsageError` unless `order` is a prime.
    Sort field(const Rational& order);
    /// The same sort as `sort` is in `other`.
    Sort adopt(const SortTable& other, Sort sort);
    [[nodiscard]] std::optional<Sort> find_declared(std::string_view name) const;

    /// Stays valid as the table grows.
    const SortInfo& operator[](Sort sort) const { return sorts_[static_cast<std::size_t>(sort)]; }
    [[nodiscard]] bool is_declared(Sort sort) const { return (*this)[sort].family == SortInfo::Family::declared; }
    /// Null for a sort that is no field.
    [[nodiscard]] const PrimeField* field_of(Sort sort) const {
        return sort <= Sort::integer ? nullptr : (*this)[sort].field.get();
    }
    /// In a field, the integer nearest to zero that stands for `value`; elsewhere `value` itself.
    [[nodiscard]] Rational reduced(Rational value, Sort sort) const {
        return field_of(sort) == nullptr ? std::move(value) : balanced((*field_of(sort))(value));
    }

private:
    Sort add(SortInfo sort);

    std::deque<SortInfo> sorts_;
    std::map<std::string, Sort, std::less<>> declared_;
    std::map<Rational, Sort> fields_;
};

} // namespace nullsat::term
