#include "tests/fuzz/api/generator.hpp"

#include "tests/support/random_constraints.hpp"

#include <array>

namespace nullsat::fuzz {
namespace {

class Generator {
public:
    explicit Generator(unsigned seed) : random_{seed, 2 + seed % (trace_variables - 3)} {}

    Trace trace() {
        trace_.strategy = strategy();
        trace_.order = percent(70) ? Order::grevlex : static_cast<Order>(random_.below(3));
        trace_.through_host = percent(40);
        planted_percent_ = pick(std::array{0, 60, 90});
        linear_percent_ = pick(std::array{0, 0, 50, 100});
        equation_percent_ = pick(std::array{0, 30, 90});
        for (int literal = 1; trace_.through_host && literal <= bound_literals; ++literal) {
            emit(Verb::bind, literal, constraint());
        }
        for (int calls = random_.between(10, 70); calls > 0; --calls) {
            if (percent(40)) {
                query();
            } else {
                trace_.through_host ? host_call() : module_call();
            }
        }
        return trace_;
    }

private:
    static constexpr int bound_literals = 12;

    bool percent(int chance) { return random_.between(1, 100) <= chance; }
    template <class List> typename List::value_type pick(const List& list) { return list[random_.below(list.size())]; }

    std::string module_name() {
        if (percent(65)) {
            return pick(
                std::array{"simplex", "interval", "search", "substitution", "subtropical", "covering", "mcsat"});
        }
        std::string settings;
        for (const char* word : {"pass", "equalize", "ive", "otter", "no-real-rules", "no-lemmas"}) {
            settings += percent(35) ? (settings.empty() ? "(" : ", ") + std::string{word} : "";
        }
        return "groebner" + (settings.empty() ? "" : settings + ")");
    }

    std::string strategy() {
        if (percent(35)) {
            return percent(50) ? "default"
                               : pick(std::array{"gb-only", "gb-np", "gb-np-ive", "gb-p", "gb-p-ive", "gb-t",
                                                 "gb-t-ive", "no-gb"});
        }
        std::string tree = module_name();
        while (percent(40)) {
            tree += percent(70) ? " > " : " | ";
            tree += module_name();
        }
        return tree;
    }

    Polynomial linear() {
        Polynomial p = random_.between(-2, 2);
        for (int terms = random_.between(1, 3); terms > 0; --terms) {
            const Polynomial coefficient = percent(2) ? Polynomial{std::int64_t{1} << 62U} : random_.coefficient();
            p += coefficient * random_.variable();
        }
        return p;
    }

    /// Often related to an earlier one, since modules share their work on equal and on dependent polynomials.
    Polynomial polynomial() {
        if (earlier_.empty() || percent(65)) {
            return percent(linear_percent_) ? linear() : random_.shaped();
        }
        Polynomial p = pick(earlier_).polynomial();
        if (p.degree() <= 2 && linear_percent_ < 100 && percent(20)) {
            p *= random_.variable();
        }
        if (percent(40)) {
            p += pick(earlier_).polynomial();
        }
        return p + (percent(50) ? 0 : random_.between(-2, 2));
    }

    Constraint constraint() {
        Polynomial p = polynomial();
        const auto relation = percent(equation_percent_) ? Relation::eq : static_cast<Relation>(random_.between(1, 6));
        Constraint drawn{std::move(p), relation};
        if (percent(planted_percent_) && !random_.holds(drawn)) {
            drawn = relation == Relation::eq ? eq(drawn.polynomial(), random_.value(drawn.polynomial())) : !drawn;
        }
        return earlier_.emplace_back(drawn);
    }

    void emit(Verb verb, std::int64_t number, Effort effort = Effort::full) {
        trace_.calls.push_back({verb, number, effort, Relation::eq, {}});
    }
    void emit(Verb verb, std::int64_t number, const Constraint& constraint) {
        trace_.calls.push_back(
            {verb, number, Effort::full, constraint.relation(), constraint.polynomial().to_string()});
    }

    void query() {
        const Effort effort = percent(60) ? Effort::full : percent(60) ? Effort::quick : Effort::refining;
        const int roll = random_.between(1, 100);
        if (roll <= 50) {
            emit(Verb::check, 100'000, effort);
        } else if (roll <= 88) {
            // Small budgets stop a module in the middle of its work.
            for (int rounds = random_.between(1, 4); rounds > 0; --rounds) {
                emit(Verb::check, random_.between(0, 1 << random_.between(3, 13)), effort);
            }
        } else if (roll <= 92) {
            emit(Verb::interrupt, 100'000, effort);
        } else {
            emit(percent(50) ? Verb::shrink : Verb::certify, 1 << random_.between(5, 16));
        }
    }

    void module_call() {
        if (percent(12)) {
            emit(Verb::inform, 0, constraint());
        } else if (percent(3)) {
            emit(Verb::remove, random_.between(0, labels_));
        } else if (present_.empty() || !percent(10 + 5 * static_cast<int>(present_.size()))) {
            emit(Verb::add, present_.emplace_back(++labels_), constraint());
        } else {
            const auto leaving = present_.end() - 1 - (percent(50) ? 0 : random_.below(present_.size()));
            emit(Verb::remove, *leaving);
            present_.erase(leaving);
        }
    }

    void host_call() {
        const int roll = random_.between(1, 100);
        if (roll <= 60) {
            if (level_ == 0 || percent(50)) {
                emit(Verb::open, ++level_);
            }
            // Literals past the bound ones may belong to lemmas.
            const int variable = random_.between(1, bound_literals + 5);
            emit(Verb::assign, percent(80) ? variable : -variable);
        } else if (roll <= 75) {
            level_ = std::max(0, level_ - random_.between(1, 3));
            emit(Verb::backtrack, level_);
        } else if (roll <= 90) {
            emit(Verb::need, percent(30) ? -1 : random_.between(0, 255) | 1 << random_.between(0, 7));
        } else {
            const int literal = bound_literals + random_.between(1, 5);
            emit(Verb::bind, literal, constraint());
        }
    }

    testing::RandomConstraints random_;
    Trace trace_;
    int planted_percent_ = 0;
    int linear_percent_ = 0;
    int equation_percent_ = 0;
    std::vector<Constraint> earlier_;
    std::vector<int> present_;
    int labels_ = 0;
    int level_ = 0;
};

} // namespace

Trace generate_trace(unsigned seed) {
    return Generator{seed}.trace();
}

} // namespace nullsat::fuzz
