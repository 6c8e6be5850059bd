#include <nullsat/core/monomial.hpp>

#include "core/src/support/hash.hpp"

#include <nullsat/core/error.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <string>

namespace nullsat {
namespace {

using Powers = boost::container::small_vector<Power, 16>;

Exponent checked_degree(std::uint64_t degree) {
    if (degree > Monomial::max_degree) {
        throw LimitError{"a monomial's degree exceeds " + std::to_string(Monomial::max_degree)};
    }
    return static_cast<Exponent>(degree);
}

std::strong_ordering compare_lex(const Monomial& a, const Monomial& b) {
    const auto [left, right] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
    if (left == a.end() || right == b.end()) {
        return a.size() <=> b.size();
    }
    return left->variable != right->variable ? right->variable <=> left->variable : left->exponent <=> right->exponent;
}

// The degrees are equal, so neither runs out before a difference shows.
std::strong_ordering compare_revlex(const Monomial& a, const Monomial& b) {
    const Power* first = a.begin();
    for (const Power *left = a.end(), *right = b.end(); left != first;) {
        if (*--left != *--right) {
            return left->variable != right->variable ? right->variable <=> left->variable
                                                     : right->exponent <=> left->exponent;
        }
    }
    return std::strong_ordering::equal;
}

} // namespace

Monomial::Monomial(VariableIndex variable, Exponent exponent)
    : size_{exponent > 0 ? 1U : 0U}, degree_{checked_degree(exponent)} {
    storage_.local[0] = {variable, exponent};
}

Monomial::Monomial(std::span<const Power> powers) {
    Powers sorted(powers.begin(), powers.end());
    std::sort(sorted.begin(), sorted.end(), [](const Power& a, const Power& b) { return a.variable < b.variable; });
    std::size_t size = 0;
    for (const Power power : sorted) {
        if (size > 0 && sorted[size - 1].variable == power.variable) {
            sorted[size - 1].exponent = checked_degree(std::uint64_t{sorted[size - 1].exponent} + power.exponent);
        } else if (power.exponent > 0) {
            sorted[size++] = power;
        }
    }
    assign_sorted({sorted.data(), size});
}

void Monomial::copy_heap(const Monomial& other) {
    storage_.heap = new Power[size_];
    std::copy(other.begin(), other.end(), storage_.heap);
}

// This monomial is 1.
void Monomial::assign_sorted(std::span<const Power> powers) {
    std::uint64_t degree = 0;
    for (const Power& power : powers) {
        degree += power.exponent;
    }
    degree_ = checked_degree(degree);
    Power* out = storage_.local.data();
    if (powers.size() > inline_powers) {
        out = storage_.heap = new Power[powers.size()];
    }
    for (const Power& power : powers) {
        out[size_++] = power;
    }
}

template <class Combine> Monomial Monomial::merge(const Monomial& a, const Monomial& b, Combine combine) {
    Powers merged(a.size() + b.size(), boost::container::default_init);
    Power* out = merged.data();
    const auto emit = [&](VariableIndex variable, Exponent in_a, Exponent in_b) {
        *out = {variable, combine(in_a, in_b)};
        out += out->exponent > 0 ? 1 : 0;
    };
    const Power* right = b.begin();
    const Power* const right_end = b.end();
    for (const Power& left : a) {
        for (; right != right_end && right->variable < left.variable; ++right) {
            emit(right->variable, 0, right->exponent);
        }
        const bool shared = right != right_end && right->variable == left.variable;
        emit(left.variable, left.exponent, shared ? right++->exponent : 0);
    }
    for (; right != right_end; ++right) {
        emit(right->variable, 0, right->exponent);
    }
    Monomial result;
    result.assign_sorted({merged.data(), out});
    return result;
}

Exponent Monomial::degree(VariableIndex variable) const {
    for (const Power& power : *this) {
        if (power.variable >= variable) {
            return power.variable == variable ? power.exponent : 0;
        }
    }
    return 0;
}

bool Monomial::divides(const Monomial& other) const {
    if (degree_ > other.degree_ || size_ > other.size_) {
        return false;
    }
    const Power* theirs = other.begin();
    const Power* const last = other.end();
    for (const Power& power : *this) {
        while (theirs != last && theirs->variable < power.variable) {
            ++theirs;
        }
        if (theirs == last || theirs->variable != power.variable || theirs->exponent < power.exponent) {
            return false;
        }
    }
    return true;
}

Monomial Monomial::without(VariableIndex variable) const {
    const Exponent exponent = degree(variable);
    return exponent == 0 ? *this : *this / Monomial{variable, exponent};
}

std::size_t Monomial::hash() const {
    std::size_t hash = 0;
    for (const Power& power : *this) {
        hash = mix_hash(hash, std::uint64_t{power.exponent} << 40U ^ power.variable);
    }
    return hash;
}

bool operator==(const Monomial& a, const Monomial& b) {
    return a.degree_ == b.degree_ && std::equal(a.begin(), a.end(), b.begin(), b.end());
}

Monomial operator*(const Monomial& a, const Monomial& b) {
    if (a.is_one() || b.is_one()) {
        return a.is_one() ? b : a;
    }
    // Exponents are below 2^31, so a sum cannot wrap before the degree is checked.
    return Monomial::merge(a, b, [](Exponent x, Exponent y) { return x + y; });
}

Monomial operator/(const Monomial& a, const Monomial& b) {
    return Monomial::merge(a, b, [](Exponent x, Exponent y) {
        if (x < y) {
            throw UsageError{"a monomial was divided by one that does not divide it"};
        }
        return x - y;
    });
}

Monomial lcm(const Monomial& a, const Monomial& b) {
    return Monomial::merge(a, b, [](Exponent x, Exponent y) { return std::max(x, y); });
}

Monomial gcd(const Monomial& a, const Monomial& b) {
    return Monomial::merge(a, b, [](Exponent x, Exponent y) { return std::min(x, y); });
}

bool coprime(const Monomial& a, const Monomial& b) {
    const Power* left = a.begin();
    const Power* right = b.begin();
    while (left != a.end() && right != b.end() && left->variable != right->variable) {
        ++(left->variable < right->variable ? left : right);
    }
    return left == a.end() || right == b.end();
}

std::strong_ordering compare(const Monomial& a, const Monomial& b, Order order) {
    if (order != Order::lex && a.degree() != b.degree()) {
        return a.degree() <=> b.degree();
    }
    return order == Order::grevlex ? compare_revlex(a, b) : compare_lex(a, b);
}

} // namespace nullsat
