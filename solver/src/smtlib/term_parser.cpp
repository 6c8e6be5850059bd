#include "solver/src/smtlib/term_parser.hpp"

#include "solver/src/smtlib/foreign.hpp"
#include "solver/src/term/limits.hpp"

#include <array>

namespace nullsat::smtlib {
namespace {

/// The symbol at the head of an application, which may stand after `as` or `_`.
Expression function_symbol(Expression list) {
    return list[0].is_list() ? list[0][1] : list[0];
}

std::string number_hint(std::string_view text) {
    if (text.find(',') != std::string_view::npos) {
        return ": a comma could be a decimal point or a separator; write 1.5 or 1500";
    }
    if (text.ends_with('?')) {
        return ": the question mark stands for digits that were cut off";
    }
    if (text.find('/') != std::string_view::npos) {
        return ": write a fraction as (/ 1 2)";
    }
    return text.find_first_of("eE") != std::string_view::npos ? ": SMT-LIB has no exponent notation" : "";
}

} // namespace

void TermParser::begin_command() {
    locals_.truncate(0);
    copied_ = 0;
    open_quantifiers_ = 0;
    open_roots_ = 0;
    quantifiers_.clear();
}

Ref TermParser::add_parameter(Expression name, Sort sort) {
    if (locals_.find(name.name()) != nullptr) {
        name.fail("the parameter " + cite(name.name()) + " is listed twice");
    }
    const Ref parameter = store_.parameter(sort);
    locals_.add(name.name(), {.term = parameter});
    return parameter;
}

// In a large problem most of the reading goes on waiting for the table of names.
void TermParser::prefetch_names(Expression expression) const {
    std::array<std::size_t, 32> hashes{};
    std::size_t count = 0;
    for (Expression item = expression; item != expression.end() && count < hashes.size(); item = item.begin()) {
        if (item.is_symbol() && item.name().size() > 1) {
            hashes[count++] = Symbols::hash(item.name());
        }
    }
    functions_.prefetch({hashes.data(), count});
}

Ref TermParser::parse(Expression expression) {
    if (constexpr std::size_t cached_names = 50'000; functions_.size() > cached_names) {
        prefetch_names(expression);
    }
    frames_.clear();
    values_.clear();
    Expression current = expression;
    try {
        visit(current);
        while (!frames_.empty()) {
            Frame& top = frames_.back();
            if (top.next == top.stop) {
                current = top.list;
                close();
            } else {
                current = top.form == Form::bindings ? top.next[1] : top.next;
                ++top.next;
                visit(current);
            }
        }
    } catch (const LimitError& error) {
        current.fail_unsupported(error.what());
    } catch (const ArgumentError& error) {
        (error.position ? current[*error.position + 1] : function_symbol(current)).fail(error.what());
    }
    return values_.back();
}

Ref TermParser::parse(Expression expression, Sort sort) {
    return fitted(parse(expression), sort, expression);
}

bool TermParser::is_free(std::string_view name) const {
    const Meaning* old = functions_.find(name);
    return old == nullptr || old->role == Role::leftover || old->role == Role::unsupported ||
           (old->role == Role::builtin && !operators()[old->number].standard);
}

std::string_view TermParser::new_name(Expression symbol) const {
    const std::string_view name = symbol.name();
    if (!is_free(name)) {
        symbol.fail(cite(name) +
                    (functions_.find(name)->role == Role::builtin ? " is built in" : " is already declared"));
    }
    return name;
}

void TermParser::visit(Expression expression) {
    if (expression.is_list()) {
        open(expression);
    } else {
        values_.push_back(atom(expression));
    }
}

void TermParser::open(Expression list) {
    const Expression head = list.begin();
    if (head == list.end()) {
        list.fail_expected("a term");
    }
    const std::uint32_t mark = value_mark();
    if (head.is("let")) {
        open_let(list);
    } else if (head.is("!")) {
        if (list.size() < 3) {
            list.fail_expected("(! TERM ATTRIBUTE ...)");
        }
        frames_.push_back({list, list[1], list[2], mark, Form::annotation, {}});
    } else if (const Meaning* function = head.is_symbol() ? find(head) : nullptr) {
        if (function->role == Role::builtin && operators()[function->number].takes == Operator::Takes::integers) {
            sorts_.use_integers();
        }
        frames_.push_back({list, head.end(), list.end(), mark, Form::application, *function});
    } else {
        open_other_form(list);
    }
}

void TermParser::open_let(Expression list) {
    if (list.size() != 3) {
        list.fail_expected("(let (BINDING ...) TERM)");
    }
    const Expression bindings = list[1].list_of("bindings");
    for (const Expression binding : bindings) {
        if (binding.size() != 2 || !binding[0].is_symbol()) {
            binding.fail_expected("a binding (NAME TERM)");
        }
    }
    frames_.push_back({list, bindings.begin(), bindings.end(), value_mark(), Form::bindings, {}});
}

void TermParser::close() {
    Frame& frame = frames_.back();
    const auto operands = [&] { return std::span{values_}.subspan(frame.mark); };
    const auto replace_operands = [&](Ref result) {
        values_.resize(frame.mark);
        values_.push_back(result);
    };
    switch (frame.form) {
    case Form::application:
        replace_operands(apply(frame.list, frame.function, operands()));
        break;
    case Form::bindings:
        return bind(frame);
    case Form::body:
        locals_.truncate(frame.mark);
        break;
    case Form::annotation:
        annotate(frame.list, values_.back());
        break;
    case Form::qualified:
        if (const Sort sort = store_.sort(values_.back()); sort != sorts_.parse(frame.list[2])) {
            frame.list[2].fail(cite(frame.list[1].to_string()) + " has the sort " + store_.sorts()[sort].spelling);
        }
        break;
    case Form::quantifier:
        close_quantifier(frame);
        break;
    case Form::indexed:
        replace_operands(apply_indexed(frame.list, operands()));
        break;
    case Form::root_object:
        close_root_object(frame);
        break;
    case Form::root_in_interval:
        replace_operands(root_in_interval(frame.list, operands()));
        break;
    case Form::operands:
        break;
    }
    frames_.pop_back();
}

void TermParser::bind(Frame& frame) {
    const auto scope = static_cast<std::uint32_t>(locals_.size());
    std::size_t position = frame.mark;
    for (const Expression binding : frame.list[1]) {
        if (position != frame.mark && locals_.has_since(binding[0].name(), scope)) {
            binding.fail(cite(binding[0].name()) + " is bound twice in one let");
        }
        locals_.add(binding[0].name(), {.term = values_[position++]});
    }
    values_.resize(frame.mark);
    frame = {frame.list, frame.list[2], frame.list.end(), scope, Form::body, {}};
}

void TermParser::annotate(Expression list, Ref term) {
    for (Expression next = list[2]; next != list.end();) {
        const Expression keyword = next;
        if (keyword.token() != Token::keyword) {
            keyword.fail_expected("an attribute such as :named");
        }
        const bool has_value = ++next != list.end() && next.token() != Token::keyword;
        if (keyword.is(":named")) {
            if (!has_value || store_.has_parameter(term)) {
                keyword.fail(has_value ? "a named term cannot hold a parameter" : ":named needs a symbol");
            }
            if (open_quantifiers_ > 0 && store_.has_witness(term)) {
                keyword.fail_unsupported("a name for a term with a bound variable is not supported");
            }
            functions_.add(new_name(next), {.role = Role::label, .term = term});
        }
        next = has_value ? next.end() : next;
    }
}

Ref TermParser::atom(Expression expression) {
    if (expression.token() == Token::number) {
        return numeral(expression);
    }
    if (expression.token() == Token::string) {
        expression.fail_unsupported("strings are not supported");
    }
    if (expression.token() == Token::keyword) {
        expression.fail_expected("a term");
    }
    const Meaning* meaning = find(expression);
    if (meaning == nullptr) {
        if (is_numeral(expression.source())) {
            return numeral(expression);
        }
        if (const std::optional<Ref> value = literal(expression)) {
            return *value;
        }
        fail_unknown(expression);
    }
    if (meaning->role == Role::builtin && operators()[meaning->number].fewest == 0) {
        return operators()[meaning->number].apply(store_, {});
    }
    if (meaning->role == Role::builtin || meaning->number != 0) {
        expression.fail("the function " + cite(expression.name()) + " needs arguments");
    }
    store_.prefetch(meaning->term);
    return meaning->term;
}

bool TermParser::is_numeral(std::string_view text) {
    text.remove_prefix(text.size() > 1 && text[0] == '-' ? 1 : 0);
    return text[0] >= '0' && text[0] <= '9';
}

Ref TermParser::numeral(Expression expression) {
    const std::string_view text = expression.source();
    std::size_t points = 0;
    for (const char character : text.substr(1)) {
        if ((character < '0' || character > '9') && (character != '.' || ++points > 1)) {
            expression.fail(cite(text) + " is not a number" + number_hint(text));
        }
    }
    return store_.number(term::checked_number(text), points == 0 ? numerals() : Sort::real);
}

const Meaning* TermParser::find(Expression symbol) const {
    const std::string_view name = symbol.name();
    const std::size_t hash = Symbols::hash(name);
    const Meaning* meaning = locals_.find(name, hash);
    meaning = meaning != nullptr ? meaning : functions_.find(name, hash);
    if (meaning != nullptr && meaning->role == Role::unsupported) {
        symbol.fail_unsupported("the declaration of " + cite(name) + " was not supported");
    }
    return meaning;
}

void TermParser::fail_unknown(Expression symbol) {
    if (!symbol.is_symbol()) {
        symbol.fail_expected("a function");
    }
    const std::string_view name = symbol.name();
    if (is_foreign(name)) {
        symbol.fail_unsupported(cite(name) + " is of another theory, and not supported");
    }
    const bool has_dash = name.starts_with("\u2212") || name.starts_with("\u2013");
    const bool lacks_zero = name.size() > 1 && name[0] == '.' && name[1] >= '0' && name[1] <= '9';
    symbol.fail("unknown symbol " + cite(name) + (has_dash ? ": its first character is not the ASCII '-'" : "") +
                (lacks_zero ? ": a decimal starts with a digit" : ""));
}

Ref TermParser::apply(Expression list, const Meaning& function, std::span<Ref> arguments) {
    if (function.role == Role::builtin) {
        return applier().apply(operators()[function.number], arguments);
    }
    const Ref made = applier().apply(function_symbol(list).name(), function.term, arguments);
    // The polynomial of a root is needed at once, although it holds a parameter.
    return store_.has_parameter(made) && open_roots_ == 0 ? made : macros_.expand(made, copied_);
}

Ref TermParser::fitted(Ref term, Sort sort, Expression source) {
    const std::optional<Ref> result = applier().converted(term, sort);
    const bool is_rounded =
        result && store_.sort(term) == Sort::real && sort == Sort::integer && store_.to_real(*result) != term;
    if (!result || is_rounded) {
        source.fail("expected a term of sort " + store_.sorts()[sort].spelling + ", found one of sort " +
                    store_.sorts()[store_.sort(term)].spelling);
    }
    return *result;
}

} // namespace nullsat::smtlib
