#pragma once

#include "module/src/methods/model_search/repair/choice.hpp"

#include <vector>

namespace nullsat::search {

using RowIndex = std::uint32_t;

/// A shrinking system of rows, indexed by variable. A row never changes: it is taken out, and another is put in.
class Rows {
public:
    explicit Rows(std::size_t variables) : occurrences_(variables), uses_(variables) {}

    RowIndex put(Row row);
    Row take(RowIndex index);
    std::vector<Row> take_all(VariableIndex variable);

    [[nodiscard]] bool is_present(RowIndex index) const { return !entries_[index].variables.empty(); }
    [[nodiscard]] const Row& operator[](RowIndex index) const { return entries_[index].row; }
    [[nodiscard]] const std::vector<VariableIndex>& variables(RowIndex index) const {
        return entries_[index].variables;
    }
    /// The present rows in which `variable` occurs.
    const std::vector<RowIndex>& with(VariableIndex variable);
    /// A variable that has come to occur in just one row since it was last given.
    std::optional<VariableIndex> next_private();
    [[nodiscard]] std::size_t uses(VariableIndex variable) const { return uses_[variable]; }

private:
    struct Entry {
        Row row;
        std::vector<VariableIndex> variables;
    };

    std::vector<Entry> entries_;
    std::vector<std::vector<RowIndex>> occurrences_;
    std::vector<std::uint32_t> uses_;
    std::vector<VariableIndex> maybe_private_;
};

} // namespace nullsat::search
