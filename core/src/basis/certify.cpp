#include "core/src/basis/certify.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/multimodular.hpp"
#include "core/src/text/primality.hpp"

namespace nullsat::algebra {
namespace {

// Whether the exact basis modulo some prime has the candidate's leads. A few primes are tried, in case one is unlucky.
bool has_modular_leads(const Elements<Rational>& candidate, const Elements<Rational>& generators, schema::Task task) {
    constexpr int tries = 3;
    task.exact = true;
    const auto same_lead = [](const auto& a, const auto& b) { return a.front().monomial == b.front().monomial; };
    std::uint64_t prime = f4::prime_bound + 1;
    for (int tried = 0; tried < tries;) {
        prime -= 2;
        const auto image = is_prime(prime) ? Residues{f4::Field{prime}}.image(generators, *task.budget) : std::nullopt;
        if (image) {
            const Elements<Modular> basis = f4::reduced_basis(f4::Field{prime}, *image, task).elements(*task.budget);
            if (std::equal(basis.begin(), basis.end(), candidate.begin(), candidate.end(), same_lead)) {
                return true;
            }
            ++tried;
        }
    }
    return false;
}

} // namespace

// Let F be the generators, G the candidate, and F' the image of F modulo a prime. Exact reduction shows that G is a
// Gröbner basis and that (F) lies in (G). In each degree, (F') has at most the dimension of (F), since a matrix cannot
// gain rank modulo a prime; and it has the dimension of (G), since their leads agree. So (G) lies in (F) as well.
// The argument counts by degree, so it fails for input that is not homogeneous.
bool proves_basis(const Elements<Rational>& candidate, const Elements<Rational>& generators, const schema::Task& task) {
    return has_modular_leads(candidate, generators, task) && all_reduce_to_zero(generators, candidate, task) &&
           is_groebner_basis(candidate, task);
}

Elements<Rational> certified_basis(const Elements<Rational>& generators, const schema::Task& task) {
    schema::Task whole = task;
    whole.part = schema::Part::whole;
    const Elements<Rational> homogeneous = schema::homogenize(generators, task.order);
    Elements<Rational> basis = multimodular_f4(homogeneous, Primes{seed_of(homogeneous)}, whole).elements(*task.budget);
    task.statistics->phase = "certifying";
    require_proof(proves_basis(basis, homogeneous, whole));
    return interreduce(dehomogenize(std::move(basis), task.order), task);
}

void require_proof(bool holds) {
    if (!holds) {
        throw Error{"the basis lifted from primes failed its proof; --algorithm buchberger uses no primes"};
    }
}

} // namespace nullsat::algebra
