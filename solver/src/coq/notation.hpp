#pragma once

#include "solver/src/coq/derivation.hpp"

namespace nullsat::coq {

/// Writes terms in two ways: in Coq's own notation, and *quoted*, as data whose value is that.
class Notation {
public:
    /// A term gets a name if it is shared, deep, or no polynomial in its parts.
    enum class Home : std::uint8_t { none, statement, proof };

    Notation(const Problem& problem, Derivation& derivation);

    /// Where the term's name is defined.
    [[nodiscard]] Home home(Id id) const { return homes_[id]; }
    [[nodiscard]] std::string name(Id id) const { return "t'" + std::to_string(slots_[id].name); }
    /// In parentheses if it binds less tightly than this level of Coq's grammar.
    [[nodiscard]] std::string spell(Id id, int level) const;
    [[nodiscard]] std::string spell_definition(Id id) const { return spelt(terms_[id]).first; }

    /// Whether a used premise quotes it by its slot, which is its key in the table of reals or of propositions.
    [[nodiscard]] bool has_slot(Id id) const { return slots_[id].key != 0; }
    [[nodiscard]] std::size_t slot(Id id) const { return slots_[id].key; }
    std::string quote(Id id);
    std::string quote_definition(Id id);

private:
    struct Slot {
        std::size_t name = 0;
        std::size_t key = 0;
    };

    void choose_names(const std::vector<Id>& roots, Home home, std::vector<bool>& is_placed);
    void choose_slots(const std::vector<Id>& roots);
    [[nodiscard]] std::pair<std::string, int> spelt(const Term& term) const;

    const std::vector<Term>& terms_;
    Derivation& derivation_;
    std::vector<Home> homes_;
    std::vector<Slot> slots_;
    std::vector<std::size_t> depths_;
    std::size_t names_ = 0;
};

/// Levels of Coq's grammar.
constexpr int argument_level = 9, disjunct_level = 84, premise_level = 94, any_level = 200;

} // namespace nullsat::coq
