#include "solver/src/proof/translation.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::proof {
namespace {

Rational rational_of(const mpq_class& number) {
    return number.get_den() == 1 && number.get_num().fits_slong_p() ? Rational{number.get_num().get_si()}
                                                                    : Rational::parse(number.get_str());
}

class Translation {
public:
    Translation(checker::Script& script, Book& book, Budget& budget)
        : script_{script}, formula_{script.formula()}, book_{book}, budget_{budget} {}

    Question run() && {
        for (const Literal literal : script_.question()) {
            give(0, {literal});
        }
        for (; !waiting_.empty(); waiting_.pop_front()) {
            auto [trigger, clause] = std::move(waiting_.front());
            for (Literal& literal : clause) {
                define(literal);
                literal = name(literal);
            }
            if (std::erase(clause, -Book::truth); std::ranges::find(clause, Book::truth) == clause.end()) {
                question_.clauses.push_back({trigger != 0 ? name(trigger) : 0, std::move(clause)});
            }
        }
        return std::move(question_);
    }

private:
    /// A node of the formula if it is positive, and otherwise a variable.
    using Part = std::int64_t;

    void give(Literal trigger, Clause clause) { waiting_.push_back({trigger, std::move(clause)}); }

    // Only the direction in which a gate is used.
    void define(Literal literal) {
        if (formula_.node(literal).kind >= checker::Node::Kind::conjunction && std::abs(literal) != checker::truth &&
            defined_.insert(literal).second) {
            for (Clause& clause : formula_.expansion(literal)) {
                give(literal, std::move(clause));
            }
        }
    }

    [[nodiscard]] std::vector<Part> parts_of(Part whole) const {
        std::vector<Part> parts;
        const auto add_variables = [&](const checker::Polynomial* p) {
            std::ranges::transform(checker::variables(*p), std::back_inserter(parts), [](Part x) { return -x; });
        };
        if (whole < 0) {
            const checker::Unknown& unknown = formula_.unknown(static_cast<checker::Variable>(-whole));
            std::ranges::for_each(unknown.arguments, add_variables);
            parts.push_back(unknown.function == "ite" ? std::abs(unknown.index) : checker::truth);
        } else if (const checker::Node& node = formula_.node(static_cast<Literal>(whole)); node.polynomial != nullptr) {
            add_variables(node.polynomial);
        } else {
            std::ranges::transform(node.children, std::back_inserter(parts),
                                   [](Literal child) { return std::abs(child); });
        }
        return parts;
    }

    // With a stack of its own, since formulas nest deeply.
    Literal name(Literal literal) {
        for (std::vector<std::pair<Part, bool>> open{{std::abs(literal), false}}; !open.empty();) {
            const auto [part, is_ready] = open.back();
            budget_.charge(4);
            if (is_ready || images_.contains(part)) {
                open.pop_back();
                if (!images_.contains(part)) {
                    const Name image = part > 0
                                           ? make_boolean(formula_.node(static_cast<Literal>(part)))
                                           : make_variable(formula_.unknown(static_cast<checker::Variable>(-part)));
                    images_.emplace(part, image);
                }
                continue;
            }
            open.back().second = true;
            const std::vector<Part> parts = parts_of(part);
            std::for_each(parts.rbegin(), parts.rend(), [&](Part inner) { open.emplace_back(inner, false); });
        }
        return known(literal);
    }

    [[nodiscard]] Literal known(Literal literal) const {
        return literal > 0 ? images_.at(literal) : -images_.at(-literal);
    }

    Polynomial polynomial(const checker::Polynomial& p) {
        budget_.charge(10 * p.size());
        std::vector<Term> terms;
        for (const auto& [monomial, coefficient] : p) {
            std::vector<Power> powers;
            for (const auto& [x, exponent] : monomial) {
                powers.push_back({static_cast<VariableIndex>(images_.at(-Part{x})), exponent});
            }
            terms.push_back({rational_of(coefficient), Monomial{powers}});
        }
        return {&book_.ring(), std::move(terms)};
    }

    [[nodiscard]] std::string_view remark(const checker::Application& term) const {
        const std::string& name =
            script_.declared()[term.function == "declared" ? static_cast<std::size_t>(term.index) : 0];
        return std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; }) ? name : std::string_view{};
    }

    Literal make_boolean(const checker::Node& node) {
        using Kind = checker::Node::Kind;
        if (node.kind == Kind::atom) {
            return book_.literal({polynomial(*node.polynomial), static_cast<Relation>(node.sign)});
        }
        if (node.kind == Kind::multiple) {
            return book_.literal({polynomial(*node.polynomial), Relation::eq});
        }
        if (node.kind == Kind::input) {
            return book_.boolean(Text{}.word(node.name.function).number(node.name.index), remark(node.name));
        }
        Text meaning = Text{}.word(node.kind == Kind::choice ? "ite" : "and");
        std::ranges::for_each(node.children, [&](Literal child) { meaning.name(known(child)); });
        return book_.boolean(std::move(meaning));
    }

    Name make_variable(const checker::Unknown& unknown) {
        Text meaning = Text{}.word(unknown.function);
        unknown.function == "ite" ? meaning.name(known(unknown.index)) : meaning.number(unknown.index);
        std::vector<Polynomial> arguments;
        for (const checker::Polynomial* argument : unknown.arguments) {
            meaning.name(book_.name(arguments.emplace_back(polynomial(*argument))));
        }
        for (const Clause& clause : unknown.definition) {
            give(0, clause);
        }
        const Variable made =
            unknown.order != nullptr
                ? book_.field_variable(std::move(meaning), rational_of(checker::prime(unknown.order)), remark(unknown))
                : book_.variable(std::move(meaning), unknown.is_integer, remark(unknown));
        if (!arguments.empty() && unknown.function != "ite" &&
            (unknown.order == nullptr || unknown.function == "declared")) {
            const auto next = static_cast<std::uint32_t>(functions_.size());
            const std::uint32_t function =
                functions_.try_emplace({unknown.function, unknown.index}, next).first->second;
            question_.applications.add({function, std::move(arguments), made.index()});
        }
        return static_cast<Name>(made.index());
    }

    checker::Script& script_;
    const checker::Formula& formula_;
    Book& book_;
    Budget& budget_;
    std::deque<Given> waiting_; // In the formula's literals.
    Question question_{{}, Applications{book_.ring()}};
    std::map<std::pair<std::string, int>, std::uint32_t> functions_;
    std::unordered_set<Literal> defined_;
    /// A literal of the book, or a variable of its ring.
    std::unordered_map<Part, Name> images_{{checker::truth, Book::truth}};
};

} // namespace

Question translate(checker::Script& script, Book& book, Budget& budget) {
    return Translation{script, book, budget}.run();
}

} // namespace nullsat::proof
