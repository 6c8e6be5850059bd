#pragma once

#include "core/src/support/floating_point.hpp"
#include "solver/src/smtlib/printer.hpp"

#include <nullsat/terms.hpp>

#include <mutex>

// The public terms live in a store of their own that only grows. A solver copies what it is given into its own, which
// is a stack, so neither holds the other up.
namespace nullsat::smt::detail {

using term::Ref;

Term::Kind kind_of(const term::Store& store, Ref term);

struct Pool {
    Ref symbol(std::string_view name, const term::Signature& signature);
    Ref fresh_symbol(std::string_view prefix, const term::Signature& signature);
    [[nodiscard]] std::string_view name(Ref symbol) const { return names[store.tag(symbol)]; }
    [[nodiscard]] smtlib::Printer::NameOfTag name_of_tag() const;
    term::Sort sort(const Sort& sort);
    /// The term for a value as the evaluator gives it.
    Ref value(const Real& number, term::Sort sort);
    /// The other way round.
    [[nodiscard]] Real number(Ref value) const;
    /// Terms of a context, whose symbols are found by name. One that has none there becomes a fresh one.
    std::vector<Ref> adopt(const smtlib::Context& context, std::span<const Ref> terms);

    std::mutex mutex;
    term::Store store;
    std::deque<std::string> names; // by tag
    std::unordered_multimap<std::string_view, Ref> symbols;
    std::uint64_t serial = 0;
};

/// Holds a pool's lock, and converts between its terms and the public ones.
struct Access {
    explicit Access(const Shared<Pool>& shared) : handle{shared}, pool{*shared.pointer}, lock{pool.mutex} {}
    explicit Access(const Terms& terms) : Access{terms.pool_} {}
    explicit Access(const Term& term) : Access{term.pool_} {}

    /// These three throw `UsageError` for one of another pool.
    [[nodiscard]] Ref ref(const Term& term) const;
    [[nodiscard]] Ref ref(const Function& function) const { return ref(function.symbol_); }
    [[nodiscard]] std::vector<Ref> refs(const std::vector<Term>& terms) const;

    [[nodiscard]] Term term(Ref ref) const { return {handle, ref.code()}; }
    [[nodiscard]] std::vector<Term> terms(std::span<const Ref> refs) const;
    [[nodiscard]] Function function(Ref symbol) const { return Function{term(symbol)}; }
    [[nodiscard]] static Sort sort(const term::SortInfo& info);
    [[nodiscard]] static Model model(std::shared_ptr<Snapshot> snapshot) { return Model{std::move(snapshot)}; }

    const Shared<Pool>& handle;
    Pool& pool;
    std::scoped_lock<std::mutex> lock;
    DefaultFloatingPoint floating_point;
};

} // namespace nullsat::smt::detail
