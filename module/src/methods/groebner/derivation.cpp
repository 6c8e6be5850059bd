#include "module/src/methods/groebner/derivation.hpp"

#include "module/src/methods/groebner/scratch_variable.hpp"

#include <map>

namespace nullsat::groebner {

using certificate::Source;
using certificate::Step;

/// Keeps the steps that the conflict needs.
class Derivation::Transcript final : public Recorder {
public:
    Transcript(std::span<const Constraint> constraints, std::span<const std::size_t> premises) : premises_{premises} {
        for (const std::size_t premise : premises) {
            const Constraint& constraint = constraints[premise];
            append(Origin::premise(static_cast<Index>(steps_.size())),
                   {constraint.polynomial(), constraint.relation(), Rule::given, {}});
        }
    }

    void on_sum(const Fact& fact, std::span<const Multiple<Rational>> multiples) override {
        const std::size_t rewritten = step_of_.at(multiples.front().origin);
        if (multiples.size() == 1 && multiples.front().factor.is_one()) {
            step_of_[fact.origin] = rewritten;
            return;
        }
        const Relation before = steps_[rewritten].relation;
        Step step{fact.polynomial, multiples.front().factor.sign() < 0 ? mirrored(before) : before, Rule::sum, {}};
        if (step.polynomial.is_zero() && step.relation == Relation::eq) {
            return;
        }
        std::map<std::size_t, std::vector<Term>> cofactors;
        for (const Multiple<Rational>& multiple : multiples) {
            cofactors[step_of_.at(multiple.origin)].push_back({multiple.factor, multiple.shift});
        }
        for (auto& [earlier, terms] : cofactors) {
            step.products.push_back(
                {{Source::polynomial, sum_of(fact.polynomial.ring(), terms)}, {Source::step, {}, earlier}});
        }
        step.products.push_back({{Source::polynomial, -1}, {Source::claim, {}}});
        append(fact.origin, std::move(step));
    }

    void on_claim(const Claim& claim, Rule rule, Witness witness) override {
        Step step{claim.polynomial, claim.signs.relation(), rule, {}};
        for (Product& product : witness) {
            step.products.emplace_back();
            for (Factor& factor : product) {
                const std::size_t earlier = factor.source == Source::step ? step_of_.at(factor.step) : 0;
                step.products.back().push_back({factor.source, std::move(factor.polynomial), earlier, factor.exponent});
            }
        }
        append(claim.origin, std::move(step));
    }

    certificate::Proof proof_of(Origin conflict) && {
        steps_.resize(step_of_.at(conflict) + 1);
        std::vector<bool> is_needed(steps_.size());
        is_needed.back() = true;
        for (std::size_t step = steps_.size(); step-- > 0;) {
            if (is_needed[step]) {
                for_each_reference(steps_[step], [&](std::size_t earlier) { is_needed[earlier] = true; });
            }
        }
        certificate::Proof proof;
        std::vector<std::size_t> renumbered(steps_.size());
        for (std::size_t step = 0; step < steps_.size(); ++step) {
            if (is_needed[step]) {
                for_each_reference(steps_[step], [&](std::size_t& earlier) { earlier = renumbered[earlier]; });
                renumbered[step] = proof.steps.size();
                proof.steps.push_back(std::move(steps_[step]));
                if (step < premises_.size()) {
                    proof.premises.push_back(premises_[step]);
                }
            }
        }
        return proof;
    }

private:
    template <class Visit> static void for_each_reference(Step& step, Visit visit) {
        for (certificate::Product& product : step.products) {
            for (certificate::Factor& factor : product) {
                if (factor.source == Source::step) {
                    visit(factor.step);
                }
            }
        }
    }

    // An origin is used again after a pop, and then names the later step.
    void append(Origin origin, Step step) {
        step_of_[origin] = steps_.size();
        steps_.push_back(std::move(step));
    }

    std::span<const std::size_t> premises_;
    std::vector<Step> steps_;
    std::map<Origin, std::size_t> step_of_;
};

Derivation::Derivation(Ring& ring, std::span<const Constraint> constraints, std::vector<std::size_t> premises,
                       const GroebnerSettings& settings)
    : constraints_{constraints}, premises_{std::move(premises)},
      transcript_{std::make_unique<Transcript>(constraints, premises_)}, deduction_{ring, settings, transcript_.get()} {
}

Derivation::~Derivation() = default;

std::optional<certificate::Proof> Derivation::run(Budget& budget) {
    for (; assumed_ < premises_.size(); ++assumed_) {
        budget.charge();
        deduction_.assume(constraints_[premises_[assumed_]], assumed_, budget);
    }
    // Each new turn begins with the inequalities, which hard equations would otherwise keep waiting.
    for (; !deduction_.is_probing(); turn_ *= 2) {
        if (Budget share = budget.slice(turn_); deduction_.work(share)) {
            break;
        }
        budget.charge();
    }
    if (!deduction_.probe(budget)) {
        throw BudgetExhausted{};
    }
    if (deduction_.conflict() == nullptr) {
        return std::nullopt;
    }
    return std::move(*transcript_).proof_of(deduction_.conflict()->origin);
}

} // namespace nullsat::groebner
