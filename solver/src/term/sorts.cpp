#include "solver/src/term/sorts.hpp"

#include "solver/src/lexer/reader.hpp"
#include "solver/src/term/limits.hpp"

namespace nullsat::term {

SortTable::SortTable() {
    add({SortInfo::Family::boolean, "Bool", "Bool"});
    add({SortInfo::Family::real, "Real", "Real"});
    add({SortInfo::Family::integer, "Int", "Int"});
}

Sort SortTable::declared(std::string_view head, std::span<const Sort> arguments) {
    SortInfo sort{SortInfo::Family::declared,
                  std::string{head},
                  lexer::spell_symbol(head),
                  std::string{head},
                  {arguments.begin(), arguments.end()}};
    for (const Sort argument : arguments) {
        sort.name += " " + (*this)[argument].name;
        sort.spelling += " " + (*this)[argument].spelling;
        if (sort.name.size() > max_sort_length) {
            throw_limit("a sort with arguments", max_sort_length, "characters");
        }
    }
    if (!arguments.empty()) {
        sort.name = "(" + sort.name + ")";
        sort.spelling = "(" + sort.spelling + ")";
    }
    if (const std::optional<Sort> known = find_declared(sort.name)) {
        return *known;
    }
    const Sort made = add(std::move(sort));
    declared_.emplace((*this)[made].name, made);
    return made;
}

Sort SortTable::field(const Rational& order) {
    if (!fields_.contains(order)) {
        if (order.bits() > max_order_bits + 1) {
            throw_limit("the order of a field", max_order_bits, "bits");
        }
        const std::string name = "(_ FiniteField " + order.to_string() + ")";
        fields_[order] = add({SortInfo::Family::field, name, name, {}, {}, std::make_shared<PrimeField>(order)});
    }
    return fields_.at(order);
}

// The limit on a sort's length bounds the recursion.
Sort SortTable::adopt(const SortTable& other, Sort sort) {
    if (!other.is_declared(sort)) {
        return other.field_of(sort) == nullptr ? sort : field(other.field_of(sort)->order());
    }
    std::vector<Sort> arguments;
    for (const Sort argument : other[sort].arguments) {
        arguments.push_back(adopt(other, argument));
    }
    return declared(other[sort].head, arguments);
}

std::optional<Sort> SortTable::find_declared(std::string_view name) const {
    const auto found = declared_.find(name);
    return found == declared_.end() ? std::nullopt : std::optional{found->second};
}

Sort SortTable::add(SortInfo sort) {
    if (sorts_.size() == max_sorts) {
        throw_limit("the number of sorts", max_sorts);
    }
    sorts_.push_back(std::move(sort));
    return static_cast<Sort>(sorts_.size() - 1);
}

} // namespace nullsat::term
