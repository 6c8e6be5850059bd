#include "module/src/contract/applications.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/support/hash.hpp"

namespace nullsat {
namespace {

std::size_t hash_of(std::uint32_t function, std::span<const Polynomial> arguments) {
    std::size_t hash = function;
    for (const Polynomial& argument : arguments) {
        hash = mix_hash(hash, hash_value(argument));
    }
    return hash;
}

} // namespace

std::optional<VariableIndex> Applications::find(std::uint32_t function, std::span<const Polynomial> arguments) const {
    const std::uint32_t found = index_.find(hash_of(function, arguments), [&](std::uint32_t position) {
        const Application& other = applications_[position];
        return other.function == function && std::ranges::equal(other.arguments, arguments);
    });
    return found == StackIndex::none ? std::nullopt : std::optional{applications_[found].result};
}

void Applications::add(Application application) {
    index_.push(hash_of(application.function, application.arguments));
    applications_.push_back(std::move(application));
}

void Applications::truncate(std::size_t size) {
    index_.truncate(size);
    applications_.resize(size);
}

Applications::Reading Applications::read(const Model& model, const std::function<bool(const Application&)>& is_settled,
                                         Budget& budget) const {
    const auto result_of = [&](const Application& application) {
        const Real& result = model[application.result];
        return application.is_predicate ? Real{result.sign() > 0 ? 1 : 0} : result;
    };
    Reading reading;
    std::map<const Real*, const Application*> last_by_entry;
    for (const Application& application : applications_) {
        budget.charge(10);
        if (is_settled(application)) {
            continue;
        }
        std::vector<Real> arguments;
        for (const Polynomial& argument : application.arguments) {
            arguments.push_back(model.value(argument, budget));
        }
        const Real result = result_of(application);
        const Real& entry = reading.results[application.function].emplace(std::move(arguments), result).first->second;
        const Application* last = std::exchange(last_by_entry[&entry], &application);
        if (last != nullptr && result_of(*last) != result) {
            reading.broken.push_back({congruence(*last, application), {last->result, application.result}});
        }
    }
    return reading;
}

Lemma Applications::congruence(const Application& a, const Application& b) const {
    Lemma lemma{eq(ring_.at(a.result), ring_.at(b.result))};
    for (std::size_t i = 0; i < a.arguments.size(); ++i) {
        if (a.arguments[i] != b.arguments[i]) {
            lemma.push_back(ne(a.arguments[i], b.arguments[i]));
        }
    }
    return lemma;
}

} // namespace nullsat
