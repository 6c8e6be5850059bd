#include "core/src/basis/rank_proof.hpp"

#include "core/src/basis/f4/null_space.hpp"
#include "core/src/real/flint.hpp"
#include "core/src/real/lifting.hpp"

#include <bit>
#include <numeric>

namespace nullsat::algebra {
namespace {

using f4::Lanes;

std::size_t bits_of(const mpz_class& value) {
    return mpz_sizeinbase(value.get_mpz_t(), 2);
}

std::size_t integer_bits(const std::vector<Rational>& tail, Budget& budget) {
    mpz_class denominator = 1;
    std::size_t excess = 0;
    mpq_class value;
    for (const Rational& coefficient : tail) {
        budget.charge(4 + coefficient.words() * mpz_size(denominator.get_mpz_t()) / 32);
        coefficient.to_mpq(value.get_mpq_t());
        if (mpz_divisible_p(denominator.get_mpz_t(), value.get_den_mpz_t()) == 0) {
            denominator = lcm(denominator, value.get_den());
        }
        excess = std::max(excess + bits_of(value.get_den()), bits_of(value.get_num()) + 1) - bits_of(value.get_den());
    }
    return bits_of(denominator) + excess + std::bit_width(tail.size() + 1);
}

// Vectors tend to be as long as the rows.
std::size_t primes_for(std::size_t row_bits) {
    return 2 * row_bits / Primes::bits + 3;
}

/// Shows that vectors, given by their residues, are small integers over a denominator that it finds on the way.
class SizeTest {
public:
    /// Small means below the primes' product, over 2 to the `bits`.
    SizeTest(std::span<const f4::Field> fields, std::size_t bits)
        : fields_{fields}, digit_bits_{32 - static_cast<unsigned>(std::bit_width(fields.size()))},
          columns_(guard_digits() + (bits + 2) / digit_bits_ + 1), sums_(columns_.size()) {
        std::iota(columns_.begin(), columns_.end(), 0U);
        std::vector<std::uint32_t> primes;
        for (const f4::Field& field : fields) {
            product_ *= primes.emplace_back(static_cast<std::uint32_t>(field.prime()));
        }
        real::enlist_thread();
        lifter_.use_primes(primes);
        for (const std::uint32_t prime : primes) {
            mpz_invert(inverses_.emplace_back().get_mpz_t(), mpz_class{product_ / prime}.get_mpz_t(),
                       mpz_class{prime}.get_mpz_t());
        }
        weigh();
    }

    /// `vectors` has each prime's in turn. It fails if more primes are needed.
    bool passes(std::span<const Lanes> vectors, Budget& budget) {
        const std::size_t length = vectors.size() / fields_.size();
        for (bool rescaled = true; std::exchange(rescaled, false);) {
            for (std::size_t column = 0; column < length; ++column) {
                while (const std::optional<std::size_t> lane = large_lane(&vectors[column], length, budget)) {
                    if (!extend_denominator(&vectors[column], length, *lane, budget)) {
                        return false;
                    }
                    rescaled = true;
                }
            }
        }
        return true;
    }

private:
    // Each weight is off by less than 1, and the residues' sizes add up to less than 2^62 over a digit's range.
    [[nodiscard]] std::size_t guard_digits() const { return 62 / digit_bits_; }

    // X over the product is, but for an integer, the sum of each residue times a fraction. These are their digits.
    void weigh() {
        weights_.clear();
        for (std::size_t i = 0; i < fields_.size(); ++i) {
            const auto prime = static_cast<unsigned long>(fields_[i].prime());
            const std::uint64_t numerator = mpz_class{denominator_ * inverses_[i] % prime}.get_ui();
            weights_.resize(weights_.size() + sums_.size());
            std::uint64_t rest = numerator;
            std::generate_n(weights_.rbegin(), sums_.size(), [&] {
                return static_cast<f4::Residue>(std::exchange(rest, (rest << digit_bits_) % prime) *
                                                (1UL << digit_bits_) / prime);
            });
        }
    }

    std::optional<std::size_t> large_lane(const Lanes* entries, std::size_t stride, Budget& budget) {
        std::fill(sums_.begin(), sums_.end(), Lanes{});
        std::array<f4::Summand, f4::bundle_size> summands{};
        std::size_t count = 0;
        for (std::size_t i = 0; i < fields_.size(); ++i) {
            summands[count++] = {&weights_[i * sums_.size()], &entries[i * stride]};
            if (count == summands.size() || i + 1 == fields_.size()) {
                fields_[i].kernels().for_summands[std::exchange(count, 0) - 1](sums_.data(), columns_, summands.data(),
                                                                               0);
            }
        }
        budget.charge(1 + (fields_.size() + 4) * sums_.size() / 48);
        // Near an integer, all digits above the guard are 0, or all are the largest.
        const std::int64_t largest = (std::int64_t{1} << digit_bits_) - 1;
        for (std::size_t lane = 0; lane < f4::lane_count; ++lane) {
            std::int64_t carry = 0;
            std::int64_t in_any = 0;
            std::int64_t in_all = largest;
            for (std::size_t digit = 0; digit < sums_.size(); ++digit, carry >>= digit_bits_) {
                carry += sums_[digit][lane];
                if (digit >= guard_) {
                    in_any |= carry & largest;
                    in_all &= carry;
                }
            }
            if (in_any != 0 && in_all != largest) {
                return lane;
            }
        }
        return std::nullopt;
    }

    bool extend_denominator(const Lanes* entries, std::size_t stride, std::size_t lane, Budget& budget) {
        budget.charge(100 + fields_.size() * (16 + sums_.size()));
        std::vector<std::uint32_t> residues(fields_.size());
        for (std::size_t i = 0; i < fields_.size(); ++i) {
            residues[i] = fields_[i].non_negative(static_cast<f4::Residue>(entries[i * stride][lane]));
        }
        const std::optional<Rational> value = lifter_.lift(residues);
        const mpz_class larger = value ? lcm(denominator_, to_gmp(*value).get_den()) : denominator_;
        if (larger == denominator_ || larger >= product_) {
            return false;
        }
        denominator_ = larger;
        weigh();
        return true;
    }

    std::span<const f4::Field> fields_;
    unsigned digit_bits_; // so few that no sum overflows
    std::size_t guard_ = guard_digits();
    std::vector<f4::Column> columns_;
    std::vector<Lanes> sums_; // by digit, from the least
    mpz_class product_ = 1;
    std::vector<mpz_class> inverses_; // by prime: of the others' product
    mpz_class denominator_ = 1;
    std::vector<f4::Residue> weights_;
    real::Lifter lifter_;
};

} // namespace

RankProof::RankProof(const f4::Basis<Rationals>& basis, const schema::Task& task)
    : basis_{&basis}, task_{&task}, bits_(basis.size()), primes_{seed_of(basis.tails)} {
    team_.for_each(basis.size(), 8, *task.budget,
                   [&](std::size_t i, Budget& budget) { bits_[i] = integer_bits(basis.tails[i], budget); });
}

std::size_t RankProof::row_bits(const f4::Matrix& matrix) const {
    std::size_t bits = 0;
    for (const std::vector<f4::Row>* rows : {&matrix.pivots, &matrix.rows}) {
        for (const f4::Row& row : *rows) {
            bits = std::max(bits, bits_[row.element]);
        }
    }
    return bits;
}

std::uint64_t RankProof::cost(const f4::Matrix& matrix) const {
    const std::uint64_t passes =
        primes_for(row_bits(matrix)) * (1 + (matrix.columns - matrix.pivots.size()) / f4::lane_count);
    return passes * (matrix.columns + (entries_in(matrix.pivots) + entries_in(matrix.rows)) / 48);
}

void RankProof::add_primes(std::size_t count) {
    while (fields_.size() < count) {
        std::vector<f4::Field> fields;
        std::generate_n(std::back_inserter(fields), count - fields_.size(), [this] { return primes_.next(); });
        std::vector<std::optional<f4::Tails<f4::Residue>>> images(fields.size());
        team_.for_each(fields.size(), 1, *task_->budget, [&](std::size_t i, Budget& budget) {
            images[i] = Residues{fields[i]}.image(basis_->tails, budget);
        });
        for (std::size_t i = 0; i < fields.size(); ++i) {
            if (images[i]) {
                fields_.push_back(fields[i]);
                images_.push_back(std::move(*images[i]));
                ++task_->statistics->primes;
            }
        }
    }
}

bool RankProof::holds(const f4::Matrix& matrix) {
    const std::vector<f4::Column> free = free_columns(matrix);
    const std::size_t bits = row_bits(matrix);
    std::vector<std::uint8_t> proved((free.size() + f4::lane_count - 1) / f4::lane_count);
    std::atomic<bool> refuted = false;
    for (std::size_t count = primes_for(bits); !refuted && std::count(proved.begin(), proved.end(), 0) > 0;
         count += count / 12 + 1) {
        add_primes(count);
        std::vector<f4::NullSpace> spaces;
        for (std::size_t i = 0; i < count; ++i) {
            task_->budget->charge(matrix.pivots.size() + matrix.rows.size());
            spaces.emplace_back(fields_[i], matrix, images_[i]);
        }
        std::atomic<std::size_t> next = 0;
        std::atomic<bool> stuck = false;
        team_.run(*task_->budget, [&](unsigned /*worker*/, Budget& budget) {
            SizeTest test{std::span{fields_}.first(count), bits + 1};
            std::vector<Lanes> vectors(count * matrix.columns);
            for (std::size_t block = next++; block < proved.size() && !stuck && !refuted; block = next++) {
                const auto rest = std::span{free}.subspan(block * f4::lane_count);
                for (std::size_t i = 0; i < count && proved[block] == 0 && !refuted; ++i) {
                    if (!spaces[i].solve(rest.first(std::min(rest.size(), f4::lane_count)),
                                         std::span{vectors}.subspan(i * matrix.columns, matrix.columns), budget)) {
                        refuted = true;
                    }
                }
                if (proved[block] == 0 && !refuted && (proved[block] = test.passes(vectors, budget) ? 1 : 0) == 0) {
                    stuck = true;
                }
            }
        });
    }
    return !refuted;
}

} // namespace nullsat::algebra
