#include "solver/src/cli/solve_output.hpp"

#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

namespace nullsat::cli {
namespace {

using Tree = nlohmann::ordered_json;

constexpr int solutions_format_version = 1;
// Above this, a minimal polynomial for each coordinate of each point would drown the answer.
constexpr std::size_t highest_spelled_degree = 16;

std::string name_of(Variable variable) {
    return variable.ring().name(variable.index());
}

std::string spell_in(const std::string& name, const std::vector<Rational>& coefficients) {
    Ring ring;
    const VariableIndex variable = ring.variable(name).index();
    std::vector<Term> terms;
    terms.reserve(coefficients.size());
    for (const Rational& coefficient : coefficients) {
        terms.push_back({coefficient, Monomial{variable, static_cast<Exponent>(terms.size())}});
    }
    return Polynomial{&ring, std::move(terms)}.to_string();
}

std::string rounded_decimal(const Rational& value, std::uint32_t digits) {
    const Rational scaled = floor(abs(value) * pow(Rational{10}, digits) + Rational{1, 2});
    std::string text = scaled.to_string();
    text.insert(0, digits + 1 - std::min<std::size_t>(text.size(), digits + 1), '0');
    text.insert(text.size() - digits, digits > 0 ? "." : "");
    return value.sign() < 0 && !scaled.is_zero() ? "-" + text : text;
}

std::string counts_text(const SolutionSet& set) {
    std::string text = "dimension: " + std::to_string(set.dimension) + "\nsolutions: ";
    text += set.dimension > 0 ? "infinitely many" : std::to_string(set.count);
    if (set.count_with_multiplicity != set.count) {
        text += "\nwith multiplicity: " + std::to_string(set.count_with_multiplicity);
    }
    return text + "\n";
}

Tree counts_json(const SolutionSet& set, const Rational& characteristic) {
    Tree tree{{"version", solutions_format_version},
              {"variables", Tree::array()},
              {"characteristic", characteristic.to_string()},
              {"dimension", set.dimension}};
    for (const Variable unknown : set.unknowns) {
        tree["variables"].push_back(name_of(unknown));
    }
    if (set.dimension <= 0) {
        tree["count"] = set.count;
        tree["count_with_multiplicity"] = set.count_with_multiplicity;
        tree["solutions"] = Tree::array();
    }
    return tree;
}

Tree numbers_json(const std::vector<Rational>& numbers) {
    Tree list = Tree::array();
    for (const Rational& number : numbers) {
        list.push_back(number.to_string());
    }
    return list;
}

} // namespace

SolutionPrinter::SolutionPrinter(const Solutions& solutions, std::uint32_t digits, Budget& budget)
    : solutions_{&solutions} {
    for (std::string* name : {&parameter_, &function_}) {
        const auto clashes = [&](Variable unknown) {
            const std::string other = name_of(unknown);
            return other.starts_with(*name) && other.find_first_not_of("0123456789", name->size()) == std::string::npos;
        };
        while (std::any_of(solutions.unknowns.begin(), solutions.unknowns.end(), clashes)) {
            *name += '_';
        }
    }
    // The guard digits settle the rounding of all but a tie, or a number that is extremely close to one.
    const Rational width = pow(Rational{1, 10}, digits + 12);
    for (const RealSolution& solution : solutions.real) {
        const bool is_small = solutions.parts[solution.part()].polynomial.size() <= highest_spelled_degree + 1;
        const std::optional<Model> model = is_small ? std::optional{solution.model(budget)} : std::nullopt;
        std::vector<Coordinate>& point = points_.emplace_back();
        for (const Variable unknown : solutions.unknowns) {
            Coordinate& coordinate = point.emplace_back();
            coordinate.bounds = solution.enclosure(unknown, width, budget);
            if (model && coordinate.exact.emplace((*model)[unknown]).is_rational()) {
                coordinate.bounds = coordinate.exact->isolating_interval();
            }
            coordinate.decimal = rounded_decimal(coordinate.bounds.first, digits);
        }
    }
}

std::string SolutionPrinter::text() const {
    std::string text = counts_text(*solutions_);
    if (solutions_->dimension > 0) {
        return text;
    }
    text += "real solutions: " + std::to_string(points_.size()) + "\n";
    for (std::size_t i = 0; i < points_.size(); ++i) {
        const RealSolution& solution = solutions_->real[i];
        text += "\nsolution " + std::to_string(i + 1) + ":\n";
        if (!points_[i].front().exact) {
            text += "  " + parameter_ + " = root " + std::to_string(solution.root_index()) + " of " + function_ +
                    std::to_string(solution.part() + 1) + "\n";
        }
        for (std::size_t k = 0; k < points_[i].size(); ++k) {
            const std::string name = name_of(solutions_->unknowns[k]);
            const std::optional<Real>& exact = points_[i][k].exact;
            text += "  " + name;
            if (exact) {
                text += exact->is_rational() ? " = " + exact->to_string()
                                             : " = root " + std::to_string(exact->root_index()) + " of " +
                                                   spell_in(name, exact->minimal_polynomial());
            }
            text += exact && exact->is_rational() && exact->rational().is_integer()
                        ? "\n"
                        : " ~ " + points_[i][k].decimal + "\n";
        }
    }
    return text + parts_text();
}

std::string SolutionPrinter::parts_text() const {
    std::set<std::size_t> used;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        if (!points_[i].front().exact) {
            used.insert(solutions_->real[i].part());
        }
    }
    std::ostringstream out;
    for (const std::size_t position : used) {
        const Parametrisation& part = solutions_->parts[position];
        const std::string function = function_ + std::to_string(position + 1);
        out << "\nat each root of " << function << " = " << spell_in(parameter_, part.polynomial) << ":\n";
        out << "  " << parameter_ << " = " << solutions_->form << '\n';
        for (std::size_t k = 0; k < part.numerators.size(); ++k) {
            out << "  " << name_of(solutions_->unknowns[k]) << " = (" << spell_in(parameter_, part.numerators[k])
                << ") / " << function << "'\n";
        }
    }
    return std::move(out).str();
}

std::string SolutionPrinter::json() const {
    Tree tree = counts_json(*solutions_, 0);
    for (std::size_t i = 0; i < points_.size(); ++i) {
        Tree values;
        for (std::size_t k = 0; k < points_[i].size(); ++k) {
            const auto& [bounds, decimal, exact] = points_[i][k];
            Tree& value = values[name_of(solutions_->unknowns[k])];
            value = {{"decimal", decimal}, {"lower", bounds.first.to_string()}, {"upper", bounds.second.to_string()}};
            if (exact) {
                value["polynomial"] = numbers_json(exact->minimal_polynomial());
                value["root"] = exact->root_index();
            }
        }
        const RealSolution& solution = solutions_->real[i];
        tree["solutions"].push_back(
            {{"part", solution.part()}, {"root", solution.root_index()}, {"values", std::move(values)}});
    }
    if (solutions_->dimension == 0) {
        tree["form"] = solutions_->form.to_string();
        for (const auto& [polynomial, numerators] : solutions_->parts) {
            Tree part{{"polynomial", numbers_json(polynomial)}};
            for (std::size_t k = 0; k < numerators.size(); ++k) {
                part["numerators"][name_of(solutions_->unknowns[k])] = numbers_json(numerators[k]);
            }
            tree["parts"].push_back(std::move(part));
        }
    }
    return tree.dump() + "\n";
}

std::string field_text(const FieldSolutions& solutions) {
    std::string text = counts_text(solutions);
    if (solutions.dimension <= 0) {
        text += "solutions in the field: " + std::to_string(solutions.points.size()) + "\n";
    }
    for (std::size_t i = 0; i < solutions.points.size(); ++i) {
        text += "\nsolution " + std::to_string(i + 1) + ":\n";
        for (std::size_t k = 0; k < solutions.unknowns.size(); ++k) {
            text += "  " + name_of(solutions.unknowns[k]) + " = " + solutions.points[i][k].to_string() + "\n";
        }
    }
    return text;
}

std::string field_json(const FieldSolutions& solutions, const PrimeField& field) {
    Tree tree = counts_json(solutions, field.order());
    for (const std::vector<FieldElement>& point : solutions.points) {
        Tree values;
        for (std::size_t k = 0; k < point.size(); ++k) {
            values[name_of(solutions.unknowns[k])] = point[k].to_string();
        }
        tree["solutions"].push_back({{"values", std::move(values)}});
    }
    return tree.dump() + "\n";
}

} // namespace nullsat::cli
