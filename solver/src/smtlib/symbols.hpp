#pragma once

#include "solver/src/term/store.hpp"

#include <string>
#include <string_view>

namespace nullsat::smtlib {

enum class Role : std::uint8_t {
    builtin,     ///< `number` is the operator's position in its table.
    constant,    ///< Declared.
    leftover,    ///< Declared before `reset-assertions`: usable, and free to be declared again.
    definition,  ///< `number` is the arity.
    label,       ///< Given by `:named`.
    sort,        ///< `number` is the arity, here and below.
    projection,  ///< A sort that equals its argument at `position`.
    unsupported, ///< Validly declared, but outside the logic.
};

struct Meaning {
    Role role = Role::definition;
    term::Sort sort = term::Sort::boolean;
    term::Ref term{};
    std::uint32_t number = 0;
    std::uint32_t position = 0; ///< For a definition, the node of its first parameter.
};

/// A stack of names with their meanings. A newer name hides an older one.
class Symbols {
public:
    static std::size_t hash(std::string_view name) {
        std::uint64_t hash = name.size();
        for (const char character : name) {
            hash = (hash ^ static_cast<unsigned char>(character)) * 0x9e3779b97f4a7c15U;
        }
        return hash >> 32U;
    }

    /// Null if absent. Valid until the next `add`.
    [[nodiscard]] const Meaning* find(std::string_view name, std::size_t hash) const {
        const std::uint32_t found = index_.find(hash, [&](std::uint32_t entry) { return this->name(entry) == name; });
        return found == term::StackIndex::none ? nullptr : &meanings_[found];
    }
    [[nodiscard]] const Meaning* find(std::string_view name) const { return find(name, hash(name)); }
    /// Whether `name` was added since `size()` was `size`.
    [[nodiscard]] bool has_since(std::string_view name, std::size_t size) const {
        const Meaning* found = find(name);
        return found != nullptr && found >= meanings_.data() + size;
    }

    void add(std::string_view name, const Meaning& meaning) {
        const std::size_t name_hash = hash(name);
        letters_ += name;
        starts_.push_back(letters_.size());
        meanings_.push_back(meaning);
        index_.push(name_hash);
    }
    void truncate(std::size_t size) {
        index_.truncate(size);
        meanings_.resize(size);
        starts_.resize(size + 1);
        letters_.resize(starts_.back());
    }

    [[nodiscard]] std::size_t size() const { return index_.size(); }
    [[nodiscard]] std::string_view name(std::size_t entry) const {
        return {letters_.data() + starts_[entry], starts_[entry + 1] - starts_[entry]};
    }
    [[nodiscard]] const Meaning& meaning(std::size_t entry) const { return meanings_[entry]; }
    [[nodiscard]] bool is_hidden(std::size_t entry) const { return find(name(entry)) != &meanings_[entry]; }

private:
    std::string letters_;
    std::vector<std::size_t> starts_{0};
    std::vector<Meaning> meanings_;
    term::StackIndex index_;
};

} // namespace nullsat::smtlib
