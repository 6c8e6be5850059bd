#pragma once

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
};

/// The features of a changing set of constraints, each in constant time.
class Features {
public:
    void add(const Constraint& constraint) {
        ++constraints_;
        equations_ += constraint.relation() == Relation::eq ? 1 : 0;
        if (constraint.degree() > 1) {
            ++nonlinear_;
            ++count_by_degree_[constraint.degree()];
        }
    }
    void remove(const Constraint& constraint) {
        --constraints_;
        equations_ -= constraint.relation() == Relation::eq ? 1 : 0;
        if (constraint.degree() > 1) {
            --nonlinear_;
            if (--count_by_degree_[constraint.degree()] == 0) {
                count_by_degree_.erase(constraint.degree());
            }
        }
    }

    [[nodiscard]] bool meet(const Condition& condition) const {
        const std::array<std::uint64_t, feature_names.size()> values{
            constraints_, equations_, nonlinear_, count_by_degree_.empty() ? 1 : count_by_degree_.rbegin()->first,
            constraints_ == 0 ? 0 : 100 * equations_ / constraints_};
        const std::uint64_t value = values[static_cast<std::size_t>(condition.feature)];
        return condition.at_least ? value >= condition.threshold : value <= condition.threshold;
    }

private:
    std::uint64_t constraints_ = 0;
    std::uint64_t equations_ = 0;
    std::uint64_t nonlinear_ = 0;
    std::map<Exponent, std::uint64_t> count_by_degree_;
};

} // namespace nullsat::strategy
