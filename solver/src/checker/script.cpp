#include "solver/src/checker/script.hpp"

#include <algorithm>

namespace nullsat::checker {
namespace {

std::size_t count_of(Place command) {
    const std::optional<mpq_class> count = command.size() == 1 ? 1 : numeral(command[1].word());
    require(command.size() <= 2 && count && count->get_den() == 1 && count->get_num().fits_ulong_p(),
            "expected a count");
    return count->get_num().get_ui();
}

} // namespace

Text::Text(lexer::Expression expression) {
    std::vector<std::pair<std::size_t, lexer::Expression>> open;
    for (lexer::Expression item = expression; item != expression.end();) {
        open.emplace_back(items_.size(), item.end());
        items_.push_back({item.token(),
                          std::string{item.is_list()     ? ""
                                      : item.is_symbol() ? item.name()
                                                         : item.source()},
                          0});
        for (item = item.begin(); !open.empty() && open.back().second == item; open.pop_back()) {
            items_[open.back().first].end = items_.size();
        }
    }
}

const std::string& Place::name() const {
    require(token() == lexer::Token::symbol || token() == lexer::Token::quoted_symbol, "expected a symbol");
    return word();
}

std::size_t Place::size() const {
    std::size_t count = 0;
    for (Place member = begin(); member != end(); ++member) {
        ++count;
    }
    return count;
}

Place Place::operator[](std::size_t position) const {
    Place member = begin();
    for (; position > 0 && member != end(); --position) {
        ++member;
    }
    require(member != end(), "a list is too short");
    return member;
}

void Script::read(lexer::Reader& reader, std::size_t check) {
    for (has_ended_ = false; checks_ < check && !has_ended_;) {
        try {
            const std::optional<lexer::Expression> command = reader.next();
            has_ended_ = !command;
            command ? read(*command) : void();
        } catch (const lexer::CommandError& error) {
            has_ended_ = error.cause() == lexer::CommandError::Cause::unreadable;
        }
    }
}

void Script::read(lexer::Expression command) {
    const auto text = std::make_shared<const Text>(command);
    const std::size_t names = names_.size();
    try {
        run(text);
    } catch (const Rejection& rejection) {
        forget_names(names);
        omission_ = omission_.empty() ? rejection.what() : omission_;
    }
}

void Script::run(const std::shared_ptr<const Text>& command) {
    const Place c = command->root();
    const std::string& name = c[0].word();
    const auto expect = [&](std::size_t size) { require(c.size() == size, "a command has the wrong length"); };
    std::vector<std::uint32_t> parameters;
    if (name == "declare-const" || name == "declare-fun") {
        declared_.push_back(c[1].word());
    }
    if (name == "assert") {
        expect(2);
        assertions_.push_back(fitted(evaluate(c[1]), boolean).literal);
    } else if (is_check(name)) {
        ++checks_;
        question_ = assertions_;
        const Place list = name == "check-sat-assuming" ? c[1] : c;
        Place term = name == "check-sat" ? c[0].end() : name == "check-sat-using" ? c.end() : list.begin();
        for (; term != list.end(); ++term) {
            question_.push_back(fitted(evaluate(term), boolean).literal);
        }
    } else if (name == "declare-const" || name == "define-const") {
        expect(name == "define-const" ? 4 : 3);
        define(c[1], {}, c[2], name == "define-const" ? command : nullptr);
    } else if (name == "declare-fun" || name == "define-fun") {
        expect(name == "define-fun" ? 5 : 4);
        require(c[2].is_list(), "expected a list");
        for (const Place parameter : c[2]) {
            parameters.push_back(sort_of(name == "define-fun" ? parameter[1] : parameter));
        }
        define(c[1], std::move(parameters), c[3], name == "define-fun" ? command : nullptr);
    } else if (name == "declare-sort" || name == "define-sort") {
        const bool is_new = name == "declare-sort";
        require(is_new ? c.size() == 2 || c[2].is("0") : c[2].is_list() && c[2].size() == 0, "a sort has parameters");
        declare('|' + c[1].name(), {.value = {is_new ? static_cast<std::uint32_t>(real + 1 + age_) : sort_of(c[3])}});
    } else if (name == "push") {
        levels_.push_back({count_of(c), assertions_.size(), names_.size()});
    } else if (name == "pop") {
        pop(count_of(c));
    } else if (name == "reset-assertions" || name == "reset") {
        assertions_.clear();
        levels_.clear();
        names_.clear();
        std::ranges::for_each(symbols_, [&](auto& entry) { entry.second.is_leftover |= !keeps_names_; });
        name == "reset" ? reset() : void();
    } else if (name == "set-logic") {
        counts_formulas_ = c[1].word().starts_with("ALL");
    } else if (name == "set-option" && (c[1].is(":global-declarations") || c[1].is(":global-decls"))) {
        keeps_names_ = c[2].is("true");
    }
    has_ended_ = name == "exit";
}

void Script::reset() {
    formula_ = Formula{algebra_};
    symbols_.clear();
    orders_.clear();
    declared_.resize(1);
    bound_ = 0;
    question_.clear();
    omission_.clear();
    keeps_names_ = false;
    counts_formulas_ = true;
}

void Script::define(Place name, std::vector<std::uint32_t> parameters, Place sort,
                    const std::shared_ptr<const Text>& definition) {
    Symbol symbol{
        .value = {sort_of(sort)}, .parameters = std::move(parameters), .index = static_cast<int>(declared_.size()) - 1};
    if (!symbol.parameters.empty()) {
        symbol.definition = definition;
    } else {
        symbol.value = definition ? fitted(evaluate(sort.end()), symbol.value.sort)
                                  : unknown({"declared", symbol.index}, symbol.value.sort);
    }
    declare(name.name(), std::move(symbol));
}

void Script::declare(const std::string& name, Symbol symbol) {
    const auto old = symbols_.find(name);
    require(!is_standard(name) && (old == symbols_.end() || old->second.is_leftover), "a name is declared twice");
    symbol.age = ++age_;
    symbols_[names_.emplace_back(name)] = std::move(symbol);
}

void Script::pop(std::size_t count) {
    mpz_class open = 0;
    std::ranges::for_each(levels_, [&](const Level& level) { open += level.count; });
    require(count <= open, "there are not so many levels");
    while (count > 0) {
        Level& top = levels_.back();
        const std::size_t closed = std::min(count, top.count);
        assertions_.resize(top.assertions);
        keeps_names_ ? void() : forget_names(top.names);
        count -= closed;
        (top.count -= closed) == 0 ? levels_.pop_back() : void();
    }
}

void Script::forget_names(std::size_t kept) {
    for (; names_.size() > kept; names_.pop_back()) {
        symbols_.erase(names_.back());
    }
}

std::uint32_t Script::sort_of(Place sort) {
    if (sort.is_list() && sort.size() == 3 && sort[0].is("_") && sort[1].is("FiniteField")) {
        return field_sort(sort[2].word());
    }
    if (const auto found = symbols_.find('|' + sort.name()); found != symbols_.end()) {
        return found->second.value.sort;
    }
    require(sort.word() == "Bool" || sort.word() == "Int" || sort.word() == "Real", "a sort is unknown");
    return sort.word() == "Bool" ? boolean : sort.word() == "Int" ? integer : real;
}

// A predicate holds where a real function is positive.
Value Script::unknown(Application application, std::uint32_t sort) {
    if (sort == boolean && application.arguments.empty()) {
        return {sort, formula_.input(std::move(application))};
    }
    const auto x =
        std::make_shared<Polynomial>(formula_.apply(std::move(application), sort == integer, order_of(sort)));
    return sort == boolean ? Value{sort, formula_.atom(*x, positive)} : Value{sort, 0, x};
}

} // namespace nullsat::checker
