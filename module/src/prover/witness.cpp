#include <nullsat/module/witness.hpp>

#include "core/src/polynomial/domain.hpp"
#include "core/src/polynomial/operations.hpp"
#include "core/src/support/floating_point.hpp"
#include "module/src/contract/renaming.hpp"
#include "module/src/methods/simplex/refuter.hpp"
#include "module/src/prover/prover.hpp"

namespace nullsat {
namespace {

/// The variables of some constraints, numbered as they first occur.
struct Numbering {
    explicit Numbering(std::span<const Constraint> constraints) {
        for (const Constraint& constraint : constraints) {
            const Ring* own = constraint.degree() > 0 ? constraint.polynomial().ring() : ring;
            ring = ring == nullptr || ring == own ? own : throw UsageError{"the constraints are over two rings"};
            for (const VariableIndex x : constraint.polynomial().variables()) {
                if (places.try_emplace(x, variables.size()).second) {
                    variables.push_back(x);
                }
            }
        }
    }

    const Ring* ring = nullptr;
    std::vector<VariableIndex> variables;
    std::unordered_map<VariableIndex, VariableIndex> places;
};

// A constraint's coefficients are integers.
std::string spell(const Term& term, const Numbering& numbering) {
    const std::string size = abs(term.coefficient).to_string();
    std::string text = "(* " + (term.coefficient.sign() < 0 ? "(- " + size + ')' : size);
    for (const Power& power : term.monomial) {
        const std::string name = 'x' + std::to_string(numbering.places.at(power.variable) + 1);
        text += power.exponent == 1 ? ' ' + name : " (^ " + name + ' ' + std::to_string(power.exponent) + ')';
    }
    return text + " 1)";
}

std::string spell_in_field(const Constraint& constraint, const Numbering& numbering) {
    const PrimeField& field = *constraint.field();
    const auto element = [&](const Rational& value) {
        return " #f" + field(value).to_string() + 'm' + field.order().to_string();
    };
    std::string text = "(ff.add" + element(0);
    for (const Term& term : constraint.polynomial()) {
        text += " (ff.mul" + element(term.coefficient);
        for (const Power& power : term.monomial) {
            for (Exponent count = 0; count < power.exponent; ++count) {
                text += " x" + std::to_string(numbering.places.at(power.variable) + 1);
            }
        }
        text += term.monomial.is_one() ? element(1) + ')' : ")";
    }
    return text + ')' + element(0);
}

// Each term goes to a fact that keeps it from being negative.
std::vector<Rational> distribute(const std::vector<proof::Product>& terms, int sign,
                                 std::span<const Constraint> facts) {
    std::unordered_multimap<Constraint, std::size_t, Hash> positions;
    for (std::size_t i = 0; i < facts.size(); ++i) {
        positions.emplace(facts[i].with(Relation::eq), i);
    }
    std::vector<Rational> numbers(facts.size());
    for (const auto& [coefficient, factors] : terms) {
        std::optional<std::size_t> best;
        const Signs scale = Signs::of(sign * coefficient.sign());
        if (factors.size() == 1 && factors[0].second == 1) {
            for (auto [found, end] = positions.equal_range({factors[0].first, Relation::eq}); found != end; ++found) {
                const Signs signs = scale * facts[found->second].relation();
                best = !signs.allows(-1) && (!best || !signs.allows(0)) ? found->second : best;
            }
        }
        if (best) {
            numbers[*best] += sign * coefficient;
        } else if (!factors.empty() || scale.allows(-1)) {
            return {};
        }
    }
    return numbers;
}

std::vector<Rational> farkas_numbers(proof::Book& book, std::span<const Constraint> facts, Budget& budget) {
    std::vector<Constraint> inequalities;
    for (std::size_t i = 0; i < facts.size(); ++i) {
        if (facts[i].degree() == 0 && !facts[i].holds(Model{})) {
            std::vector<Rational> numbers(facts.size());
            numbers[i] = allows(facts[i].relation(), -1) ||
                                 (facts[i].relation() == Relation::eq && !facts[i].polynomial().is_zero())
                             ? -1
                             : 1;
            return facts[i].relation() != Relation::ne ? numbers : std::vector<Rational>{};
        }
        if (facts[i].degree() > 0 && facts[i].relation() != Relation::ne && facts[i].field() == nullptr) {
            inequalities.push_back(facts[i]);
        }
    }
    linear::Refuter refuter{book, inequalities};
    if (!refuter.is_infeasible(budget)) {
        return {};
    }
    std::vector<Rational> numbers = distribute(refuter.combination(), 1, facts);
    return numbers.empty() ? distribute(refuter.combination(), -1, facts) : numbers;
}

Witness prove(std::span<const Constraint> constraints, const Numbering& numbering, Budget& budget) {
    proof::Book book;
    for (const VariableIndex x : numbering.variables) {
        const proof::Text meaning = proof::Text{}.word("declared").number(numbering.places.at(x) + 1);
        const PrimeField* field = numbering.ring->field_of(x);
        field != nullptr ? book.field_variable(meaning, field->order())
                         : book.variable(meaning, numbering.ring->is_integer(x));
    }
    proof::Log log{book};
    std::vector<Constraint> facts;
    std::vector<int> flips;
    for (const Constraint& constraint : constraints) {
        const Polynomial p =
            renamed(constraint.polynomial(), book.ring(), [&](VariableIndex x) { return numbering.places.at(x); });
        log.derive("given", {book.literal(facts.emplace_back(p, constraint.relation()))});
        flips.push_back(p.is_zero() ? 1 : p.leading_coefficient().sign());
    }
    log.lemma(facts);
    Witness witness{book.write(proof::Prover{book, 0}.conclude(log, budget), 1, budget),
                    farkas_numbers(book, facts, budget)};
    for (std::size_t i = 0; i < witness.farkas.size(); ++i) {
        witness.farkas[i] *= flips[i];
    }
    return witness;
}

} // namespace

std::string script_of(std::span<const Constraint> constraints) {
    static constexpr std::array relations{"", "<", "=", "<=", ">", "distinct", ">="};
    const Numbering numbering{constraints};
    std::string text;
    for (const VariableIndex x : numbering.variables) {
        const PrimeField* field = numbering.ring->field_of(x);
        text += "(declare-const x" + std::to_string(numbering.places.at(x) + 1) +
                (field != nullptr                ? " (_ FiniteField " + field->order().to_string() + "))\n"
                 : numbering.ring->is_integer(x) ? " Int)\n"
                                                 : " Real)\n");
    }
    for (const Constraint& constraint : constraints) {
        text.append("(assert (").append(relations[static_cast<std::size_t>(constraint.relation())]);
        if (constraint.field() != nullptr) {
            text += ' ' + spell_in_field(constraint, numbering) + "))\n";
            continue;
        }
        text += " (+ 0";
        for (const Term& term : constraint.polynomial()) {
            text += ' ' + spell(term, numbering);
        }
        text += constraint.polynomial().is_zero() ? " 0) 0))\n" : ") 0))\n";
    }
    return text + "(check-sat)\n";
}

Witnessing find_witness(std::span<const Constraint> constraints, Budget& budget) {
    const DefaultFloatingPoint guard;
    const Numbering numbering{constraints};
    try {
        return {prove(constraints, numbering, budget), {}};
    } catch (const BudgetExhausted&) {
        return {std::nullopt, "the budget ran out"};
    } catch (const Error& error) {
        return {std::nullopt, error.what()};
    }
}

std::vector<Constraint> denied_by(const Clause& clause, const Host& host) {
    std::vector<Constraint> facts;
    for (const Literal literal : clause) {
        facts.push_back(!host.constraint(literal));
    }
    return facts;
}

} // namespace nullsat
