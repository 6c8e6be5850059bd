#include "solver/src/coq/derivation.hpp"

#include "solver/src/coq/spelling.hpp"

#include <algorithm>
#include <span>

namespace nullsat::coq {
namespace {

constexpr std::size_t deepest_instance = 200;

std::string_view rule_of(const checker::Proof::Step& step) {
    return step.line[0].source();
}

// Balanced, since Coq's parser recurses.
std::string sum_of(std::span<const std::string> summands) {
    const std::size_t half = summands.size() / 2;
    return half == 0 ? summands[0]
                     : "(Add " + sum_of(summands.first(half)) + ' ' + sum_of(summands.subspan(half)) + ')';
}

std::string summand(const checker::Monomial& monomial, const mpq_class& coefficient) {
    std::string opening;
    for (const auto& [x, exponent] : monomial) {
        const std::string base = "(V " + std::to_string(x) + ')';
        opening += "(Mul " + (exponent == 1 ? base : "(Pow " + base + ' ' + std::to_string(exponent) + ')') + ' ';
    }
    return opening + "(N " + argument(coefficient.get_num()) + ')' + std::string(monomial.size(), ')');
}

} // namespace

Derivation::Derivation(const checker::Proof& proof, checker::Script& script, Problem& problem)
    : proof_{proof}, formula_{script.formula()}, algebra_{script.algebra()}, problem_{problem} {
    add("Resolve", {}, '[' + std::to_string(derive(proof.steps().back(), {}, 0)) + ']');
}

// Coq's checker has no rule for instances, so the steps behind one are repeated with its images.
std::size_t Derivation::derive(const Step& goal, const Images& images, std::size_t depth) {
    std::map<const Step*, std::size_t> numbers{{&goal, 0}};
    for (auto entry = numbers.end(); entry != numbers.begin();) {
        std::ranges::for_each(hints(*(--entry)->first), [&](const Step* hint) { numbers.try_emplace(hint); });
    }
    for (auto& [step, number] : numbers) {
        const std::string_view rule = rule_of(*step);
        const Clause clause = image(step->clause, images);
        if (rule == "resolve" || std::ranges::binary_search(clause, checker::truth)) {
            number = add("Resolve", clause,
                         listed(hints(*step), [&](const Step* hint) { return std::to_string(numbers.at(hint)); }));
        } else if (rule == "sum") {
            number = add("Sum", clause, products(*step, clause, images));
        } else if (rule == "given") {
            number = given(step->clause);
        } else if (rule == "instance") {
            number = instance(*step, images, depth);
        } else if (rule == "congruence") {
            number = number_of_premise(
                problem_.use_congruence(proof_.variable(step->line[3]), proof_.variable(step->line[4])));
        } else {
            refuse("step " + std::string{step->line[1].source()} + " is " +
                   (rule == "cover" ? "a cell lemma, which rests on theorems that Coq's library lacks"
                                    : "about integers or finite fields"));
        }
    }
    return numbers.at(&goal);
}

std::vector<const Derivation::Step*> Derivation::hints(const Step& step) const {
    std::vector<const Step*> cited;
    if (rule_of(step) == "resolve") {
        for (const checker::Proof::Word hint : checker::after(step.line, 2)) {
            cited.push_back(&proof_.step(hint));
        }
    }
    // The checker reads none after the conflict, so those may be anything.
    std::erase_if(cited, [&](const Step* hint) { return hint >= &step; });
    return cited;
}

Clause Derivation::image(const Clause& clause, const Images& images) {
    Clause result = clause;
    for (Literal& literal : result) {
        const checker::Node& node = formula_.node(literal);
        if (!images.empty() && node.kind == checker::Node::Kind::atom && node.root == 0) {
            literal = formula_.atom(algebra_.substitute(*node.polynomial, images), node.signs(literal));
        }
    }
    std::erase(result, -checker::truth);
    return checker::sorted(std::move(result));
}

std::size_t Derivation::instance(const Step& step, const Images& images, std::size_t depth) {
    if (depth == deepest_instance) {
        refuse("the proof's instances nest too deeply");
    }
    Images composed = images;
    for (const checker::Proof::Word pair : checker::after(step.line, 3)) {
        composed[proof_.variable(pair[0])] = algebra_.substitute(proof_.polynomial(pair[1]), images);
    }
    return derive(proof_.step(step.line[3]), composed, depth + 1);
}

std::size_t Derivation::given(const Clause& clause) {
    if (const std::optional<std::size_t> premise = problem_.use_given(clause)) {
        return number_of_premise(*premise);
    }
    if (clause.empty()) {
        refuse("an assertion is no formula");
    }
    const Literal gate = -*std::ranges::max_element(clause, {}, [](Literal literal) { return std::abs(literal); });
    return add("Gate", clause, literal(gate));
}

// With normalised factors, which are those of the atoms, and whole coefficients.
std::string Derivation::products(const Step& step, const Clause& clause, const Images& images) {
    std::vector<checker::Proof::Product> all;
    for (const auto& [p, signs] : formula_.signs(checker::negated(clause))) {
        if (signs == 0) {
            all = {{1, {{p, 1}}}, {-1, {{p, 1}}}};
        }
    }
    mpz_class denominator = 1;
    const checker::Words written = checker::after(step.line, 2);
    for (const checker::Proof::Word list : checker::Words{all.empty() ? written.first : written.last, written.last}) {
        const auto [coefficient, factors] = proof_.product(list);
        checker::Proof::Product& product = all.emplace_back(checker::Proof::Product{coefficient, {}});
        for (const auto& [factor, exponent] : factors) {
            Polynomial base = images.empty() ? *factor : algebra_.substitute(*factor, images);
            mpq_class scale = base.empty() ? 0 : base.rbegin()->second;
            if (!checker::is_constant(base) && exponent > 0) {
                checker::normalise(base);
                scale /= base.rbegin()->second;
                product.factors.emplace_back(formula_.store(std::move(base)), exponent);
            }
            product.coefficient *= checker::constant_term(algebra_.power(checker::constant(scale), exponent));
        }
        denominator = lcm(denominator, product.coefficient.get_den());
    }
    return listed(all, [&](const checker::Proof::Product& product) {
        return "Product " + argument(mpq_class{product.coefficient * denominator}.get_num()) + ' ' +
               listed(product.factors, [&](const auto& power) {
                   return "Power " + polynomial(power.first) + ' ' + std::to_string(power.second);
               });
    });
}

std::size_t Derivation::add(const char* rule, const Clause& clause, const std::string& arguments) {
    algebra_.count(20 + arguments.size());
    const std::size_t number = 2 * steps_.size() + 1;
    steps_.push_back(rule + (' ' + std::to_string(number)) + ' ' + literals(clause) + ' ' + arguments);
    return number;
}

std::string Derivation::literal(Literal literal) {
    for (std::vector<Literal> open{literal}; !open.empty();) {
        const Literal next = std::abs(open.back());
        open.pop_back();
        if (next == checker::truth || nodes_.contains(next)) {
            continue;
        }
        const checker::Node& node = formula_.node(next);
        std::string& text = nodes_[next] = "Input";
        if (node.kind == checker::Node::Kind::atom && node.root == 0) {
            text = "(Atom " + polynomial(node.polynomial) +
                   (node.sign == checker::negative ? " Lt)"
                    : node.sign == checker::zero   ? " Eq)"
                                                   : " Gt)");
        } else if (node.kind == checker::Node::Kind::conjunction) {
            text = "(Conj " + listed(node.children, [](Literal child) { return std::to_string(child); }) + ')';
        } else if (node.kind == checker::Node::Kind::choice) {
            text = "(Choice " + joined(node.children, " ", argument) + ')';
        }
        open.insert(open.end(), node.children.begin(), node.children.end());
    }
    return argument(literal);
}

std::string Derivation::literals(const Clause& clause) {
    std::ranges::for_each(clause, [&](Literal member) { literal(member); });
    return listed(clause, [](Literal member) { return std::to_string(member); });
}

std::vector<std::string> Derivation::nodes() const {
    std::vector<std::string> lines;
    lines.reserve(nodes_.size());
    for (const auto& [number, text] : nodes_) {
        lines.push_back("Node " + std::to_string(number) + ' ' + text);
    }
    return lines;
}

// It is normalised, so its coefficients are whole.
std::string Derivation::polynomial(const Polynomial* p) {
    const auto [entry, is_new] = positions_.try_emplace(p, positions_.size() + 1);
    if (is_new) {
        std::vector<std::string> summands;
        std::ranges::for_each(*p, [&](const auto& term) { summands.push_back(summand(term.first, term.second)); });
        polynomials_.push_back("Poly " + std::to_string(entry->second) + ' ' + sum_of(summands));
    }
    return std::to_string(entry->second);
}

} // namespace nullsat::coq
