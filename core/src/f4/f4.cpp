#include "core/src/f4/f4.hpp"

#include "core/src/f4/elimination.hpp"
#include "core/src/f4/preprocessor.hpp"
#include "core/src/schema/schema.hpp"

namespace nullsat::f4 {
namespace {

using schema::Elements;
using schema::Lead;
using schema::Pair;
using schema::Task;

std::vector<VariableIndex> packed_variables(const Elements<Modular>& generators, const schema::TermOrder& order) {
    std::vector<bool> occurs(order.unit_vector(order.rank + order.tags));
    for (const auto& generator : generators) {
        for (const auto& term : generator) {
            for (const Power power : term.monomial) {
                occurs[power.variable] = true;
            }
        }
    }
    std::vector<VariableIndex> variables;
    for (VariableIndex variable = 0; variable <= order.homogenizer(); ++variable) {
        if (occurs[variable]) {
            variables.push_back(variable);
        }
    }
    return variables;
}

bool is_homogeneous(const schema::Element<Modular>& element) {
    return std::all_of(element.begin(), element.end(),
                       [&](const auto& term) { return term.monomial.degree() == element.front().monomial.degree(); });
}

class Engine {
public:
    Engine(const Elements<Modular>& generators, const Task& task, unsigned field_bits, Trace* trace)
        : task_{&task}, trace_{trace}, field_{generators.front().front().coefficient.modulus()},
          table_{Packing{task.order, packed_variables(generators, task.order), field_bits}},
          coefficients_{monic_tails(generators, field_)}, eliminator_{field_, task.threads} {
        for (const auto& generator : generators) {
            task.budget->charge(generator.size() * table_.words());
            std::vector<MonomialId>& support = shapes_.supports.emplace_back();
            std::transform(generator.rbegin(), generator.rend() - 1, std::back_inserter(support),
                           [this](const auto& term) { return table_.intern(term.monomial); });
            generators_.push_back(add_element({table_.intern(generator.front().monomial),
                                               static_cast<std::uint32_t>(shapes_.supports.size() - 1),
                                               static_cast<std::uint32_t>(support.size())}));
        }
    }

    Elements<Modular> run(bool dehomogenize) {
        Preprocessor preprocessor{table_, shapes_, *task_->budget};
        const auto reduction = [&](std::span<const Pair> selected, std::span<const Lead> basis) {
            std::vector<Lead> found = reduce(selected, basis, preprocessor);
            // A power of the homogeniser stands for 1.
            if (dehomogenize && !found.empty() && found.back().monomial.without(task_->order.homogenizer()).is_one()) {
                found.back().monomial = {};
            }
            return found;
        };
        std::vector<Lead> basis = complete(generators_, schema::Selection::lowest_sugar, reduction, *task_);
        if (dehomogenize) {
            drop_homogenizer(basis);
        }

        return interreduce(minimal_leads(std::move(basis), *task_));
    }

private:
    Lead add_element(const Shapes::Shape& shape) {
        shapes_.elements.push_back(shape);
        Monomial lead = table_.monomial(shape.lead);
        const Exponent degree = lead.degree();
        return {static_cast<ElementId>(shapes_.elements.size() - 1), std::move(lead), degree};
    }

    // Of the multiples that meet at one lcm, the shortest is the pivot and the others are reduced.
    Matrix pair_matrix(std::span<const Pair> selected, std::span<const Lead> basis, Preprocessor& preprocessor) {
        std::vector<Multiple> pivots;
        std::vector<Multiple> rows;
        std::vector<ElementId> meeting;
        for (auto pair = selected.begin(); pair != selected.end();) {
            const Monomial& multiple = pair->lcm;
            const MonomialId lead = table_.intern(multiple);
            meeting.clear();
            for (; pair != selected.end() && pair->lcm == multiple; ++pair) {
                if (pair->second == schema::no_element) {
                    rows.push_back({lead, pair->first});
                } else {
                    meeting.insert(meeting.end(), {pair->first, pair->second});
                }
            }
            std::sort(meeting.begin(), meeting.end(), [this](ElementId a, ElementId b) {
                return std::pair{shapes_.elements[a].size, b} < std::pair{shapes_.elements[b].size, a};
            });
            meeting.erase(std::unique(meeting.begin(), meeting.end()), meeting.end());
            for (const ElementId element : meeting) {
                (element == meeting.front() ? pivots : rows).push_back({lead, element});
            }
        }
        return preprocessor.build(pivots, rows, basis, true);
    }

    std::vector<Lead> reduce(std::span<const Pair> selected, std::span<const Lead> basis, Preprocessor& preprocessor) {
        Matrix matrix = pair_matrix(selected, basis, preprocessor);
        count(matrix);
        const Echelon echelon =
            eliminator_.echelon_form(matrix, coefficients_, task_->exact || trace_ != nullptr, *task_->budget);
        Layout layout = shared_layout(echelon.rows, matrix.columns);
        lay_out(echelon.rows, layout, coefficients_);

        const auto first_support = static_cast<std::uint32_t>(shapes_.supports.size());
        for (const std::vector<Column>& list : layout.lists) {
            std::transform(list.begin(), list.end(), std::back_inserter(shapes_.supports.emplace_back()),
                           [&](Column column) { return preprocessor.monomial(column); });
        }
        std::vector<Lead> found;
        for (const Row& row : layout.rows) {
            found.push_back(add_element({preprocessor.monomial(row.lead), first_support + row.list, row.size}));
        }
        if (trace_ != nullptr && !found.empty()) {
            trace_->rounds.push_back({restricted(std::move(matrix), echelon.sources), std::move(layout)});
        }
        return found;
    }

    void count(const Matrix& matrix) const {
        schema::Statistics& statistics = *task_->statistics;
        ++statistics.matrices;
        if (matrix.pivots.size() + matrix.rows.size() > statistics.most_rows) {
            statistics.most_rows = matrix.pivots.size() + matrix.rows.size();
            statistics.most_columns = matrix.columns;
        }
    }

    void drop_homogenizer(std::vector<Lead>& basis) {
        const VariableIndex homogenizer = task_->order.homogenizer();
        std::vector<bool> done(shapes_.supports.size());
        for (Lead& lead : basis) {
            Shapes::Shape& shape = shapes_.elements[lead.element];
            lead.monomial = lead.monomial.without(homogenizer);
            shape.lead = table_.intern(lead.monomial);
            if (!done[shape.support]) {
                done[shape.support] = true;
                for (MonomialId& monomial : shapes_.supports[shape.support]) {
                    task_->budget->charge(2);
                    monomial = table_.intern(table_.monomial(monomial).without(homogenizer));
                }
            }
        }
    }

    Elements<Modular> interreduce(std::vector<Lead> basis) {
        std::vector<Multiple> rows;
        for (const Lead& lead : basis) {
            if (task_->wants(lead.monomial)) {
                rows.push_back({shapes_.elements[lead.element].lead, lead.element});
            }
        }
        std::sort(basis.begin(), basis.end(), [](const Lead& a, const Lead& b) { return a.element < b.element; });
        Preprocessor preprocessor{table_, shapes_, *task_->budget};
        Matrix matrix = preprocessor.build({}, rows, basis, false);
        const std::vector<SparseRow> tails = eliminator_.reduce_tails(matrix, coefficients_, *task_->budget);

        std::vector<Monomial> monomials(matrix.columns); // unpacked when first needed
        Elements<Modular> reduced(rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const SparseRow& tail = tails[i];
            task_->budget->charge(tail.columns.size());
            reduced[i].reserve(tail.columns.size() + 1);
            reduced[i].push_back({field_.to_modular(1), table_.monomial(rows[i].lead)});
            for (std::size_t k = tail.columns.size(); k-- > 0;) {
                Monomial& monomial = monomials[tail.columns[k]];
                if (monomial.is_one()) {
                    monomial = table_.monomial(preprocessor.monomial(tail.columns[k]));
                }
                reduced[i].push_back({field_.to_modular(tail.coefficients[k]), monomial});
            }
        }
        if (trace_ != nullptr) {
            trace_->last = {std::move(matrix), exact_layout(tails)};
        }
        return reduced;
    }

    const Task* task_;
    Trace* trace_;
    Field field_;
    MonomialTable table_;
    Shapes shapes_;
    Coefficients coefficients_;
    Eliminator eliminator_;
    std::vector<Lead> generators_;
};

Elements<Modular> run_widening(const Elements<Modular>& generators, const Task& task, bool dehomogenize, Trace* trace) {
    constexpr unsigned widest_field = 32;
    for (unsigned field_bits = 8;; field_bits *= 2) {
        try {
            if (trace != nullptr) {
                *trace = {};
            }
            return Engine{generators, task, field_bits, trace}.run(dehomogenize);
        } catch (const PackingOverflow&) {
            if (field_bits == widest_field) {
                throw;
            }
        }
    }
}

} // namespace

Elements<Modular> reduced_basis(const Elements<Modular>& generators, const Task& task, Trace* trace) {
    // In other orders reducers may raise the degree without bound. Homogeneous input keeps each matrix to one degree.
    const bool graded = task.order.is_graded() && (task.order.tags == 0 || task.part == schema::Part::members);
    if (graded || std::all_of(generators.begin(), generators.end(), is_homogeneous)) {
        return run_widening(generators, task, false, trace);
    }
    return run_widening(schema::homogenize(generators, task.order), task, true, trace);
}

} // namespace nullsat::f4
