#include "core/src/basis/f4/f4.hpp"

#include "core/src/basis/f4/elimination.hpp"
#include "core/src/basis/f4/preprocessor.hpp"
#include "core/src/basis/f4/wide_elimination.hpp"
#include "core/src/basis/schema/schema.hpp"

namespace nullsat::f4 {
namespace {

using schema::Elements;
using schema::Lead;
using schema::Pair;
using schema::Task;

template <class C>
std::vector<VariableIndex> packed_variables(const Elements<C>& generators, const schema::TermOrder& order) {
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

template <class F> class Engine {
public:
    using Value = typename F::Value;

    Engine(const F& field, const Elements<typename F::Coefficient>& generators, const Task& task, unsigned field_bits,
           Trace* trace)
        : task_{&task}, trace_{trace}, field_{field},
          shapes_{{task.order, packed_variables(generators, task.order), field_bits}, {}, {}, {}},
          coefficients_{monic_tails(generators, field_)}, team_{task.threads}, eliminator_{field_, team_} {
        for (const auto& generator : generators) {
            task.budget->charge(generator.size() * shapes_.packing.words());
            shapes_.packing.pack(generator.front().monomial, shapes_.leads);
            generators_.push_back(last_lead());
            add_tail(shapes_.supports.size(), generator.size() - 1);
            std::vector<Word>& support = shapes_.supports.emplace_back();
            std::for_each(generator.rbegin(), generator.rend() - 1,
                          [&](const auto& term) { shapes_.packing.pack(term.monomial, support); });
        }
    }

    Basis<F> run(bool homogenized) {
        ReducerIndex reducers{shapes_};
        const auto reduction = [&](std::span<const Pair> selected, std::span<const Lead> basis,
                                   const schema::Update& update) {
            reducers.set_basis(basis);
            reduce(selected, reducers, update);
        };
        std::vector<Lead> basis =
            complete(generators_, schema::Selection::lowest_sugar, reduction, *task_, homogenized);
        if (homogenized) {
            dehomogenize(basis);
        }
        return interreduce(minimal_leads(std::move(basis), *task_));
    }

private:
    [[nodiscard]] Lead last_lead() const {
        const auto element = static_cast<ElementId>(shapes_.leads.size() / shapes_.packing.words() - 1);
        Monomial lead = shapes_.packing.unpack(shapes_.lead(element));
        const Exponent degree = lead.degree();
        return {element, std::move(lead), degree};
    }

    // For the first element that has only its lead.
    void add_tail(std::size_t support, std::size_t size) {
        shapes_.elements.push_back({static_cast<std::uint32_t>(support), static_cast<std::uint32_t>(size)});
    }

    void reduce(std::span<const Pair> selected, const ReducerIndex& reducers, const schema::Update& update) {
        Preprocessor preprocessor{shapes_, team_, *task_->budget};
        preprocessor.add_pairs(selected);
        Matrix matrix = preprocessor.finish(reducers);
        count(matrix);
        const Echelon<Value> echelon =
            eliminator_.echelon_form(matrix, coefficients_, task_->exact || trace_ != nullptr, *task_->budget,
                                     [&](std::span<const Column> leads) { update(add_leads(leads, preprocessor)); });
        Layout layout = shared_layout(echelon.rows, matrix.columns);
        lay_out(echelon.rows, layout, field_.zero(), coefficients_);
        add_tails(layout, preprocessor);
        if (trace_ != nullptr && !echelon.rows.empty()) {
            trace_->rounds.push_back({restricted(std::move(matrix), echelon.sources), std::move(layout)});
        }
    }

    std::vector<Lead> add_leads(std::span<const Column> columns, const Preprocessor& preprocessor) {
        std::vector<Lead> added;
        for (const Column column : columns) {
            task_->budget->charge(shapes_.packing.words());
            preprocessor.append_monomial(column, shapes_.leads);
            added.push_back(last_lead());
        }
        return added;
    }

    void add_tails(const Layout& layout, const Preprocessor& preprocessor) {
        for (const Row& row : layout.rows) {
            task_->budget->charge(row.size / 16);
            add_tail(shapes_.supports.size() + row.list, row.size);
        }
        for (const std::vector<Column>& list : layout.lists) {
            std::vector<Word>& support = shapes_.supports.emplace_back();
            support.reserve(list.size() * shapes_.packing.words());
            for (const Column column : list) {
                preprocessor.append_monomial(column, support);
            }
        }
    }

    void count(const Matrix& matrix) const {
        schema::Statistics& statistics = *task_->statistics;
        ++statistics.matrices;
        if (matrix.pivots.size() + matrix.rows.size() > statistics.most_rows) {
            statistics.most_rows = matrix.pivots.size() + matrix.rows.size();
            statistics.most_columns = matrix.columns;
        }
    }

    void dehomogenize(std::vector<Lead>& basis) {
        const auto clear = [this](std::vector<Word>& monomials) {
            for (std::size_t start = 0; start < monomials.size(); start += shapes_.packing.words()) {
                shapes_.packing.dehomogenize(&monomials[start]);
            }
        };
        clear(shapes_.leads);
        std::for_each(shapes_.supports.begin(), shapes_.supports.end(), clear);
        for (Lead& lead : basis) {
            lead.monomial = lead.monomial.without(task_->order.homogenizer());
        }
    }

    Basis<F> interreduce(std::vector<Lead> basis) {
        ReducerIndex reducers{shapes_};
        reducers.set_basis(basis);
        std::erase_if(basis, [this](const Lead& lead) { return !task_->wants(lead.monomial); });
        Preprocessor preprocessor{shapes_, team_, *task_->budget};
        for (const Lead& lead : basis) {
            preprocessor.add_tail(lead.element);
        }
        Matrix matrix = preprocessor.finish(reducers);
        const std::vector<SparseRow<Value>> tails = eliminator_.reduce_tails(matrix, coefficients_, *task_->budget);

        std::vector<Monomial> monomials(matrix.columns); // of those that some tail has
        for (const SparseRow<Value>& tail : tails) {
            for (const Column column : tail.columns) {
                if (monomials[column].is_one()) {
                    monomials[column] = shapes_.packing.unpack(preprocessor.monomial(column));
                }
            }
        }
        std::vector<Monomial> leads;
        leads.reserve(basis.size());
        for (Lead& lead : basis) {
            leads.push_back(std::move(lead.monomial));
        }
        Basis<F> reduced{field_, std::move(leads), std::move(monomials), tails};
        if (trace_ != nullptr) {
            trace_->last = {std::move(matrix), reduced.skeleton.layout};
        }
        return reduced;
    }

    const Task* task_;
    Trace* trace_;
    F field_;
    Shapes shapes_;
    Tails<Value> coefficients_;
    schema::Team team_;
    typename F::Elimination eliminator_;
    std::vector<Lead> generators_;
};

template <class F>
Basis<F> run_widening(const F& field, const Elements<typename F::Coefficient>& generators, const Task& task,
                      bool homogenized, Trace* trace) {
    constexpr unsigned widest_field = 32;
    for (unsigned field_bits = 8;; field_bits *= 2) {
        try {
            if (trace != nullptr) {
                *trace = {};
            }
            return Engine<F>{field, generators, task, field_bits, trace}.run(homogenized);
        } catch (const PackingOverflow&) {
            if (field_bits == widest_field) {
                throw;
            }
        }
    }
}

} // namespace

template <class F>
Basis<F> reduced_basis(const F& field, const Elements<typename F::Coefficient>& generators, const Task& task,
                       Trace* trace) {
    return needs_homogenizing(generators, task)
               ? run_widening(field, homogenize(generators, task.order), task, true, trace)
               : run_widening(field, generators, task, false, trace);
}

template Basis<Field> reduced_basis(const Field&, const Elements<Modular>&, const Task&, Trace*);
template Basis<WideField> reduced_basis(const WideField&, const Elements<FieldElement>&, const Task&, Trace*);

} // namespace nullsat::f4
