#include "tests/fuzz/api/trace.hpp"

#include <algorithm>
#include <array>
#include <sstream>

namespace nullsat::fuzz {
namespace {

constexpr std::string_view trace_header = "nullsat-trace 1";
constexpr auto verb_names =
    std::to_array<std::string_view>({"inform", "add", "remove", "certify", "bind", "assign", "open", "backtrack",
                                     "need", "check", "interrupt", "shrink"});
constexpr auto effort_names = std::to_array<std::string_view>({"quick", "refining", "full"});
constexpr auto order_names = std::to_array<std::string_view>({"grevlex", "grlex", "lex"});
constexpr auto relation_names = std::to_array<std::string_view>({"", "<", "=", "<=", ">", "!=", ">="});
constexpr auto interface_names = std::to_array<std::string_view>({"module", "host"});

bool takes_constraint(Verb verb) {
    return verb == Verb::inform || verb == Verb::add || verb == Verb::bind;
}

bool takes_effort(Verb verb) {
    return verb == Verb::check || verb == Verb::interrupt;
}

template <class Enum> std::string_view name_of(Enum value, std::span<const std::string_view> names) {
    return names[static_cast<std::size_t>(value)];
}

template <class Enum> void read_name(std::istream& words, std::span<const std::string_view> names, Enum& value) {
    std::string word;
    words >> word;
    const auto found = std::find(names.begin(), names.end(), word);
    if (found == names.end()) {
        words.setstate(std::ios::failbit);
    } else {
        value = static_cast<Enum>(found - names.begin());
    }
}

void read_call(std::istream& words, Call& call) {
    read_name(words, verb_names, call.verb);
    words >> call.number;
    if (takes_effort(call.verb)) {
        read_name(words, effort_names, call.effort);
    } else if (takes_constraint(call.verb)) {
        words >> call.polynomial;
        read_name(words, relation_names, call.relation);
    }
}

} // namespace

std::ostream& operator<<(std::ostream& out, const Trace& trace) {
    out << trace_header << '\n';
    out << name_of(trace.through_host, interface_names) << ' ' << name_of(trace.order, order_names) << ' '
        << trace.strategy << '\n';
    for (const Call& call : trace.calls) {
        out << name_of(call.verb, verb_names) << ' ' << call.number;
        if (takes_effort(call.verb)) {
            out << ' ' << name_of(call.effort, effort_names);
        } else if (takes_constraint(call.verb)) {
            out << ' ' << call.polynomial << ' ' << name_of(call.relation, relation_names);
        }
        out << '\n';
    }
    return out;
}

Trace read_trace(std::istream& in) {
    std::string line;
    if (!std::getline(in, line) || line != trace_header) {
        throw InputError{"line 1: expected `" + std::string{trace_header} + "`"};
    }
    Trace trace;
    for (int number = 2; std::getline(in, line); ++number) {
        if (line.empty() || line.starts_with('#')) {
            continue;
        }
        std::istringstream words{line};
        if (trace.strategy.empty()) {
            read_name(words, interface_names, trace.through_host);
            read_name(words, order_names, trace.order);
            std::getline(words >> std::ws, trace.strategy);
        } else {
            read_call(words, trace.calls.emplace_back());
        }
        if (words.fail()) {
            throw InputError{"line " + std::to_string(number) + ": cannot read `" + line + "`"};
        }
    }
    return trace;
}

} // namespace nullsat::fuzz
