#include "core/src/basis/certify.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/multimodular.hpp"
#include "core/src/basis/rank_proof.hpp"

namespace nullsat::algebra {
namespace {

using schema::Task;
using Candidate = f4::Basis<Rationals>;

// Of the basis of the homogenised generators, modulo the next prime.
std::vector<Monomial> homogenized_leads(const Elements<Rational>& generators, Primes& primes, const Task& task) {
    const Elements<Rational> homogeneous = schema::homogenize(generators, task.order);
    while (true) {
        const f4::Field field = primes.next();
        if (const auto image = Residues{field}.image(homogeneous, *task.budget)) {
            return f4::reduced_basis(field, *image, task).skeleton.leads;
        }
    }
}

// A few primes are tried, in case one is unlucky.
bool has_modular_leads(const Candidate& candidate, const Elements<Rational>& generators, Task task) {
    constexpr int tries = 3;
    task.exact = true;
    Primes primes{seed_of(candidate.tails)};
    for (int tried = 0; tried < tries; ++tried) {
        if (homogenized_leads(generators, primes, task) == candidate.skeleton.leads) {
            return true;
        }
    }
    return false;
}

// The elements whose leads have at most this degree.
Elements<Rational> elements_up_to(Exponent degree, const Candidate& candidate, Budget& budget) {
    Elements<Rational> elements;
    for (std::size_t i = 0; i < candidate.size(); ++i) {
        if (candidate.skeleton.leads[i].degree() <= degree) {
            elements.push_back(candidate.element(i, budget));
        }
    }
    return elements;
}

// -1 if some term has a higher degree than its lead, 1 if all have the same, and 0 otherwise.
int homogeneity(const f4::Skeleton& skeleton, const f4::Tails<Rational>& tails) {
    int result = 1;
    for (std::size_t element = 0; element < skeleton.leads.size(); ++element) {
        const std::span<const f4::Column> columns = skeleton.columns(element);
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const auto excess = skeleton.monomials[columns[i]].degree() <=> skeleton.leads[element].degree();
            if (std::is_neq(excess) && !tails[element][i].is_zero()) {
                result = std::min(result, std::is_gt(excess) ? -1 : 0);
            }
        }
    }
    return result;
}

// Buchberger's test, for a basis in which no term has a higher degree than its lead.
bool pairs_reduce_to_zero(const Candidate& candidate, bool homogeneous, const Task& task) {
    schema::Pairs pairs{task.order, *task.budget};
    for (schema::ElementId i = 0; i < candidate.size(); ++i) {
        pairs.update({i, candidate.skeleton.leads[i], candidate.skeleton.leads[i].degree()});
    }
    // Homogeneous pairs of different degrees share no column.
    std::vector<std::vector<schema::Pair>> groups;
    while (pairs.size() > 0) {
        std::vector<schema::Pair> next = pairs.select(schema::Selection::lowest_sugar);
        groups.resize(homogeneous ? groups.size() + 1 : 1);
        std::move(next.begin(), next.end(), std::back_inserter(groups.back()));
    }
    if (groups.empty()) {
        return true;
    }
    const f4::Macaulay macaulay{candidate.skeleton, task.order, groups.back().back().lcm.degree(), *task.budget};
    RankProof proof{candidate, task};
    schema::Team team{task.threads};
    return std::all_of(groups.begin(), groups.end(), [&](const std::vector<schema::Pair>& group) {
        const f4::Matrix matrix = macaulay.with_pairs(group, team, *task.budget);
        // Sparse elements with short numbers reduce faster as they are.
        Budget slice = task.budget->slice(proof.cost(matrix) / 16);
        Task exactly = task;
        exactly.budget = &slice;
        try {
            return all_reduce_to_zero(group, candidate.elements(slice), exactly);
        } catch (const BudgetExhausted&) {
            task.budget->charge();
            return proof.holds(matrix);
        }
    });
}

} // namespace

// Let F be the generators and G the candidate, both homogenised, and F' the image of F modulo a prime. G is shown to be
// a Gröbner basis, and (F) to lie in (G). In each degree, (F') has at most the dimension of (F), since a matrix cannot
// gain rank modulo a prime; and it has the dimension of (G), since their leads agree. So (G) lies in (F) as well.
// Where no term outranks its lead in degree, each reduction is also one of the homogenised elements.
bool proves_basis(const Candidate& candidate, const Elements<Rational>& generators, const Task& task) {
    Exponent degree = 0;
    for (const Element<Rational>& generator : generators) {
        degree = std::max(degree, schema::degree(generator));
    }
    const int kind = homogeneity(candidate.skeleton, candidate.tails);
    return kind >= 0 && has_modular_leads(candidate, generators, task) &&
           all_reduce_to_zero(generators, elements_up_to(degree, candidate, *task.budget), task) &&
           pairs_reduce_to_zero(candidate, kind > 0, task);
}

Candidate certified_basis(const Elements<Rational>& generators, const Task& task) {
    Task whole = task;
    whole.part = schema::Part::whole;
    whole.exact = false;
    const auto proved_basis = [&](const Elements<Rational>& input) {
        Candidate basis = multimodular_f4(input, Primes{seed_of(input)}, whole);
        task.statistics->phase = "certifying";
        require_proof(proves_basis(basis, input, whole));
        return basis;
    };
    if (task.order.is_graded() && task.order.tags == 0) {
        Primes primes{~seed_of(generators)};
        const std::vector<Monomial> leads = homogenized_leads(generators, primes, whole);
        if (std::all_of(leads.begin(), leads.end(),
                        [&](const Monomial& lead) { return lead.degree(task.order.homogenizer()) == 0; })) {
            return proved_basis(generators);
        }
    }
    Elements<Rational> basis = proved_basis(schema::homogenize(generators, task.order)).elements(*task.budget);
    return f4::pack(Rationals{}, interreduce(dehomogenize(std::move(basis), task.order), task), task.order,
                    *task.budget);
}

void require_proof(bool holds) {
    if (!holds) {
        throw Error{"the basis lifted from primes failed its proof; --algorithm buchberger uses no primes"};
    }
}

} // namespace nullsat::algebra
