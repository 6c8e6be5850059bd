#include "core/src/real/lifting.hpp"

#include <gmpxx.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <vector>

namespace nullsat::real {

class Lifter::State {
public:
    State() = default;
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() {
        release_comb();
        for (fmpz* number :
             {&modulus_, &common_, &value_, &scaled_, &numerator_, &denominator_, &most_above_, &most_below_}) {
            fmpz_clear(number);
        }
    }

    void use_primes(std::span<const std::uint32_t> primes) {
        release_comb();
        primes_.assign(primes.begin(), primes.end());
        fmpz_comb_init(comb_, primes_.data(), static_cast<slong>(primes_.size()));
        fmpz_comb_temp_init(scratch_, comb_);
        // The residues -1 combine to the product less 1.
        residues_.assign(primes_.begin(), primes_.end());
        for (mp_limb_t& residue : residues_) {
            --residue;
        }
        fmpz_multi_CRT_ui(&modulus_, residues_.data(), comb_, scratch_, 0);
        fmpz_add_ui(&modulus_, &modulus_, 1);
    }

    std::optional<Rational> lift(std::span<const std::uint32_t> residues) {
        if (fmpz_bits(&modulus_) < margin_bits + 8) {
            return std::nullopt;
        }
        const flint_bitcnt_t room = fmpz_bits(&modulus_) - margin_bits;
        residues_.assign(residues.begin(), residues.end());
        fmpz_multi_CRT_ui(&value_, residues_.data(), comb_, scratch_, 0);
        fmpz_mul(&scaled_, &value_, &common_);
        fmpz_smod(&numerator_, &scaled_, &modulus_);
        if (fmpz_bits(&numerator_) <= room) {
            return fraction();
        }
        // Most likely the denominator has only gained a small factor.
        fmpz_mod(&scaled_, &numerator_, &modulus_);
        for (const flint_bitcnt_t below : {room / 16, room / 4, room / 2}) {
            if (reconstruct(scaled_, room - below, below)) {
                fmpz_mul(&common_, &common_, &denominator_);
                return fraction();
            }
        }
        if (!fmpz_is_one(&common_) && reconstruct(value_, room - room / 2, room / 2)) {
            fmpz_set(&common_, &denominator_);
            return fraction();
        }
        return std::nullopt;
    }

private:
    // A random residue passes for a fraction about once in 2^20 tries, and the caller checks its result.
    static constexpr flint_bitcnt_t margin_bits = 24;

    void release_comb() {
        if (!primes_.empty()) {
            fmpz_comb_temp_clear(scratch_);
            fmpz_comb_clear(comb_);
            primes_.clear();
        }
    }

    bool reconstruct(const fmpz& residue, flint_bitcnt_t bits_above, flint_bitcnt_t bits_below) {
        fmpz_one(&most_above_);
        fmpz_mul_2exp(&most_above_, &most_above_, bits_above);
        fmpz_one(&most_below_);
        fmpz_mul_2exp(&most_below_, &most_below_, bits_below);
        return _fmpq_reconstruct_fmpz_2(&numerator_, &denominator_, &residue, &modulus_, &most_above_, &most_below_) !=
               0;
    }

    Rational fraction() {
        fmpz_get_mpz(result_.get_num_mpz_t(), &numerator_);
        fmpz_get_mpz(result_.get_den_mpz_t(), &common_);
        result_.canonicalize();
        return Rational{result_.get_mpq_t()};
    }

    std::vector<mp_limb_t> primes_;
    std::vector<mp_limb_t> residues_;
    fmpz_comb_t comb_{};
    fmpz_comb_temp_t scratch_{};
    fmpz modulus_ = 0;
    fmpz common_ = 1; // a multiple of the latest denominators
    fmpz value_ = 0;
    fmpz scaled_ = 0;
    fmpz numerator_ = 0;
    fmpz denominator_ = 0;
    fmpz most_above_ = 0;
    fmpz most_below_ = 0;
    mpq_class result_;
};

Lifter::Lifter() : state_{std::make_unique<State>()} {}

Lifter::~Lifter() = default;

void Lifter::use_primes(std::span<const std::uint32_t> primes) {
    state_->use_primes(primes);
}

std::optional<Rational> Lifter::lift(std::span<const std::uint32_t> residues) {
    return state_->lift(residues);
}

} // namespace nullsat::real
