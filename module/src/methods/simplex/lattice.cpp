#include "module/src/methods/simplex/lattice.hpp"

#include <algorithm>
#include <set>

namespace nullsat::linear {

void Lattice::Affine::add_multiple(const Rational& factor, const Affine& other) {
    constant += factor * other.constant;
    for (const auto& [column, coefficient] : other.terms) {
        if ((terms[column] += factor * coefficient).is_zero()) {
            terms.erase(column);
        }
    }
}

Rational Lattice::Affine::stride() const {
    Rational common;
    for (auto term = terms.begin(); term != terms.end() && !common.is_one(); ++term) {
        common = gcd(common, term->second);
    }
    return common;
}

Lattice::Affine Lattice::in_parameters(const Sum& sum, Budget& budget) const {
    Affine result;
    std::set<std::size_t> open;
    const auto include = [&](const Rational& factor, const Affine& part) {
        budget.charge(4 + 4 * part.terms.size() * factor.words());
        result.add_multiple(factor, part);
        for (const auto& [column, coefficient] : part.terms) {
            if (const auto found = rank_.find(column); found != rank_.end()) {
                open.insert(found->second);
            }
        }
    };
    for (const auto& [column, coefficient] : sum) {
        include(coefficient, {{{column, 1}}});
    }
    for (; !open.empty(); open.erase(open.begin())) {
        const auto& [unknown, image] = solved_[*open.begin()];
        if (const auto term = result.terms.extract(unknown)) {
            include(term.mapped(), image);
        }
    }
    return result;
}

Sum Lattice::in_columns(const Affine& affine, const Rational& divisor) const {
    Affine total;
    for (const auto& [parameter, coefficient] : affine.terms) {
        total.add_multiple(coefficient / divisor, parameter < first_parameter_
                                                      ? Affine{{{parameter, 1}}}
                                                      : meanings_[parameter - first_parameter_]);
    }
    Sum sum;
    for (const auto& [column, coefficient] : total.terms) {
        sum.push_back({column, coefficient});
    }
    return sum;
}

void Lattice::solve(Column unknown, Affine image) {
    rank_.emplace(unknown, solved_.size());
    solved_.emplace_back(unknown, std::move(image));
}

std::optional<Sum> Lattice::add(const Sum& sum, const Rational& value, Budget& budget) {
    Affine zero = in_parameters(sum, budget);
    zero.constant -= value;
    const Rational stride = zero.stride();
    if (!stride.is_zero() && !(zero.constant / stride).is_integer()) {
        return in_columns(zero, stride);
    }
    while (!zero.terms.empty()) {
        const auto [unknown, least] = *std::min_element(zero.terms.rbegin(), zero.terms.rend(),
                                                        [](auto& a, auto& b) { return abs(a.second) < abs(b.second); });
        budget.charge(12 * zero.terms.size() * least.words());
        Affine image{{{unknown, 1}}};
        if (abs(least) == stride) {
            image.add_multiple(-least.inverse(), zero);
            solve(unknown, std::move(image));
            break;
        }
        // In terms of this parameter, each other coefficient becomes its remainder modulo the least.
        Affine quotients;
        for (const auto& [column, coefficient] : zero.terms) {
            quotients.add_multiple(floor(coefficient / least + Rational{1, 2}), {{{column, 1}}});
        }
        Affine meaning;
        for (auto& [column, coefficient] : in_columns(quotients)) {
            meaning.terms.emplace(column, std::move(coefficient));
        }
        quotients.terms.emplace(static_cast<Column>(first_parameter_ + meanings_.size()), -1);
        meanings_.push_back(std::move(meaning));
        zero.add_multiple(-least, quotients);
        image.add_multiple(-1, quotients);
        solve(unknown, std::move(image));
    }
    return std::nullopt;
}

} // namespace nullsat::linear
