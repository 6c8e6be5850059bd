#pragma once

#include <nullsat/module.hpp>

#include <iosfwd>

// A sequence of calls on one module, in the text format that docs/testing.md defines. Any part of a trace is a trace:
// a call that makes no sense at its place is skipped, or else must be refused.
namespace nullsat::fuzz {

enum class Verb : std::uint8_t {
    // On the module.
    inform,
    add,
    remove,
    certify,
    // On a host.
    bind,
    assign,
    open,
    backtrack,
    need,
    // On either.
    check,
    interrupt,
    shrink,
};

struct Call {
    Verb verb = Verb::check;
    /// A label, a literal, a level, a bit mask or a number of steps.
    std::int64_t number = 0;
    Effort effort = Effort::full;
    Relation relation = Relation::eq;
    /// Over x0, x1 and so on.
    std::string polynomial;
};

struct Trace {
    std::string strategy;
    Order order = Order::grevlex;
    bool through_host = false;
    std::vector<Call> calls;
};

constexpr VariableIndex trace_variables = 8;

std::ostream& operator<<(std::ostream& out, const Trace& trace);
/// Throws `InputError`, with the line.
Trace read_trace(std::istream& in);

} // namespace nullsat::fuzz
