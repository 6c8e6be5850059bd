#pragma once

#include "solver/src/model/spelling.hpp"
#include "solver/src/model/tables.hpp"
#include "solver/src/smtlib/options.hpp"
#include "solver/src/smtlib/syntax.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::smtlib {

using model::Value;

struct Assignment {
    /// A name without bars, or a term's text.
    std::string name;
    Value value;
};

/// What a model makes of a declared function, or of a division by zero.
struct Interpretation {
    std::string name;
    std::vector<const term::SortInfo*> domain;
    const term::SortInfo* range;
    /// For a division, it leaves out the divisor.
    const model::Table* table;
    bool is_division = false;
};

/// What `get-info` or `get-option` gives.
struct Fact {
    enum class Type : std::uint8_t { word, string, literal }; // a literal is a numeral, `true` or `false`
    Type type;
    std::string text;
};

/// The text of each kind of reply, without its line end.
class Replies {
public:
    virtual ~Replies() = default;

    /// `success` or `unsupported`.
    [[nodiscard]] virtual std::string status(std::string_view word) const = 0;
    [[nodiscard]] virtual std::string error(Place place, std::string_view message) const = 0;
    /// `reason` is for `unknown`.
    [[nodiscard]] virtual std::string answer(Answer answer, std::string_view reason) const = 0;
    [[nodiscard]] virtual std::string model(std::span<const Assignment> constants,
                                            std::span<const Interpretation> functions) const = 0;
    [[nodiscard]] virtual std::string value(const Value& value) const = 0;
    /// These three take SMT-LIB text, with its bars.
    [[nodiscard]] virtual std::string assertions(std::span<const std::string> formulas) const = 0;
    [[nodiscard]] virtual std::string values(std::span<const Assignment> terms) const = 0;
    [[nodiscard]] virtual std::string core(std::span<const std::string> members, bool minimal) const = 0;
    [[nodiscard]] virtual std::string proof(std::string_view lines) const = 0;
    /// `key` has no colon.
    [[nodiscard]] virtual std::string info(std::string_view key, const Fact& fact) const = 0;
    /// For `get-option` and `echo`.
    [[nodiscard]] virtual std::string bare(const Fact& fact) const = 0;
    [[nodiscard]] virtual std::string statistics(const Statistics& statistics) const = 0;
};

/// They read `options`, which must outlive them, at each reply.
std::unique_ptr<Replies> make_smtlib_replies(const Options& options);
std::unique_ptr<Replies> make_json_replies(const Options& options);

std::string_view spell(Answer answer);

/// `spell_one` of each item, with `separator` between.
template <class Items, class Spell> std::string join(const Items& items, std::string_view separator, Spell spell_one) {
    std::string text;
    for (const auto& item : items) {
        text += spell_one(item);
        text += separator;
    }
    text.resize(text.size() - std::min(text.size(), separator.size()));
    return text;
}

} // namespace nullsat::smtlib
