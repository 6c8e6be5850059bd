#pragma once

#include "solver/src/term/store.hpp"

#include <map>

namespace nullsat::term {

/// Defined functions. One definition holds its calls of others as applications, so it takes the room of its text. They
/// are expanded when their arguments are known, each only once.
class Macros {
public:
    explicit Macros(Store& store) : store_{store} {}

    /// A new function, whose parameters are the `arity` nodes from `first_parameter` on.
    Ref define(Ref first_parameter, std::size_t arity, Ref body);

    /// `term` itself, unless it applies a defined function: then that one's body, with the arguments for its
    /// parameters, new witnesses, and its own calls expanded. Adds its work to `copied`, and throws `LimitError` once
    /// that passes `max_expansion`.
    Ref expand(Ref term, std::size_t& copied);

    /// Goes with the store's.
    void truncate(std::size_t size);

private:
    struct Definition {
        std::uint32_t first_parameter;
        Ref body;
    };
    /// A call that is being expanded. Its visits are those from `first_visit` on.
    struct Call {
        Ref application;
        Definition definition;
        std::uint64_t serial;
        std::size_t first_visit;
    };
    struct Visit {
        Ref term;
        std::uint32_t next_child;
    };
    /// Definitions do not recurse, so a node is in one call at a time.
    struct Image {
        std::uint64_t serial = 0;
        Ref term;
    };

    [[nodiscard]] bool is_call(Ref term) const;
    [[nodiscard]] std::optional<Ref> expansion(Ref call) const;
    [[nodiscard]] std::optional<Ref> image(Ref term) const;
    void enter(Ref call);
    std::optional<Ref> next_missing(Visit& visit) const;
    Ref copy(Ref term);

    Store& store_;
    std::map<std::uint32_t, Definition> definitions_; // these three by node
    std::vector<std::optional<Ref>> expansions_;
    std::vector<Image> images_;
    std::uint64_t serial_ = 0;
    std::vector<Call> calls_;
    std::vector<Visit> visits_;
    std::vector<Ref> children_;
};

} // namespace nullsat::term
