#include "core/src/text/text.hpp"
#include "module/src/certificate/format.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

namespace nullsat::certificate {
namespace {

/// Release 0.1.0 read a script's names like this, and so wrote them.
std::string with_plain_spaces(const std::string& name) {
    const std::string text = as_utf8(name);
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t space = rest[0] == '\t' ? 0 : space_length(rest);
        const std::size_t line_end = line_end_length(rest);
        plain += rest.starts_with("\uFEFF") ? "" : space > 0 ? " " : line_end > 0 ? "\n" : rest.substr(0, 1);
        rest.remove_prefix(std::max<std::size_t>(space + line_end, 1));
    }
    return plain;
}

/// The variable of this name, or else the only one that release 0.1.0 would have called so.
std::optional<VariableIndex> find_named(const Ring& problem, const std::string& name) {
    if (const std::optional<Variable> variable = problem.find(name)) {
        return variable->index();
    }
    std::vector<VariableIndex> matches;
    for (VariableIndex index = 0; index < problem.size(); ++index) {
        if (const std::string own = problem.name(index); own != name && with_plain_spaces(own) == name) {
            matches.push_back(index);
        }
    }
    return matches.size() == 1 ? std::optional{matches.front()} : std::nullopt;
}

} // namespace

Reader::Reader(std::string_view bytes, const Ring& problem) : text_{decode_text(bytes)}, rest_{text_} {
    read_header();
    while ((is_line_unread_ = next_line()) && accept("variable")) {
        read_variable(problem);
    }
}

void Reader::fail(const std::string& cause) const {
    const std::string step = step_number_ == 0 ? "before step 1" : "step " + std::to_string(step_number_);
    throw InputError{"line " + std::to_string(std::max<std::size_t>(line_number_, 1)) + ", " + step + ": " + cause};
}

// Skips blank lines and comments. Returns false at the end of the text.
bool Reader::next_line() {
    if (skip_spaces(); !line_.empty()) {
        fail("unexpected text at the end of the line");
    }
    while (line_.empty() && !rest_.empty()) {
        line_ = {rest_.begin(),
                 std::find_if(rest_.begin(), rest_.end(), [](char c) { return c == '\n' || c == '\r'; })};
        rest_.remove_prefix(line_.size() + line_end_length(rest_.substr(line_.size())));
        ++line_number_;
        skip_spaces();
    }
    return !line_.empty();
}

void Reader::skip_spaces() {
    while (const std::size_t length = space_length(line_)) {
        line_.remove_prefix(length);
    }
    if (line_.starts_with(';')) {
        line_ = {};
    }
}

bool Reader::accept(std::string_view text) {
    skip_spaces();
    const bool found = line_.starts_with(text);
    line_.remove_prefix(found ? text.size() : 0);
    return found;
}

void Reader::expect(std::string_view text) {
    if (!accept(text)) {
        fail("expected `" + std::string{text} + "`");
    }
}

std::string_view Reader::read_word() {
    skip_spaces();
    const auto* end =
        std::find_if(line_.begin(), line_.end(), [](unsigned char byte) { return std::isalnum(byte) == 0; });
    const std::string_view word{line_.begin(), end};
    line_.remove_prefix(word.size());
    return word;
}

std::uint32_t Reader::read_number() {
    const std::string_view word = read_word();
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc{} || end != word.data() + word.size()) {
        fail("expected a whole number below 2^32");
    }
    return number;
}

std::string Reader::read_name() {
    expect("\"");
    std::string name;
    while (!line_.starts_with('"')) {
        if (line_.empty()) {
            fail("the name has no closing quote");
        }
        unsigned byte = static_cast<unsigned char>(line_.front());
        const bool is_escape = byte == '\\';
        if (is_escape && (line_.size() < 4 || line_[1] != 'x' ||
                          std::from_chars(line_.data() + 2, line_.data() + 4, byte, 16).ptr != line_.data() + 4)) {
            fail("a backslash in a name must begin \\xHH");
        }
        name += static_cast<char>(byte);
        line_.remove_prefix(is_escape ? 4 : 1);
    }
    line_.remove_prefix(1);
    return name;
}

// Reads up to the first of the characters `until`.
Polynomial Reader::read_polynomial(std::string_view until) {
    const std::string_view text = line_.substr(0, line_.find_first_of(until));
    line_.remove_prefix(text.size());
    try {
        return parse_polynomial(ring_, text);
    } catch (const Error& error) {
        const std::string message = error.what();
        const std::size_t place = message.starts_with("line ") ? message.find(": ") : std::string::npos;
        fail("bad polynomial: " + (place == std::string::npos ? message : message.substr(place + 2)));
    }
}

void Reader::read_header() {
    if (!next_line() || !accept(format_name)) {
        fail("this is not a certificate: it must begin with `" + std::string{format_name} + "`");
    }
    if (const std::uint32_t version = read_number(); std::to_string(version) != format_version) {
        fail("this nullsat reads version " + std::string{format_version} + ", not version " + std::to_string(version));
    }
}

void Reader::read_variable(const Ring& problem) {
    const std::string local = "x" + std::to_string(ring_.size() + 1);
    if (read_word() != local) {
        fail("expected the variable " + local);
    }
    ring_.variable(local);
    if (accept("new")) {
        counterparts_.emplace_back();
    } else if (accept("unnamed")) {
        counterparts_.emplace_back(read_number());
    } else {
        // A name that the problem lacks is a fault of the first step that gives it, which is the place to report.
        counterparts_.emplace_back(find_named(problem, read_name()).value_or(problem.size()));
    }
}

Factor Reader::read_factor() {
    Factor factor;
    if (accept("@")) {
        factor.source = Source::claim;
    } else if (accept("#")) {
        const std::uint32_t number = read_number();
        if (number == 0 || number >= step_number_) {
            fail("#" + std::to_string(number) + " is not an earlier step");
        }
        factor.source = Source::step;
        factor.step = number - 1;
    } else if (accept("(")) {
        factor.polynomial = read_polynomial("()");
        expect(")");
    } else {
        fail("expected a factor: `@`, `#` and a step, or a polynomial in parentheses");
    }
    factor.exponent = accept("^") ? read_number() : 1;
    return factor;
}

std::vector<Product> Reader::read_products() {
    std::vector<Product> products;
    for (skip_spaces(); products.empty() ? !line_.empty() : accept("+");) {
        products.emplace_back();
        do {
            products.back().push_back(read_factor());
        } while (accept("*"));
    }
    return products;
}

std::optional<Step> Reader::next() {
    if (!std::exchange(is_line_unread_, false) && !next_line()) {
        fail("the certificate is cut short here: it has no `end`");
    }
    if (accept("end")) {
        if (next_line()) {
            fail("there is text after `end`");
        }
        return std::nullopt;
    }
    ++step_number_;
    expect("step");
    if (read_number() != step_number_) {
        fail("the steps must be numbered 1, 2, 3, ...");
    }
    expect(":");
    Step step{read_polynomial("<=>!"), Relation::eq, Rule::given, {}};
    const std::string_view symbol = line_.substr(0, line_.find_first_not_of("<=>!"));
    const auto* relation = std::find(relation_names.begin(), relation_names.end(), symbol);
    line_.remove_prefix(symbol.size());
    if (relation == relation_names.end() || read_word() != "0" || read_word() != "by") {
        fail("expected a relation, then `0 by`");
    }
    const auto* rule = std::find(rule_names.begin(), rule_names.end(), read_word());
    if (rule == rule_names.end()) {
        fail("expected a rule: given, sum, sturm, odd or inverse");
    }
    step.relation = static_cast<Relation>(relation - relation_names.begin() + 1);
    step.rule = static_cast<Rule>(rule - rule_names.begin());
    step.products = read_products();
    return step;
}

} // namespace nullsat::certificate
