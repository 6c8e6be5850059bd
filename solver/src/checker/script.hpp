#pragma once

#include "solver/src/checker/formula.hpp"
#include "solver/src/lexer/reader.hpp"

#include <memory>
#include <unordered_map>

namespace nullsat::checker {

/// Fields and declared sorts follow these. The elements of a declared sort count as real numbers, which loses no
/// countable model.
enum Sort : std::uint32_t { boolean, integer, real };

/// What a term means: a literal if it is Boolean, and otherwise a polynomial.
struct Value {
    std::uint32_t sort = boolean;
    Literal literal = 0;
    std::shared_ptr<Polynomial> polynomial{};
    /// What a listener calls the term, or 0. No rule reads it.
    std::size_t label = 0;
};

/// Hears of an operator's arguments and result, and labels the result. The name is empty for a declared or indexed
/// function, and is "assert" for a whole term that a command holds.
using Listener = std::function<std::size_t(const std::string& name, std::vector<Value> arguments, const Value& result)>;

/// A copy of an s-expression, as a list of items in which each list comes before its members.
class Text {
public:
    explicit Text(lexer::Expression expression);

    /// A position. It is also the iterator over its siblings.
    struct Place {
        [[nodiscard]] bool is_list() const { return text->items_[at].token == lexer::Token::list; }
        [[nodiscard]] lexer::Token token() const { return text->items_[at].token; }
        /// A symbol without its bars, or any other atom; empty for a list.
        [[nodiscard]] const std::string& word() const { return text->items_[at].word; }
        /// Whether it is this word, and not in bars.
        [[nodiscard]] bool is(std::string_view other) const {
            return token() != lexer::Token::quoted_symbol && word() == other;
        }
        [[nodiscard]] const std::string& name() const;
        [[nodiscard]] std::size_t size() const;
        [[nodiscard]] Place begin() const { return {text, at + 1}; }
        [[nodiscard]] Place end() const { return {text, text->items_[at].end}; }
        Place operator[](std::size_t position) const;
        Place operator*() const { return *this; }
        Place& operator++() { return *this = end(); }
        friend bool operator==(Place, Place) = default;

        const Text* text;
        std::size_t at;
    };

    [[nodiscard]] Place root() const { return {this, 0}; }

private:
    struct Item {
        lexer::Token token;
        std::string word;
        std::size_t end;
    };
    std::vector<Item> items_;
};
using Place = Text::Place;

/// Reads SMT-LIB commands into a formula. A command that it cannot read has no effect, so it may miss an assertion,
/// but it invents none.
class Script {
public:
    explicit Script(Meter meter, std::size_t checks_before = 0) : algebra_{std::move(meter)}, checks_{checks_before} {}
    Script(const Script&) = delete;
    Script& operator=(const Script&) = delete;

    /// Reads commands up to and with the check of this number, from 1, if there is one.
    void read(lexer::Reader& reader, std::size_t check);
    void listen(Listener listener) { listener_ = std::move(listener); }

    [[nodiscard]] std::size_t checks() const { return checks_; }
    /// The assertions and assumptions of the last check.
    [[nodiscard]] const std::vector<Literal>& question() const { return question_; }
    /// Why an assertion was left out, if one was.
    [[nodiscard]] const std::string& omission() const { return omission_; }
    [[nodiscard]] Formula& formula() { return formula_; }
    [[nodiscard]] const Algebra& algebra() const { return algebra_; }
    /// Of each constant and function, by the index that it has as `declared`, from 1.
    [[nodiscard]] const std::vector<std::string>& declared() const { return declared_; }

private:
    struct Symbol {
        std::size_t age = 0;
        Value value{}; // Of a function, only the sort.
        std::vector<std::uint32_t> parameters{};
        std::shared_ptr<const Text> definition{}; // Null for a constant or an uninterpreted function.
        int index = 0;                            // Of its declaration.
        /// Clients disagree on whether `reset-assertions` drops a name, so it may be used or declared again.
        bool is_leftover = false;
    };
    struct Level {
        std::size_t count;
        std::size_t assertions;
        std::size_t names;
    };
    class Evaluation;

    void read(lexer::Expression command);
    void reset();
    void run(const std::shared_ptr<const Text>& command);
    void define(Place name, std::vector<std::uint32_t> parameters, Place sort,
                const std::shared_ptr<const Text>& definition);
    void declare(const std::string& name, Symbol symbol);
    void pop(std::size_t count);
    void forget_names(std::size_t kept);
    std::uint32_t sort_of(Place sort);
    Value unknown(Application application, std::uint32_t sort);
    // terms.cpp
    Value evaluate(Place term);
    Value fitted(Value value, std::uint32_t sort);
    // operators.cpp
    Value apply(Place head, std::vector<Value> arguments);
    Value apply_logical(const std::string& name, std::vector<Value>& arguments);
    Value apply_numerical(const std::string& name, std::vector<Value>& arguments);
    Value apply_indexed(Place head, std::vector<Value>& arguments);
    Value algebraic(const Coefficients& polynomial, std::size_t index, const mpq_class& low, const mpq_class& high);
    static bool is_standard(const std::string& name);
    // field_terms.cpp
    std::uint32_t field_sort(const std::string& digits);
    [[nodiscard]] Order order_of(std::uint32_t sort) const {
        return orders_.contains(sort) ? orders_.at(sort) : nullptr;
    }
    /// Of `#f3m7` or `(as ff3 F)`; nothing for any other term.
    std::optional<Value> field_literal(Place term);
    Value apply_in_field(const std::string& name, std::vector<Value>& arguments);

    Algebra algebra_;
    Formula formula_{algebra_};
    /// A sort's name has a bar in front, which no symbol can.
    std::unordered_map<std::string, Symbol> symbols_;
    std::vector<std::string> names_; // Oldest first.
    std::vector<std::string> declared_{""};
    std::map<std::uint32_t, Order> orders_; // By sort.
    int bound_ = 0;
    std::size_t age_ = 0;
    std::vector<Literal> assertions_;
    std::vector<Level> levels_;
    bool keeps_names_ = false;
    bool counts_formulas_ = true;
    bool has_ended_ = false;
    std::size_t checks_;
    std::vector<Literal> question_;
    std::string omission_;
    Listener listener_;
};

inline bool is_check(std::string_view command) {
    return command == "check-sat" || command == "check-sat-assuming" || command == "check-sat-using";
}

Value number(Polynomial p, bool is_integer);
Polynomial sum_of(std::vector<Value>& values, int sign_of_rest);
/// Reads digits with at most one point, and perhaps a minus.
std::optional<mpq_class> numeral(const std::string& word);

} // namespace nullsat::checker
