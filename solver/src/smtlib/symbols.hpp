#pragma once

#include "core/src/support/prefetch.hpp"
#include "solver/src/term/store.hpp"

#include <array>
#include <cstring>
#include <deque>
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
        Entry entry{.meaning = meaning};
        if (name.size() <= entry.name.size()) {
            entry.length = static_cast<std::uint8_t>(name.copy(entry.name.data(), name.size()));
        } else {
            const std::size_t position = long_names_.size();
            std::memcpy(entry.name.data(), &position, sizeof position);
            long_names_.emplace_back(name);
        }
        index_.push(hash(name));
        entries_.push_back(entry);
    }
    void truncate(std::size_t size) {
        index_.truncate(size);
        for (; entries_.size() > size; entries_.pop_back()) {
            if (entries_.back().length == is_long) {
                long_names_.pop_back();
            }
        }
    }

    [[nodiscard]] std::size_t size() const { return index_.size(); }
    /// Valid until the next `add`, too.
    [[nodiscard]] std::string_view name(std::size_t entry) const {
        const Entry& found = entries_[entry];
        if (found.length != is_long) {
            return {found.name.data(), found.length};
        }
        std::size_t position = 0;
        std::memcpy(&position, found.name.data(), sizeof position);
        return long_names_[position];
    }
    [[nodiscard]] const Meaning& meaning(std::size_t entry) const { return entries_[entry].meaning; }
    [[nodiscard]] bool is_hidden(std::size_t entry) const { return has_since(name(entry), entry + 1); }

private:
    static constexpr std::uint8_t is_long = 255;

    /// Half the size that a string would make it: in a large problem, names take more room than terms.
    struct Entry {
        std::array<char, 11> name{}; // or else its position in `long_names_`
        std::uint8_t length = is_long;
        Meaning meaning;
    };

    [[nodiscard]] std::uint32_t newest(std::string_view name, std::size_t hash) const {
        return index_.find(hash, [&](std::uint32_t entry) { return this->name(entry) == name; });
    }

    std::vector<Entry> entries_;
    std::deque<std::string> long_names_;
    StackIndex index_;
};

} // namespace nullsat::smtlib
