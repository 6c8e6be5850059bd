#include "module/src/methods/model_search/bits/search.hpp"

#include "module/src/methods/model_search/bits/adder.hpp"

namespace nullsat::bits {
namespace {

/// Each takes some 500 bytes.
constexpr std::uint64_t most_gates = 600'000;
constexpr std::uint64_t steps_per_gate = 30;
constexpr std::uint32_t most_width = 64;

struct TooLarge {};

} // namespace

/// The clauses with each variable confined to a window of 2ʷⁱᵈᵗʰ values near zero.
class Search::Encoding {
public:
    explicit Encoding(Search& search) : search_{search}, sat_{search.make_sat_(search.seed_)} {}

    Answer run(Budget& budget) {
        const ClauseSet& set = search_.clauses_;
        for (; images_.size() < set.atoms.size(); budget.charge(1 + steps_per_gate * (adder_.variables() - paid_))) {
            paid_ = adder_.variables();
            const std::optional<Constraint>& atom = set.atoms[images_.size()];
            images_.push_back(atom ? adder_.compare(number(atom->polynomial()), atom->relation()) : adder_.fresh());
        }
        for (; encoded_ < set.clauses.size(); ++encoded_) {
            budget.charge(4);
            Clause clause = set.clauses[encoded_];
            for (Literal& literal : clause) {
                literal = literal > 0 ? images_[variable_of(literal)] : -images_[variable_of(literal)];
            }
            sat_->add_clause(clause);
        }
        return sat_->solve({}, budget);
    }

    [[nodiscard]] bool is_exact() const { return is_exact_; }

    Solution solution() {
        Solution found;
        for (const auto& [monomial, number] : monomials_) {
            if (monomial.degree() == 1) {
                Rational value;
                std::for_each(number.bits.rbegin(), number.bits.rend(),
                              [&](Literal bit) { value += value + (sat_->value(bit) ? 1 : 0); });
                found.reals.set(monomial[0].variable, value + number.offset);
            }
        }
        std::ranges::transform(images_, std::back_inserter(found.booleans),
                               [&](Literal image) { return sat_->value(image); });
        return found;
    }

private:
    Number window(VariableIndex x, const Ring& ring) {
        const auto& [least, most] = search_.ranges_[x];
        const Rational size = pow(Rational{2}, search_.width_);
        Rational low = 1 - size / 2;
        low = most ? std::min(low, floor(*most) - size + 1) : low;
        low = least ? std::max(low, ceil(*least)) : low;
        const Rational high = std::max(low, most ? std::min(low + size - 1, floor(*most)) : low + size - 1);
        is_exact_ = is_exact_ && ring.is_integer(x) && least && most && low == ceil(*least) && high >= floor(*most);
        return adder_.unknown(low, high - low);
    }

    const Number& number(const Monomial& monomial, const Ring& ring) {
        if (const auto known = monomials_.find(monomial); known != monomials_.end()) {
            return known->second;
        }
        const Monomial last{monomial[monomial.size() - 1].variable};
        if (monomial == last) {
            return monomials_[monomial] = window(last[0].variable, ring);
        }
        require_room(std::uint64_t{monomial.degree()} * monomial.degree() * search_.width_ * search_.width_);
        const Number& rest = number(monomial / last, ring);
        return monomials_[monomial] = adder_.product(rest, number(last, ring));
    }

    Number number(const Polynomial& p) {
        Adder::Heap heap;
        for (const Term& term : p) {
            require_room(term.coefficient.bits() * search_.width_);
            heap.add(term.monomial.is_one() ? Number{1} : number(term.monomial, *p.ring()), term.coefficient);
        }
        return adder_.total(std::move(heap));
    }

    void require_room(std::uint64_t gates) const {
        if (adder_.variables() + gates > most_gates) {
            throw TooLarge{};
        }
    }

    Search& search_;
    std::unique_ptr<SatPort> sat_;
    Adder adder_{*sat_};
    std::unordered_map<Monomial, Number, Hash> monomials_;
    std::vector<Literal> images_{Adder::truth};
    std::size_t encoded_ = 0;
    std::uint64_t paid_ = 0;
    bool is_exact_ = true;
};

Search::Search(const ClauseSet& clauses, SatFactory make_sat, std::uint64_t seed)
    : clauses_{clauses}, make_sat_{std::move(make_sat)}, seed_{seed}, ranges_{read_ranges(clauses)} {}

Search::~Search() = default;

Answer Search::run(Budget& budget) try {
    for (; width_ <= most_width; width_ += 1 + width_ / 3) {
        encoding_ = encoding_ ? std::move(encoding_) : std::make_unique<Encoding>(*this);
        const Answer answer = encoding_->run(budget);
        if (answer == Answer::sat) {
            solution_ = encoding_->solution();
        }
        if (answer != Answer::unsat || encoding_->is_exact()) {
            return answer;
        }
        encoding_.reset();
    }
    return Answer::unknown;
} catch (const TooLarge&) {
    encoding_.reset();
    return Answer::unknown;
}

void Search::report(Statistics& statistics) const {
    statistics["bits.width"] += width_;
}

} // namespace nullsat::bits
