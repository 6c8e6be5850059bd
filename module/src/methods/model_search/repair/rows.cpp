#include "module/src/methods/model_search/repair/rows.hpp"

namespace nullsat::search {

RowIndex Rows::put(Row row) {
    const auto index = static_cast<RowIndex>(entries_.size());
    std::vector<VariableIndex> variables = row.polynomial.variables();
    for (const VariableIndex variable : variables) {
        occurrences_[variable].push_back(index);
        if (++uses_[variable] == 1) {
            maybe_private_.push_back(variable);
        }
    }
    entries_.push_back({std::move(row), std::move(variables)});
    return index;
}

Row Rows::take(RowIndex index) {
    for (const VariableIndex variable : std::exchange(entries_[index].variables, {})) {
        if (--uses_[variable] == 1) {
            maybe_private_.push_back(variable);
        }
    }
    return std::move(entries_[index].row);
}

std::vector<Row> Rows::take_all(VariableIndex variable) {
    std::vector<Row> taken;
    taken.reserve(uses_[variable]);
    for (const RowIndex index : with(variable)) {
        taken.push_back(take(index));
    }
    return taken;
}

const std::vector<RowIndex>& Rows::with(VariableIndex variable) {
    if (occurrences_[variable].size() != uses_[variable]) {
        std::erase_if(occurrences_[variable], [&](RowIndex index) { return !is_present(index); });
    }
    return occurrences_[variable];
}

std::optional<VariableIndex> Rows::next_private() {
    while (!maybe_private_.empty()) {
        const VariableIndex variable = maybe_private_.back();
        maybe_private_.pop_back();
        if (uses_[variable] == 1) {
            return variable;
        }
    }
    return std::nullopt;
}

} // namespace nullsat::search
