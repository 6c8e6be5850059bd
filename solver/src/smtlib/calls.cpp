// What a session does for a caller that builds terms itself.
#include "solver/src/smtlib/printer.hpp"
#include "solver/src/smtlib/session.hpp"

namespace nullsat::smtlib {
namespace {

template <class Change> void whole_or_not_at_all(Context& context, Change change) try {
    context.begin_command();
    change();
} catch (...) {
    context.undo_command();
    throw;
}

} // namespace

void Session::add(const std::function<std::pair<Ref, std::optional<Ref>>(Context&)>& make_formula_and_label) {
    std::function<std::string(Ref)> text_of;
    if (options_.produce_assertions) {
        text_of = [&](Ref formula) { return spell_term(*context_, formula); };
    }
    whole_or_not_at_all(*context_,
                        [&] { context_->assert_formula([&] { return make_formula_and_label(*context_); }, text_of); });
    answer_.reset();
    has_had_calls_ = true;
}

void Session::push_levels(std::uint64_t count) {
    if (count > std::uint64_t{std::numeric_limits<std::int64_t>::max()} - context_->depth()) {
        throw UsageError{"there can be no more than 2^63 - 1 levels"};
    }
    context_->begin_command();
    context_->push(count);
    answer_.reset();
    has_had_calls_ = true;
}

void Session::pop_levels(std::uint64_t count) {
    if (count > context_->depth()) {
        throw UsageError{"cannot pop " + std::to_string(count) + ": the stack's depth is " +
                         std::to_string(context_->depth())};
    }
    context_->begin_command();
    context_->pop(count);
    answer_.reset();
    has_had_calls_ = true;
}

Answer Session::check(const std::function<std::vector<Ref>(Context&)>& make_assumptions) {
    interrupt_ = false;
    whole_or_not_at_all(*context_,
                        [&] { assumptions_ = context_->assume([&] { return make_assumptions(*context_); }); });
    assumption_texts_.clear();
    core_lists_assumptions_ = true;
    has_had_calls_ = true;
    decide();
    return answer_.value();
}

std::string Session::script() const {
    const std::span<const Ref> assertions = context_->problem().assertions();
    std::vector<Ref> formulas(assertions.begin(), assertions.end());
    formulas.insert(formulas.end(), assumptions().begin(), assumptions().end());
    const Printer printer{*context_, formulas};
    const auto text = [&](Ref formula) { return printer.text(formula); };
    return printer.preamble() + join(assertions, "", [&](Ref formula) { return "(assert " + text(formula) + ")\n"; }) +
           (assumptions().empty() ? "(check-sat)\n"
                                  : "(check-sat-assuming (" + join(assumptions(), " ", text) + "))\n");
}

} // namespace nullsat::smtlib
