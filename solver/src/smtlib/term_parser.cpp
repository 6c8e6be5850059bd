#include "solver/src/smtlib/term_parser.hpp"

#include "solver/src/smtlib/operators.hpp"
#include "solver/src/term/instantiate.hpp"
#include "solver/src/term/limits.hpp"

#include <array>

namespace nullsat::smtlib {
namespace {

void check_arity(Expression head, std::size_t count, std::size_t fewest, std::size_t most) {
    if (count < fewest || count > most) {
        head.fail(cite(head.name()) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                  (fewest == 1 ? " argument" : " arguments") + ", not " + std::to_string(count));
    }
}

void refuse_other_forms(Expression head) {
    const Expression word = head.is_list() && head.size() > 0 ? head[0] : head;
    if (word.is("forall") || word.is("exists")) {
        head.fail_unsupported("the quantifier " + cite(word.source()) + " is not supported");
    }
    if (word.is("_") || word.is("as") || word.is("match") || word.is("lambda")) {
        head.fail_unsupported("terms with " + cite(word.source()) + " are not supported");
    }
}

std::string number_hint(std::string_view text) {
    if (text.find(',') != std::string_view::npos) {
        return ": a comma could be a decimal point or a separator; write 1.5 or 1500";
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
    }
    return values_.back();
}

Ref TermParser::parse(Expression expression, Sort sort) {
    const Ref term = parse(expression);
    if (store_.sort(term) != sort) {
        expression.fail("expected a term of sort " + std::string{spell(sort)} + ", found one of sort " +
                        std::string{spell(store_.sort(term))});
    }
    return term;
}

std::string_view TermParser::new_name(Expression symbol) const {
    const Meaning* old = functions_.find(symbol.name());
    if (old != nullptr && old->role == Role::builtin && operators()[old->number].standard) {
        symbol.fail(cite(symbol.name()) + " is built in");
    }
    if (old != nullptr && (old->role == Role::constant || old->role == Role::definition || old->role == Role::label)) {
        symbol.fail(cite(symbol.name()) + " is already declared");
    }
    return symbol.name();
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
    const auto mark = static_cast<std::uint32_t>(values_.size());
    if (head.is("let")) {
        open_let(list);
    } else if (head.is("!")) {
        if (list.size() < 3) {
            list.fail_expected("(! TERM ATTRIBUTE ...)");
        }
        frames_.push_back({list, list[1], list[2], mark, Form::annotation, {}});
    } else if (const Meaning* function = head.is_symbol() ? find(head) : nullptr) {
        frames_.push_back({list, head.end(), list.end(), mark, Form::application, *function});
    } else {
        refuse_other_forms(head);
        fail_unknown(head);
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
    frames_.push_back(
        {list, bindings.begin(), bindings.end(), static_cast<std::uint32_t>(values_.size()), Form::bindings, {}});
}

void TermParser::close() {
    Frame& frame = frames_.back();
    if (frame.form == Form::bindings) {
        bind(frame);
        return;
    }
    if (frame.form == Form::body) {
        locals_.truncate(frame.mark);
    } else if (frame.form == Form::annotation) {
        annotate(frame.list, values_.back());
    } else {
        const Ref result = apply(frame.list, frame.function, std::span{values_}.subspan(frame.mark));
        values_.resize(frame.mark);
        values_.push_back(result);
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
        const std::string_view text = expression.source();
        if (text.size() > 1 && text[0] == '-' && text[1] >= '0' && text[1] <= '9') {
            return numeral(expression);
        }
        fail_unknown(expression);
    }
    if (meaning->role == Role::builtin && operators()[meaning->number].most == 0) {
        return operators()[meaning->number].apply(store_, {});
    }
    if (meaning->role == Role::builtin || meaning->number != 0) {
        expression.fail("the function " + cite(expression.name()) + " needs arguments");
    }
    store_.prefetch(meaning->term);
    return meaning->term;
}

Ref TermParser::numeral(Expression expression) {
    const std::string_view text = expression.source();
    std::size_t points = 0;
    for (const char character : text.substr(1)) {
        if ((character < '0' || character > '9') && (character != '.' || ++points > 1)) {
            expression.fail(cite(text) + " is not a number" + number_hint(text));
        }
    }
    if (text.size() > term::max_number_digits) {
        term::throw_limit("a number", term::max_number_digits, "digits");
    }
    return store_.number(Rational::parse(text));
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
        symbol.fail_unsupported(cite(name) + " is outside real arithmetic, and not supported");
    }
    const bool has_dash = name.starts_with("\u2212") || name.starts_with("\u2013");
    const bool lacks_zero = name.size() > 1 && name[0] == '.' && name[1] >= '0' && name[1] <= '9';
    symbol.fail("unknown symbol " + cite(name) + (has_dash ? ": its first character is not the ASCII '-'" : "") +
                (lacks_zero ? ": a decimal starts with a digit" : ""));
}

Ref TermParser::apply(Expression list, const Meaning& function, std::span<Ref> arguments) {
    if (function.role != Role::builtin) {
        check_arity(list[0], arguments.size(), function.number, function.number);
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            check_sort(arguments[i], store_.sort(Ref::to(function.position + i)), list, i);
        }
        return arguments.empty()
                   ? function.term
                   : term::instantiate(store_, function.term, Ref::to(function.position), arguments, copied_);
    }
    const Operator& builtin = operators()[function.number];
    check_arity(list.begin(), arguments.size(), builtin.fewest, builtin.most);
    const std::size_t conditions = builtin.takes == Operator::Takes::choice ? 1 : 0;
    const Sort sort = builtin.takes == Operator::Takes::booleans ? Sort::boolean
                      : builtin.takes == Operator::Takes::reals  ? Sort::real
                                                                 : store_.sort(arguments[conditions]);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        check_sort(arguments[i], i < conditions ? Sort::boolean : sort, list, i);
    }
    return builtin.apply(store_, arguments);
}

void TermParser::check_sort(Ref term, Sort sort, Expression list, std::size_t position) const {
    if (store_.sort(term) != sort) {
        list[position + 1].fail("argument " + std::to_string(position + 1) + " of " + cite(list[0].name()) +
                                " must be " + std::string{spell(sort)} + ", not " +
                                std::string{spell(store_.sort(term))});
    }
}

std::string_view spell(Sort sort) {
    return sort == Sort::real ? "Real" : "Bool";
}

} // namespace nullsat::smtlib
