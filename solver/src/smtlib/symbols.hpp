#pragma once

#include "core/src/support/prefetch.hpp"
#include "solver/src/term/store.hpp"

#include <string>
#include <string_view>

namespace nullsat::smtlib {

enum class Role : std::uint8_t {
    builtin,  ///< `number` is the operator's position in its table.
    declared, ///< `number` is the arity, here and below.
    leftover, ///< Declared before `reset-assertions`: usable, and free to be declared again.
    definition,
    label,       ///< Given by `:named`.
    sort,        ///< Built in or defined.
    unsupported, ///< Validly declared, but outside the logic.
};

struct Meaning {
    Role role = Role::definition;
    term::Sort sort = term::Sort::boolean;
    term::Ref term{}; ///< A function, if there are arguments.
    std::uint32_t number = 0;
};

/// A stack of names with their meanings. A newer name hides an older one.
class Symbols {
public:
    /// Generated names count upwards. Their last characters are not mixed, so that neighbours share cache lines.
    static std::size_t hash(std::string_view name) {
        const std::size_t stem = name.size() - std::min<std::size_t>(name.size(), 2);
        std::uint64_t mixed = name.size() * 0x9e3779b97f4a7c15U;
        for (const char character : name.substr(0, stem)) {
            mixed = (mixed ^ static_cast<unsigned char>(character)) * 0x9e3779b97f4a7c15U;
        }
        std::size_t offset = 0;
        for (const char character : name.substr(stem)) {
            offset = 11 * offset + static_cast<unsigned char>(character);
        }
        return (mixed >> 32U) + offset;
    }

    /// Null if absent. Valid until the next `add`.
    [[nodiscard]] const Meaning* find(std::string_view name, std::size_t hash) const {
        const std::uint32_t found = newest(name, hash);
        return found == StackIndex::none ? nullptr : &meaning(found);
    }
    [[nodiscard]] const Meaning* find(std::string_view name) const { return find(name, hash(name)); }
    /// Whether `name` was added since `size()` was `size`.
    [[nodiscard]] bool has_since(std::string_view name, std::size_t size) const {
        const std::uint32_t found = newest(name, hash(name));
        return found != StackIndex::none && found >= size;
    }

    /// Starts to load what `find` reads for these names, so that their cache misses overlap.
    void prefetch(std::span<const std::size_t> hashes) const {
        for (const std::size_t hash : hashes) {
            index_.prefetch_bucket(hash);
        }
        for (const std::size_t hash : hashes) {
            if (const std::uint32_t entry = index_.first_candidate(hash); entry != StackIndex::none) {
                index_.prefetch(entry);
                start_loading(entries_[entry].name);
                start_loading(entries_[entry].meaning);
            }
        }
    }

    void add(std::string_view name, const Meaning& meaning) {
        entries_.push_back({std::string{name}, meaning});
        index_.push(hash(name));
    }
    void truncate(std::size_t size) {
        index_.truncate(size);
        entries_.resize(size);
    }

    [[nodiscard]] std::size_t size() const { return index_.size(); }
    /// Valid until the next `add`, too.
    [[nodiscard]] std::string_view name(std::size_t entry) const { return entries_[entry].name; }
    [[nodiscard]] const Meaning& meaning(std::size_t entry) const { return entries_[entry].meaning; }
    [[nodiscard]] bool is_hidden(std::size_t entry) const { return has_since(name(entry), entry + 1); }

private:
    struct Entry {
        std::string name;
        Meaning meaning;
    };

    [[nodiscard]] std::uint32_t newest(std::string_view name, std::size_t hash) const {
        return index_.find(hash, [&](std::uint32_t entry) { return entries_[entry].name == name; });
    }

    std::vector<Entry> entries_;
    StackIndex index_;
};

} // namespace nullsat::smtlib
