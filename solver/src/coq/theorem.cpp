#include "solver/src/coq/theorem.hpp"

#include "solver/src/coq/notation.hpp"
#include "solver/src/coq/spelling.hpp"

#include <algorithm>
#include <span>

namespace nullsat::coq {
namespace {

using Reason = Premise::Reason;
using Table = std::vector<std::pair<std::size_t, std::string>>;

// Coq's parser recurses on a list, so a long one is defined in pieces.
constexpr std::size_t piece_length = 200;

std::string define_list(const std::string& name, const std::string& type, std::span<const std::string> items) {
    std::string text;
    std::string whole;
    for (std::size_t start = 0; start < items.size(); start += piece_length) {
        const std::string piece = name + std::to_string(start / piece_length);
        const auto members = items.subspan(start, std::min(piece_length, items.size() - start));
        text.append("Definition ").append(piece).append(" : list ").append(type);
        text += " := [\n" + joined(members, ";\n", std::identity{}) + "].\n";
        whole += piece + " ++ ";
    }
    return text + "Definition " + name + " : list " + type + " := " + whole + "[].\n";
}

// A `VarMap`, which takes a key's bits from the lowest.
std::string tree_of(const Table& entries, const std::string& type) {
    if (entries.empty() || (entries.size() == 1 && entries[0].first == 1)) {
        return entries.empty() ? "(@VarMap.Empty " + type + ')'
                               : "(@VarMap.Elt " + type + ' ' + entries[0].second + ')';
    }
    std::string own = type == "R" ? "0" : "True";
    Table even;
    Table odd;
    for (const auto& [key, text] : entries) {
        key == 1 ? void(own = text) : void((key % 2 == 0 ? even : odd).emplace_back(key / 2, text));
    }
    return "(@VarMap.Branch " + type + ' ' + tree_of(even, type) + ' ' + own + ' ' + tree_of(odd, type) + ')';
}

class Theorem {
public:
    Theorem(const Problem& problem, Derivation& derivation)
        : problem_{problem}, terms_{problem.terms()}, derivation_{derivation}, notation_{problem, derivation} {
        for (Id id = 0; id < terms_.size(); ++id) {
            if (notation_.has_slot(id)) {
                add_slot(id);
            }
        }
        for (std::size_t position = 0; position < problem.premises().size(); ++position) {
            if (problem.premises()[position].is_used) {
                add_premise(position);
            }
        }
    }

    [[nodiscard]] std::string data() const {
        return "Module Refutation.\nImport Nullsat.\nLocal Open Scope Z_scope.\n" +
               define_list("polynomials", "numbered_term", derivation_.polynomials()) +
               define_list("nodes", "numbered_node", derivation_.nodes()) +
               define_list("premises", "premise", premises_) + define_list("steps", "step", derivation_.steps()) +
               "Lemma checked : check polynomials nodes premises steps = true.\n"
               "Proof. vm_cast_no_check (eq_refl true). Qed.\nEnd Refutation.\n";
    }

    // Shared terms are definitions, since Coq would write out each `let`, which can take exponential time.
    [[nodiscard]] std::string statement() const {
        std::string text = "Section Problem.\n";
        const std::vector<Symbol> symbols = problem_.symbols();
        for (auto first = symbols.begin(); first != symbols.end();) {
            const auto last =
                std::find_if(first, symbols.end(), [&](const Symbol& s) { return s.type != first->type; });
            text += "Variables " + joined(std::span{first, last}, " ", std::mem_fn(&Symbol::name)) + " : " +
                    first->type + ".\n";
            first = last;
        }
        for (const Id id : named(Notation::Home::statement)) {
            text += "Definition " + notation_.name(id) + " := " + notation_.spell_definition(id) + ".\n";
        }
        text += "Theorem unsat :\n";
        for (const Premise& premise : problem_.premises()) {
            const int level = premise.formulas.size() == 1 ? premise_level : disjunct_level;
            if (premise.reason == Reason::hypothesis) {
                text += "  " + joined(premise.formulas, " \\/ ", [&](Id id) { return notation_.spell(id, level); }) +
                        " ->\n";
            }
        }
        return text + "  False.\n";
    }

    [[nodiscard]] std::string proof() const {
        std::string text = "Proof.\n  intros";
        for (std::size_t position = 0; position < problem_.premises().size(); ++position) {
            text += problem_.premises()[position].reason == Reason::hypothesis ? ' ' + hypothesis(position) : "";
        }
        text += ".\n";
        for (const Id id : named(Notation::Home::proof)) {
            text += "  pose (" + notation_.name(id) + " := " + notation_.spell_definition(id) + ").\n";
        }
        return text + "  pose (facts' := [\n    " + joined(facts_, ";\n    ", std::identity{}) + "]).\n" +
               "  exact (Nullsat.sound _ _ _ _ Refutation.checked\n    " + tree_of(reals_, "R") + "\n    " +
               tree_of(propositions_, "Prop") + "\n    facts' (Nullsat.agree facts')).\nQed.\nEnd Problem.\n";
    }

private:
    static std::string hypothesis(std::size_t position) { return "H'" + std::to_string(position + 1); }

    [[nodiscard]] std::vector<Id> named(Notation::Home home) const {
        std::vector<Id> found;
        for (Id id = 0; id < terms_.size(); ++id) {
            if (notation_.home(id) == home) {
                found.push_back(id);
            }
        }
        return found;
    }

    void add_slot(Id id) {
        const Term& term = terms_[id];
        const std::string own = notation_.spell(id, argument_level);
        (term.is_formula() ? propositions_ : reals_).emplace_back(notation_.slot(id), own);
        if (term.kind != Term::Kind::variable && term.kind != Term::Kind::input) {
            premises_.push_back((term.is_formula() ? "Form " : "Term ") + std::to_string(notation_.slot(id)) + ' ' +
                                notation_.quote_definition(id));
            facts_.push_back((term.is_formula() ? "Nullsat.same_prop " : "Nullsat.same_real ") + own);
        }
    }

    void add_premise(std::size_t position) {
        const Premise& premise = problem_.premises()[position];
        const std::string first = notation_.quote(premise.formulas[0]);
        premises_.push_back("Clause " + std::to_string(Derivation::number_of_premise(position)) + ' ' + first + ' ' +
                            listed(std::span{premise.formulas}.subspan(1), [&](Id id) { return notation_.quote(id); }));
        facts_.push_back("Nullsat." +
                         (premise.reason == Reason::hypothesis ? "Fact _ " + hypothesis(position) : evidence(premise)));
    }

    [[nodiscard]] std::string evidence(const Premise& premise) const {
        const Term& subject = terms_[premise.subjects[0]];
        const auto spell = [&](Id id) { return notation_.spell(id, argument_level); };
        if (premise.reason != Reason::congruence) {
            return (premise.reason == Reason::ite_then   ? "ite_then "
                    : premise.reason == Reason::ite_else ? "ite_else "
                    : premise.reason == Reason::name     ? "same_real "
                                                         : "quotient by_zero ") +
                   joined(subject.parts, " ", spell);
        }
        std::string cases = "Fact _ ";
        std::string equality = "(Logic.eq_refl (" + subject.head + "))";
        for (std::size_t i = 0; i < subject.parts.size(); ++i) {
            const std::string name = "E'" + std::to_string(i);
            cases += "(Nullsat.differ_or " + spell(subject.parts[i]) + ' ' +
                     spell(terms_[premise.subjects[1]].parts[i]) + " _ (fun " + name + " => ";
            equality.insert(0, "(Nullsat.at_equal ").append(' ' + name + ')');
        }
        return cases + equality + std::string(2 * subject.parts.size(), ')');
    }

    const Problem& problem_;
    const std::vector<Term>& terms_;
    Derivation& derivation_;
    Notation notation_;
    Table reals_;
    Table propositions_;
    /// Each is quoted, and has its proof at the same place among the facts.
    std::vector<std::string> premises_;
    std::vector<std::string> facts_;
};

} // namespace

std::string write_theorem(const checker::Proof& proof, checker::Script& script, Problem& problem) {
    problem.state();
    Derivation derivation{proof, script, problem};
    const Theorem theorem{problem, derivation};
    const std::string gap =
        script.omission().empty() ? "" : "(* The checker left out a command, so a hypothesis may be missing. *)\n";
    return "(* Written by nullsat. The theorem at the end says that check " + std::to_string(proof.check()) +
           " of the script is unsatisfiable. *)\n" + std::string{prelude} + '\n' + theorem.data() + '\n' + gap +
           theorem.statement() + theorem.proof();
}

} // namespace nullsat::coq
