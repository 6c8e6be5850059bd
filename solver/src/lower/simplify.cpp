#include "solver/src/lower/simplify.hpp"

#include "core/src/polynomial/operations.hpp"
#include "solver/src/lower/expander.hpp"
#include "solver/src/term/copies.hpp"
#include "solver/src/term/walk.hpp"

namespace nullsat::encode {
namespace {

bool is_operation_of_polynomials(Kind kind) {
    return kind == Kind::sum || kind == Kind::product || kind == Kind::power || kind == Kind::to_real;
}

/// Takes the terms of a small store to simpler ones in the caller's, from the leaves up.
class Simplifier final : Variables {
public:
    Simplifier(Ref term, term::Store& store) : store_{store} {
        root_ = term::Copies{}.copy(store, term, own_, [&](Ref symbol) {
            const Ref made = term::Signature::of(store, symbol, own_).declare(own_);
            images_.set(made, symbol);
            return made;
        });
    }

    Ref run() {
        for (const Ref node : term::nodes_below(own_, {&root_, 1})) {
            if (!own_.children(node).empty() && !is_operation_of_polynomials(own_.kind(node))) {
                images_.set(node, rebuilt(node));
            }
        }
        return image(root_);
    }

private:
    Ref rebuilt(Ref node) {
        const Kind kind = own_.kind(node);
        const std::span<const Ref> parts = own_.children(node);
        if (kind == Kind::less || kind == Kind::equal || kind == Kind::field_equal) {
            sort_ = own_.sort(parts[0]);
            if (const Polynomial difference = expander_.difference(parts[0], parts[1], budget_);
                difference.is_constant()) {
                const int sign = constant_term(difference).sign();
                return term::false_term.negated_if(kind == Kind::less ? sign < 0 : sign == 0);
            }
        }
        std::vector<Ref> children;
        for (const Ref part : parts) {
            children.push_back(image(part));
        }
        return store_.build(kind, children);
    }

    Ref image(Ref term) {
        if (is_operation_of_polynomials(own_.kind(term))) {
            sort_ = own_.sort(term);
            return as_term(expander_.expand(term, budget_));
        }
        return images_.copy(own_, term, store_, {});
    }

    Ref as_term(const Polynomial& polynomial) {
        const term::Sort sort = store_.sorts().adopt(own_.sorts(), sort_);
        std::vector<Ref> summands{store_.number(0, sort)};
        for (const auto& [coefficient, monomial] : polynomial) {
            std::vector<Ref> factors{store_.number(coefficient, sort)};
            for (const auto& [variable, exponent] : monomial) {
                const Ref base = leaves_[variable];
                if (sort == term::Sort::real) {
                    factors.push_back(store_.power(store_.sort(base) == sort ? base : store_.to_real(base), exponent));
                } else {
                    factors.insert(factors.end(), exponent, base);
                }
            }
            summands.push_back(store_.product(factors));
        }
        return store_.sum(summands);
    }

    VariableIndex variable(Ref leaf) override { return variable_for(images_.copy(own_, leaf, store_, {})); }
    VariableIndex abbreviation(Polynomial polynomial, Budget& /*budget*/) override {
        return variable_for(as_term(polynomial));
    }

    VariableIndex variable_for(Ref leaf) {
        const auto [entry, is_new] = variables_.try_emplace(leaf.code());
        if (is_new) {
            entry->second = ring_.fresh_variable().index();
            leaves_.push_back(leaf);
        }
        return entry->second;
    }

    term::Store& store_;
    term::Store own_;
    Ref root_;
    term::Copies images_;
    Ring ring_;
    Expander expander_{own_, ring_, *this};
    Budget budget_;
    term::Sort sort_{};                                          // of the polynomial at hand
    std::vector<Ref> leaves_;                                    // by variable
    std::unordered_map<std::uint32_t, VariableIndex> variables_; // by leaf
};

} // namespace

Ref simplified(term::Store& store, Ref term) {
    return Simplifier{term, store}.run();
}

} // namespace nullsat::encode
