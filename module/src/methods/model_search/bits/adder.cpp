#include "module/src/methods/model_search/bits/adder.hpp"

#include <algorithm>

namespace nullsat::bits {
namespace {

// Halves a natural number, and returns the bit that falls off.
bool shift(Rational& value) {
    const bool is_odd = !(value /= 2).is_integer();
    value = floor(value);
    return is_odd;
}

} // namespace

std::size_t Adder::InputsHash::operator()(const Inputs& inputs) const {
    std::size_t hash = 0;
    for (const Literal input : inputs) {
        hash = mix_hash(hash, static_cast<unsigned>(input));
    }
    return hash;
}

// −w·b is w·¬b − w.
void Adder::Heap::add(Literal literal, Rational weight) {
    if (weight.sign() < 0) {
        offset_ += weight;
        literal = -literal;
        weight = -weight;
    }
    if (std::abs(literal) == truth) {
        offset_ += literal == truth ? weight : 0;
        return;
    }
    range_ += weight;
    for (std::size_t place = 0; !weight.is_zero(); ++place) {
        columns_.resize(std::max(columns_.size(), place + 1));
        if (shift(weight)) {
            columns_[place].push_back(literal);
        }
    }
}

void Adder::Heap::add(const Number& number, const Rational& weight) {
    offset_ += weight * number.offset;
    const Rational before = range_;
    Rational power = weight;
    for (const Literal bit : number.bits) {
        add(bit, power);
        power *= 2;
    }
    range_ = weight.sign() > 0 ? std::min(range_, before + weight * number.range) : range_;
}

Literal Adder::majority(Literal a, Literal b, Literal c) {
    if (a == b || a == c || b == -c) {
        return a;
    }
    if (b == c || a == -c || a == -b) {
        return a == -b ? c : b;
    }
    Inputs inputs{a, b, c};
    std::ranges::sort(inputs);
    const auto [gate, is_new] = gates_.try_emplace(inputs);
    if (is_new) {
        const Literal out = gate->second = fresh();
        for (const auto& [x, y] : {std::pair{a, b}, {a, c}, {b, c}}) {
            sat_.add_clause(std::array{-x, -y, out});
            sat_.add_clause(std::array{x, y, -out});
        }
    }
    return gate->second;
}

Literal Adder::parity(Literal a, Literal b) {
    if (std::abs(a) == std::abs(b)) {
        return a == b ? -truth : truth;
    }
    if (std::abs(a) == truth || std::abs(b) == truth) {
        return -a * b;
    }
    const auto [gate, is_new] = gates_.try_emplace({std::min(a, b), std::max(a, b), 0});
    if (is_new) {
        const Literal out = gate->second = fresh();
        for (const int sign : {1, -1}) {
            sat_.add_clause(std::array{sign * a, sign * b, -out});
            sat_.add_clause(std::array{sign * a, -sign * b, out});
        }
    }
    return gate->second;
}

Number Adder::unknown(const Rational& least, const Rational& range) {
    Number number{least};
    for (Rational rest = range; !rest.is_zero(); shift(rest)) {
        number.bits.push_back(fresh());
        number.range = 2 * number.range + 1;
    }
    sat_.add_clause(Clause{at_most(number, least + range)});
    number.range = range;
    return number;
}

Number Adder::total(Heap heap) {
    Number sum{heap.offset_, heap.range_};
    std::size_t place = 0;
    for (Rational rest = sum.range; !rest.is_zero(); shift(rest), ++place) {
        heap.columns_.resize(std::max(heap.columns_.size(), place + 2));
        std::deque<Literal>& column = heap.columns_[place];
        const auto take = [&] {
            const Literal bit = column.empty() ? -truth : column.front();
            column.erase(column.begin(), column.begin() + (column.empty() ? 0 : 1));
            return bit;
        };
        while (column.size() > 1) {
            const std::array in{take(), take(), take()};
            column.push_back(parity(parity(in[0], in[1]), in[2]));
            heap.columns_[place + 1].push_back(majority(in[0], in[1], in[2]));
        }
        sum.bits.push_back(take());
    }
    return sum;
}

Number Adder::product(const Number& a, const Number& b) {
    Heap heap;
    Rational power = 1;
    for (const Literal bit : a.bits) {
        Number row{0, b.range};
        std::ranges::transform(b.bits, std::back_inserter(row.bits), [&](Literal other) { return both(bit, other); });
        heap.add(row, power);
        power *= 2;
    }
    heap.range_ = std::min(heap.range_, a.range * b.range);
    heap.add(a, b.offset);
    heap.add({0, b.range, b.bits}, a.offset);
    return total(std::move(heap));
}

Literal Adder::at_most(const Number& number, const Rational& bound) {
    Rational rest = bound - number.offset;
    if (rest.sign() < 0 || rest >= number.range) {
        return rest.sign() < 0 ? -truth : truth;
    }
    Literal holds = truth;
    for (const Literal bit : number.bits) {
        holds = majority(holds, -bit, shift(rest) ? truth : -truth);
    }
    return holds;
}

Literal Adder::compare(const Number& number, Relation relation) {
    if (allows(relation, 1)) {
        return -compare(number, negated(relation));
    }
    if (relation != Relation::eq) {
        return at_most(number, relation == Relation::lt ? -1 : 0);
    }
    Rational rest = -number.offset;
    Literal holds = rest.sign() < 0 || rest > number.range ? -truth : truth;
    for (const Literal bit : number.bits) {
        holds = both(holds, shift(rest) ? bit : -bit);
    }
    return holds;
}

} // namespace nullsat::bits
