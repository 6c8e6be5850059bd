#include "core/src/basis/multimodular.hpp"

#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/schema/team.hpp"
#include "core/src/real/lifting.hpp"
#include "core/src/support/hash.hpp"

#include <random>
#include <unordered_set>

namespace nullsat::algebra {
namespace {

/// Distinct primes. Seeding them by the input keeps anyone from writing down an input for which they are unlucky.
class Primes {
public:
    Primes(const Elements<Rational>& input, std::vector<std::uint32_t> first) : first_{std::move(first)} {
        std::size_t seed = 0;
        for (const Element<Rational>& element : input) {
            for (const Term& term : element) {
                seed = mix_hash(mix_hash(seed, term.coefficient.hash()), term.monomial.hash());
            }
        }
        random_.seed(seed);
    }

    std::uint32_t next() {
        while (true) {
            // From the top quarter of the range, where a prime carries the most bits.
            const auto drawn = static_cast<std::uint32_t>(f4::prime_bound - 1 - 2 * (random_() >> 36U));
            const std::uint32_t number = used_.size() < first_.size() ? first_[used_.size()] : drawn;
            if (is_prime(number) && used_.insert(number).second) {
                return number;
            }
        }
    }

private:
    std::vector<std::uint32_t> first_;
    std::mt19937_64 random_;
    std::unordered_set<std::uint32_t> used_;
};

/// One try at lifting, which stands or falls with the prime that it learns from.
class Attempt {
public:
    Attempt(const Elements<Rational>& input, const ModularAlgorithm& algorithm, const schema::Task& task,
            Primes& primes)
        : input_{&input}, algorithm_{&algorithm}, task_{&task}, source_{&primes} {}

    std::optional<Elements<Rational>> run() {
        learn();
        task_->statistics->phase = "lifting";
        while (!lift_more()) {
            if (!add_primes()) {
                return std::nullopt;
            }
        }
        task_->statistics->unlucky_primes += dissenters_;
        return is_confirmed() ? std::optional{std::move(lifted_)} : std::nullopt;
    }

private:
    std::pair<std::uint32_t, Elements<Modular>> next_input() {
        while (true) {
            const std::uint32_t prime = source_->next();
            if (std::optional<Elements<Modular>> image = Residues{prime}.image(*input_, *task_->budget)) {
                ++task_->statistics->primes;
                return {prime, std::move(*image)};
            }
        }
    }

    void learn() {
        const auto [prime, input] = next_input();
        shape_ = algorithm_->learn(input);
        lifted_.resize(shape_.size());
        primes_.push_back(prime);
        images_.push_back(*image_on(shape_, shape_));
    }

    // Returns false once most primes disagree with the learned one.
    bool add_primes() {
        const std::size_t count = (primes_.size() / 16 / task_->threads + 1) * task_->threads;
        std::vector<std::uint32_t> primes(count);
        std::generate(primes.begin(), primes.end(), [this] { return source_->next(); });
        std::vector<std::optional<Image>> images(count);
        team_.for_each(count, 1, *task_->budget, [&](std::size_t i, Budget& budget) {
            if (const std::optional<Elements<Modular>> input = Residues{primes[i]}.image(*input_, budget)) {
                images[i] = algorithm_->replay(*input, budget);
            }
            ++task_->statistics->primes;
        });
        for (std::size_t i = 0; i < count; ++i) {
            if (images[i]) {
                primes_.push_back(primes[i]);
                images_.push_back(std::move(*images[i]));
            } else {
                ++dissenters_;
            }
        }
        return dissenters_ <= primes_.size();
    }

    // Goes on from the first coefficient that is still unknown. Returns whether none is left.
    bool lift_more() {
        lifter_.use_primes(primes_);
        std::vector<std::uint32_t> residues(primes_.size());
        for (; element_ < shape_.size(); ++element_) {
            Element<Rational>& element = lifted_[element_];
            element.reserve(shape_[element_].size());
            for (; element.size() < shape_[element_].size(); ++position_) {
                task_->budget->charge(8 + 4 * primes_.size());
                for (std::size_t i = 0; i < primes_.size(); ++i) {
                    residues[i] = images_[i][position_];
                }
                std::optional<Rational> coefficient = element.empty() ? Rational{1} : lifter_.lift(residues);
                if (!coefficient) {
                    return false;
                }
                element.push_back({std::move(*coefficient), shape_[element_][element.size()].monomial});
            }
        }
        return true;
    }

    // A replay cannot see a row that vanished modulo the learned prime alone. A run from scratch can.
    bool is_confirmed() {
        const auto [prime, input] = next_input();
        const std::optional<Image> expected = image_on(shape_, algorithm_->run(input));
        if (!expected) {
            return false;
        }
        Residues residues{prime};
        auto residue = expected->begin();
        for (const Element<Rational>& element : lifted_) {
            for (const Term& term : element) {
                task_->budget->charge(1 + term.coefficient.words() / 8);
                const auto [above, below] = residues.split(term.coefficient);
                if (above != below * Modular{*residue++, prime}) {
                    return false;
                }
            }
        }
        return true;
    }

    const Elements<Rational>* input_;
    const ModularAlgorithm* algorithm_;
    const schema::Task* task_;
    Primes* source_;
    schema::Team team_{task_->threads};
    Elements<Modular> shape_;
    std::vector<std::uint32_t> primes_;
    std::vector<Image> images_;
    std::size_t dissenters_ = 0;
    real::Lifter lifter_;
    Elements<Rational> lifted_;
    std::size_t element_ = 0;  // the first that is not complete
    std::size_t position_ = 0; // of the first unknown coefficient in an image
};

} // namespace

std::optional<Image> image_on(const Elements<Modular>& shape, const Elements<Modular>& result) {
    if (shape.size() != result.size()) {
        return std::nullopt;
    }
    Image image;
    for (std::size_t i = 0; i < shape.size(); ++i) {
        auto term = result[i].begin();
        for (const BasicTerm<Modular>& place : shape[i]) {
            const bool present = term != result[i].end() && term->monomial == place.monomial;
            image.push_back(present ? static_cast<std::uint32_t>(term++->coefficient.value()) : 0);
        }
        if (term != result[i].end() || result[i].front().monomial != shape[i].front().monomial) {
            return std::nullopt;
        }
    }
    return image;
}

Elements<Rational> multimodular(const Elements<Rational>& input, const ModularAlgorithm& algorithm,
                                const schema::Task& task, std::vector<std::uint32_t> first_primes) {
    Primes primes{input, std::move(first_primes)};
    while (true) {
        if (std::optional<Elements<Rational>> result = Attempt{input, algorithm, task, primes}.run()) {
            return std::move(*result);
        }
        ++task.statistics->unlucky_primes;
    }
}

ModularAlgorithm traced_f4(const schema::Task& task) {
    const auto trace = std::make_shared<f4::Trace>();
    return {[trace, task](const Elements<Modular>& input) { return f4::reduced_basis(input, task, trace.get()); },
            [trace](const Elements<Modular>& input, Budget& budget) { return trace->replay(input, budget); },
            [task](const Elements<Modular>& input) { return f4::reduced_basis(input, task); }};
}

} // namespace nullsat::algebra
