#include "core/src/basis/multimodular.hpp"

#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/schema/team.hpp"
#include "core/src/real/flint.hpp"
#include "core/src/real/lifting.hpp"

namespace nullsat::algebra {
namespace {

/// One try at lifting, which stands or falls with the prime that it learns from.
class Attempt {
public:
    Attempt(const ModularAlgorithm& algorithm, Primes& primes, const schema::Task& task)
        : algorithm_{&algorithm}, task_{&task}, source_{&primes}, lifters_(task.threads) {}

    std::optional<f4::Tails<Rational>> run() {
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
    struct OwnLifter {
        real::Lifter lifter;
        std::size_t primes = 0;
    };

    void learn() {
        while (images_.empty()) {
            const f4::Field field = source_->next();
            if (std::optional<Image> image = algorithm_->learn(field, *task_->budget)) {
                ++task_->statistics->primes;
                keep(field, std::move(*image));
            }
        }
        lifted_.resize(images_.front().size());
        for (const std::vector<f4::Residue>& row : images_.front()) {
            missing_.push_back(row.size());
        }
    }

    void keep(const f4::Field& field, Image image) {
        for (std::size_t row = 0; row < missing_.size(); ++row) {
            if (missing_[row] == 0) {
                image[row] = std::vector<f4::Residue>{};
            }
        }
        primes_.push_back(static_cast<std::uint32_t>(field.prime()));
        images_.push_back(std::move(image));
    }

    // Returns false once most primes disagree with the learned one.
    bool add_primes() {
        const std::size_t count = (primes_.size() / 16 / task_->threads + 1) * task_->threads;
        std::vector<f4::Field> fields;
        std::generate_n(std::back_inserter(fields), count, [this] { return source_->next(); });
        std::vector<std::optional<Image>> images(count);
        team_.for_each(count, 1, *task_->budget, [&](std::size_t i, Budget& budget) {
            budget.charge(steps_per_prime);
            images[i] = algorithm_->replay(fields[i], budget);
            ++task_->statistics->primes;
        });
        for (std::size_t i = 0; i < count; ++i) {
            if (images[i]) {
                keep(fields[i], std::move(*images[i]));
            } else {
                ++dissenters_;
            }
        }
        return dissenters_ <= primes_.size();
    }

    // Goes on from the first number that is still unknown. Returns whether none is left.
    bool lift_more() {
        const auto is_open = [](std::size_t missing) { return missing > 0; };
        std::atomic<std::size_t> next = std::find_if(missing_.begin(), missing_.end(), is_open) - missing_.begin();
        if (next < missing_.size() && lift_row(next++, lifters_.front(), *task_->budget)) {
            std::atomic<bool> stuck = false;
            team_.run(*task_->budget, [&](unsigned worker, Budget& budget) {
                for (std::size_t row = next++; row < missing_.size() && !stuck; row = next++) {
                    if (!lift_row(row, lifters_[worker], budget)) {
                        stuck = true;
                    }
                }
            });
        }
        return std::none_of(missing_.begin(), missing_.end(), is_open);
    }

    bool lift_row(std::size_t row, OwnLifter& own, Budget& budget) {
        const std::size_t count = primes_.size();
        if (std::exchange(own.primes, count) != count) {
            budget.charge(50 + 20 * count);
            real::enlist_thread();
            own.lifter.use_primes(primes_);
        }
        std::vector<std::uint32_t> residues(count);
        lifted_[row].resize(std::max(lifted_[row].size(), missing_[row]));
        for (; missing_[row] > 0; --missing_[row]) {
            budget.charge(16 + count * (6 + count / 64));
            for (std::size_t i = 0; i < count; ++i) {
                const f4::Residue residue = images_[i][row][missing_[row] - 1];
                residues[i] = static_cast<std::uint32_t>(residue) + (residue < 0 ? primes_[i] : 0);
            }
            std::optional<Rational> value = own.lifter.lift(residues);
            if (!value) {
                return false;
            }
            lifted_[row][missing_[row] - 1] = std::move(*value);
        }
        for (Image& image : images_) {
            image[row] = std::vector<f4::Residue>{};
        }
        return true;
    }

    // A replay cannot see a row that vanished modulo the learned prime alone. A run from scratch can.
    bool is_confirmed() {
        const f4::Field field = source_->next();
        ++task_->statistics->primes;
        const std::optional<Image> expected = algorithm_->confirm(field, *task_->budget);
        if (!expected) {
            return false;
        }
        std::atomic<bool> agrees = true;
        team_.for_each(lifted_.size(), 8, *task_->budget, [&](std::size_t row, Budget& budget) {
            Residues residues{field};
            auto residue = (*expected)[row].begin();
            for (const Rational& value : lifted_[row]) {
                budget.charge(2 + value.words() / 8);
                if (const auto [above, below] = residues.split(value); above != field.multiply(below, *residue++)) {
                    agrees = false;
                }
            }
        });
        return agrees;
    }

    static constexpr std::uint64_t steps_per_prime = 300; // to find it

    const ModularAlgorithm* algorithm_;
    const schema::Task* task_;
    Primes* source_;
    std::vector<OwnLifter> lifters_; // one for each thread
    schema::Team team_{task_->threads};
    std::vector<std::uint32_t> primes_;
    std::vector<Image> images_; // A row is dropped once it is lifted.
    std::size_t dissenters_ = 0;
    f4::Tails<Rational> lifted_;
    std::vector<std::size_t> missing_; // by row: how many numbers at its start are not known yet
};

} // namespace

f4::Tails<Rational> multimodular(const ModularAlgorithm& algorithm, Primes& primes, const schema::Task& task) {
    while (true) {
        if (std::optional<f4::Tails<Rational>> result = Attempt{algorithm, primes, task}.run()) {
            return std::move(*result);
        }
        ++task.statistics->unlucky_primes;
    }
}

std::optional<Image> image_on(const f4::Skeleton& skeleton, const f4::Basis<f4::Field>& basis) {
    if (skeleton.leads != basis.skeleton.leads) {
        return std::nullopt;
    }
    std::unordered_map<Monomial, f4::Column, Hash> column_of;
    for (const std::vector<f4::Column>& list : skeleton.layout.lists) {
        for (const f4::Column column : list) {
            column_of.try_emplace(skeleton.monomials[column], column);
        }
    }
    std::vector<f4::Column> translated;
    for (const Monomial& monomial : basis.skeleton.monomials) {
        const auto found = column_of.find(monomial);
        translated.push_back(found != column_of.end() ? found->second : std::numeric_limits<f4::Column>::max());
    }
    Image image;
    for (std::size_t element = 0; element < basis.size(); ++element) {
        const std::span<const f4::Column> places = skeleton.columns(element);
        const std::span<const f4::Column> columns = basis.skeleton.columns(element);
        std::vector<f4::Residue>& row = image.emplace_back(places.size());
        auto place = places.begin();
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (const f4::Residue value = basis.tails[element][i]; value != 0) {
                if ((place = std::find(place, places.end(), translated[columns[i]])) == places.end()) {
                    return std::nullopt;
                }
                row[static_cast<std::size_t>(place - places.begin())] = value;
            }
        }
    }
    return image;
}

f4::Basis<Rationals> multimodular_f4(const Elements<Rational>& generators, Primes primes, const schema::Task& task) {
    f4::Skeleton skeleton;
    f4::Trace trace;
    const auto on_image = [&](auto run) {
        return [&, run](const f4::Field& field, Budget& budget) -> std::optional<Image> {
            const std::optional<Elements<Modular>> input = Residues{field}.image(generators, budget);
            return input ? run(field, *input, budget) : std::nullopt;
        };
    };
    const auto learn = [&](const f4::Field& field, const Elements<Modular>& input, Budget& /*budget*/) {
        f4::Basis<f4::Field> basis = f4::reduced_basis(field, input, task, &trace);
        skeleton = std::move(basis.skeleton);
        return std::optional{std::move(basis.tails)};
    };
    const auto replay = [&](const f4::Field& field, const Elements<Modular>& input, Budget& budget) {
        return trace.replay(field, input, budget);
    };
    const auto confirm = [&](const f4::Field& field, const Elements<Modular>& input, Budget& /*budget*/) {
        trace = {};
        return image_on(skeleton, f4::reduced_basis(field, input, task));
    };
    f4::Tails<Rational> tails = multimodular({on_image(learn), on_image(replay), on_image(confirm)}, primes, task);
    return {{}, std::move(skeleton), std::move(tails)};
}

} // namespace nullsat::algebra
