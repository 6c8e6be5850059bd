#include "solver/src/cli/gb_output.hpp"

#include "core/src/basis/schema/team.hpp"

#include <gmpxx.h>

#include <ostream>

namespace nullsat::cli {
namespace {

std::string order_in_words(const schema::TermOrder& order) {
    constexpr std::array names{"graded reverse lexicographical", "graded lexicographical", "lexicographical"};
    const std::string last = names[static_cast<std::size_t>(order.order)];
    if (order.blocks.size() == 1 && order.blocks.front().order == order.order) {
        const std::size_t size = order.blocks.front().size;
        return "eliminating first " + (size == 1 ? "variable" : std::to_string(size) + " variables") +
               ", blocks: " + last;
    }
    std::string text;
    for (const OrderBlock& block : order.blocks) {
        text += names[static_cast<std::size_t>(block.order)] + (" on " + std::to_string(block.size)) + ", then ";
    }
    return text + last;
}

} // namespace

std::string BasisPrinter::msolve_header() const {
    std::string names;
    for (const std::string& name : std::span{format.names}.subspan(dropped)) {
        names.append(names.empty() ? "" : ", ").append(name);
    }
    const std::size_t size = result->basis.size;
    return std::string{leads_only ? "#Leading ideal data" : "#Reduced Groebner basis data"} +
           "\n#---\n#field characteristic: " + characteristic.to_string() + "\n#variable order:       " + names +
           "\n#monomial order:       " + order_in_words(result->order) +
           "\n#length of basis:      " + std::to_string(size) +
           (size == 1 ? " element" : " elements sorted by increasing leading monomials") + "\n#---\n[";
}

void BasisPrinter::spell(std::size_t element, notation::Writer& writer) const {
    const algebra::StoredBasis& basis = result->basis;
    bool is_lead = true;
    const auto add = [&](const Monomial& monomial, const auto&... coefficient) {
        if (std::exchange(is_lead, false) || !leads_only) {
            writer.add(result->order.component(monomial) - result->first_component, coefficient..., monomial);
        }
    };
    if (basis.for_each_fraction) {
        basis.for_each_fraction(element, [&](const Polynomial& above, const Polynomial& below,
                                             const Monomial& monomial) { add(monomial, above, below); });
        return;
    }
    if (!as_msolve || leads_only || !characteristic.is_zero()) {
        basis.for_each_term(element, [&](const Rational& value, const Monomial& monomial) { add(monomial, value); });
        return;
    }
    // msolve clears denominators.
    mpq_class fraction;
    mpz_class scale = 1;
    basis.for_each_term(element, [&](const Rational& value, const Monomial& /*monomial*/) {
        value.to_mpq(fraction.get_mpq_t());
        if (mpz_divisible_p(scale.get_mpz_t(), fraction.get_den_mpz_t()) == 0) {
            scale = lcm(scale, fraction.get_den());
        }
    });
    basis.for_each_term(element, [&](const Rational& value, const Monomial& monomial) {
        value.to_mpq(fraction.get_mpq_t());
        add(monomial, Rational{mpz_class{scale / fraction.get_den() * fraction.get_num()}.get_mpz_t()});
    });
}

void BasisPrinter::print(std::ostream& out, unsigned threads) const {
    notation::Format used = format;
    used.explicit_exponents = as_msolve && !characteristic.is_zero();
    used.explicit_factors = used.explicit_exponents && !leads_only;
    const std::string_view separator = as_msolve && characteristic.is_zero() ? ", \n" : ",\n";
    out << (as_msolve ? msolve_header() : format.header(characteristic));

    const std::size_t size = result->basis.size;
    const std::size_t grain = 1 + size / 1024;
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> written = 0;
    Budget unlimited;
    schema::Team{threads}.run(unlimited, [&](unsigned /*worker*/, Budget& budget) {
        notation::Writer writer{used};
        std::string text;
        for (std::size_t first = 0; (first = next.fetch_add(grain)) < size; written += grain) {
            text.clear();
            for (std::size_t element = first; element < std::min(size, first + grain); ++element) {
                text += element == 0 ? "" : separator;
                spell(element, writer);
                writer.end_row(text);
            }
            for (; written != first; std::this_thread::yield()) {
                budget.charge();
            }
            out << text;
        }
    });
    std::string zero;
    if (size == 0 && format.length != 0) {
        notation::Writer{used}.end_row(zero);
    }
    out << zero << (as_msolve ? "]:\n" : size == 0 && zero.empty() ? "" : "\n");
}

} // namespace nullsat::cli
