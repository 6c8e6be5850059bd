#pragma once

#include "solver/src/checker/cover.hpp"
#include "solver/src/checker/script.hpp"
#include "solver/src/lexer/reader.hpp"

namespace nullsat::checker {

/// A proof in version 2 of the format. Whatever is wrong with it, `Rejection` names the line and the cause.
class Proof {
public:
    using Word = lexer::Expression;

    /// A clause that has been shown, with the line that showed it.
    struct Step {
        Clause clause;
        Word line;
        /// Whether it holds of any real numbers, whatever the script says.
        bool is_pure = true;
    };
    /// A term of a `sum`.
    struct Product {
        mpq_class coefficient;
        std::vector<std::pair<const Polynomial*, Exponent>> factors;
    };

    /// Keeps a reference.
    explicit Proof(std::string_view text);

    /// Which check of its script it is about, from 1.
    [[nodiscard]] std::size_t check() const { return check_; }
    /// Shows that the script's last check is unsatisfiable. Call it once.
    void verify(Script& script);

    // These read parts of the steps, after `verify`.
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
    [[nodiscard]] const Step& step(Word word) const { return steps_[position(word, "", steps_.size())]; }
    [[nodiscard]] Variable variable(Word word) const { return variables_[position(word, "x", variables_.size())]; }
    [[nodiscard]] const Polynomial& polynomial(Word word) const {
        return *polynomials_[position(word, "p", polynomials_.size())];
    }
    [[nodiscard]] Product product(Word list) const;

private:
    // proof.cpp
    static std::size_t position(Word word, std::string_view prefix, std::size_t count);
    static mpq_class rational(Word word);
    static Exponent exponent(Word word);
    [[nodiscard]] Literal literal(Word word) const;
    [[nodiscard]] Clause literals(Word first, Word end) const;
    Root root(Word list);
    void read_line(Word line);
    Variable read_variable(Word line);
    [[nodiscard]] Polynomial read_polynomial(Word line) const;
    Literal read_boolean(Word line);

    // rules.cpp
    void check_given(Step& claim) const;
    void check_resolve(Step& claim) const;
    void check_sum(Step& claim);
    void check_cover(Step& claim);
    void check_instance(Step& claim);
    void check_integer(Step& claim) const;
    void check_congruence(Step& claim);
    const Clause& cite(Word word, Step& claim) const;
    Cut cut(Word word);
    // field_rules.cpp
    class FieldRule;
    void check_in_field(Step& claim);

    lexer::Reader reader_;
    std::optional<Word> whole_;
    std::size_t check_ = 0;
    Formula* formula_ = nullptr;
    const Algebra* algebra_ = nullptr;
    std::optional<Projections> projections_;
    Clause question_;
    std::vector<Variable> variables_;
    std::vector<const Polynomial*> polynomials_;
    std::vector<Literal> booleans_;
    std::vector<Step> steps_;
};

/// The siblings from `first` up to `last`.
struct Words {
    Proof::Word first;
    Proof::Word last;

    [[nodiscard]] Proof::Word begin() const { return first; }
    [[nodiscard]] Proof::Word end() const { return last; }
};

/// A list's member at this position, which must be there.
Proof::Word member(Proof::Word list, std::size_t position);
/// The members that follow it.
inline Words after(Proof::Word list, std::size_t position) {
    return {member(list, position).end(), list.end()};
}

} // namespace nullsat::checker
