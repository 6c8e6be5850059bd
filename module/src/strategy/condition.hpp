#pragma once

#include "module/src/contract/integers.hpp"
#include "module/src/contract/policy.hpp"

#include <nullsat/module/constraint.hpp>

#include <array>
#include <map>
#include <string_view>

namespace nullsat::strategy {

enum class Feature : std::uint8_t { constraints, equations, nonlinear, degree, equation_percent };
constexpr std::array<std::string_view, 5> feature_names{"constraints", "equations", "nonlinear", "degree",
                                                        "equation-percent"};

/// One test on an edge of a strategy.
struct Condition {
    Feature feature;
    bool at_least;
    std::uint64_t threshold;

    [[nodiscard]] bool holds(const policy::Features& f) const {
        const std::array values{f.constraints, f.equations, f.nonlinear, f.degree, f.equation_percent()};
        const std::uint64_t value = values[static_cast<std::size_t>(feature)];
        return at_least ? value >= threshold : value <= threshold;
    }
};

/// The features of a changing set of constraints, each in constant time.
class Census {
public:
    [[nodiscard]] const policy::Features& features() const { return features_; }

    void add(const Constraint& constraint) {
        ++features_.constraints;
        features_.integer += has_integers(constraint.polynomial()) ? 1 : 0;
        features_.equations += constraint.relation() == Relation::eq ? 1 : 0;
        if (constraint.degree() > 1) {
            ++features_.nonlinear;
            features_.nonlinear_equations += constraint.relation() == Relation::eq ? 1 : 0;
            ++count_by_degree_[constraint.degree()];
            features_.degree = count_by_degree_.rbegin()->first;
        }
    }

    void remove(const Constraint& constraint) {
        --features_.constraints;
        features_.integer -= has_integers(constraint.polynomial()) ? 1 : 0;
        features_.equations -= constraint.relation() == Relation::eq ? 1 : 0;
        if (constraint.degree() > 1) {
            --features_.nonlinear;
            features_.nonlinear_equations -= constraint.relation() == Relation::eq ? 1 : 0;
            if (--count_by_degree_[constraint.degree()] == 0) {
                count_by_degree_.erase(constraint.degree());
                features_.degree = count_by_degree_.empty() ? 1 : count_by_degree_.rbegin()->first;
            }
        }
    }

private:
    policy::Features features_;
    std::map<Exponent, std::uint64_t> count_by_degree_;
};

} // namespace nullsat::strategy
