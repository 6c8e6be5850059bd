#include "solver/src/checker/script.hpp"

#include <algorithm>

namespace nullsat::checker {

Value number(Polynomial p, bool is_integer) {
    return {is_integer ? integer : real, 0, std::make_shared<Polynomial>(std::move(p))};
}

std::optional<mpq_class> numeral(const std::string& word) {
    const std::size_t start = word.starts_with('-') ? 1 : 0;
    const std::size_t point = std::min(word.find('.'), word.size());
    const std::string digits = word.substr(start, point - start) + word.substr(std::min(point + 1, word.size()));
    if (point == start || digits.find_first_not_of("0123456789") != std::string::npos) {
        return std::nullopt;
    }
    mpq_class value{mpz_class{digits, 10}};
    mpz_ui_pow_ui(value.get_den_mpz_t(), 10, digits.size() - (point - start));
    value.canonicalize();
    return start == 1 ? -value : value;
}

/// Evaluates one term. It keeps a stack of its own, since terms nest deeply.
class Script::Evaluation {
public:
    explicit Evaluation(Script& script) : script_{script} {}

    Value run(Place term) {
        for (visit(term); !frames_.empty();) {
            if (Frame& top = frames_.back(); top.next == top.stop) {
                close();
            } else {
                const Place next = std::exchange(top.next, top.next.end());
                visit(top.form == Form::bindings ? next[1] : next);
            }
        }
        tell("assert", values_);
        return values_.back();
    }

private:
    enum class Form : std::uint8_t { application, bindings, body, call, annotation };
    struct Frame {
        Form form;
        Place list;
        Place next;
        Place stop;
        std::size_t mark; // Of the values, or for a body or a call of the bound names.
    };
    struct Local {
        Value value;
        std::size_t depth;
    };
    /// A defined function's body sees no names of its caller, and none that were declared after it.
    struct Call {
        const Symbol* function;
        std::vector<std::pair<Literal, const Polynomial*>> arguments;
        friend auto operator<=>(const Call&, const Call&) = default;
    };

    [[nodiscard]] const Symbol* find(const std::string& name) const {
        const auto found = script_.symbols_.find(name);
        const bool is_seen =
            found != script_.symbols_.end() && (calls_.empty() || found->second.age < calls_.back().function->age);
        return is_seen ? &found->second : nullptr;
    }

    void tell(const std::string& name, const std::vector<Value>& arguments) {
        values_.back().label = script_.listener_ ? script_.listener_(name, arguments, values_.back()) : 0;
    }

    void bind(const std::string& name, Value value) {
        locals_[bound_.emplace_back(name)].push_back({std::move(value), calls_.size()});
    }

    Value leaf(Place word) {
        const bool is_name = word.token() == lexer::Token::symbol || word.token() == lexer::Token::quoted_symbol;
        if (const auto local = locals_.find(word.word()); is_name && local != locals_.end() && !local->second.empty() &&
                                                          local->second.back().depth == calls_.size()) {
            return local->second.back().value;
        }
        if (const Symbol* symbol = is_name ? find(word.word()) : nullptr) {
            require(symbol->parameters.empty(), "a function has no arguments");
            return symbol->value;
        }
        const std::optional<mpq_class> value =
            word.token() == lexer::Token::quoted_symbol ? std::nullopt : numeral(word.word());
        return value ? number(constant(*value), word.word().find('.') == std::string::npos) : script_.apply(word, {});
    }

    void visit(Place term) {
        script_.algebra_.count(4);
        if (std::optional<Value> element = script_.field_literal(term)) {
            values_.push_back(std::move(*element));
        } else if (!term.is_list()) {
            values_.push_back(leaf(term));
        } else if (term[0].is("let")) {
            require(term.size() == 3, "a let has one body");
            frames_.push_back({Form::bindings, term, term[1].begin(), term[1].end(), values_.size()});
        } else if (term[0].is("exists") || term[0].is("forall")) {
            // Its variables name a witness, or a counterexample, if there is one. Then it is true just if its body is.
            frames_.push_back({Form::body, term, term[2], term[2].end(), bound_.size()});
            for (const Place variable : term[1]) {
                bind(variable[0].name(), script_.unknown({"bound", ++script_.bound_}, script_.sort_of(variable[1])));
            }
        } else if (term[0].is("!") || term[0].is("as")) {
            frames_.push_back({Form::annotation, term, term[1], term[1].end(), 0});
        } else if (term[0].is("root-obj")) {
            frames_.push_back({Form::application, term, term[1], term.end(), values_.size()});
            frames_.push_back({Form::body, term, term.end(), term.end(), bound_.size()});
            std::swap(frames_.back().next, frames_[frames_.size() - 2].next);
            bind("x", script_.unknown({"root-obj"}, real));
        } else if (term[0].is("root-of-with-interval")) {
            require(term.size() == 4 && term[1][0].is("coeffs"), "expected coefficients and two bounds");
            frames_.push_back({Form::application, term, term[2], term.end(), values_.size()});
            frames_.push_back({Form::body, term, term[1][1], term[1].end(), bound_.size()});
        } else {
            frames_.push_back({Form::application, term, term[0].end(), term.end(), values_.size()});
        }
    }

    void close() {
        const Frame frame = frames_.back();
        frames_.pop_back();
        if (frame.form == Form::annotation) {
            annotate(frame.list);
        } else if (frame.form == Form::body || frame.form == Form::call) {
            for (; bound_.size() > frame.mark; bound_.pop_back()) {
                locals_[bound_.back()].pop_back();
            }
            if (frame.form == Form::call) {
                values_.back() = results_[calls_.back()] =
                    script_.fitted(values_.back(), calls_.back().function->value.sort);
                calls_.pop_back();
            }
        } else {
            const auto first = values_.begin() + static_cast<std::ptrdiff_t>(frame.mark);
            std::vector<Value> operands{std::make_move_iterator(first), std::make_move_iterator(values_.end())};
            values_.resize(frame.mark);
            frame.form == Form::bindings ? open_body(Form::body, frame.list[1], frame.list[2], operands)
                                         : apply(frame.list[0], std::move(operands));
        }
    }

    void open_body(Form form, Place names, Place body, std::vector<Value>& values) {
        frames_.push_back({form, body, body, body.end(), bound_.size()});
        auto value = values.begin();
        for (const Place binding : names) {
            bind(binding[0].name(), std::move(*value++));
        }
    }

    void annotate(Place list) {
        for (Place word = list[1].end(); list[0].is("!") && word != list.end(); ++word) {
            if (word.is(":named") && word.end() != list.end() && calls_.empty()) {
                script_.declare(word.end().name(), {.value = values_.back()});
            }
        }
    }

    void apply(Place head, std::vector<Value> arguments) {
        head = head.is_list() && head[0].is("as") ? head[1] : head;
        const Symbol* function = head.is_list() ? nullptr : find(head.name());
        if (function == nullptr) {
            const std::vector<Value> heard = script_.listener_ ? arguments : std::vector<Value>{};
            values_.push_back(script_.apply(head, std::move(arguments)));
            return tell(head.word(), heard);
        }
        require(arguments.size() == function->parameters.size(), "a function has the wrong number of arguments");
        Call call{function, {}};
        Application application{"declared", function->index};
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            const Value& value = arguments[i] = script_.fitted(arguments[i], function->parameters[i]);
            if (function->definition) {
                call.arguments.emplace_back(value.literal,
                                            value.polynomial ? script_.formula_.store(*value.polynomial) : nullptr);
            } else {
                const Order order = script_.order_of(value.sort);
                application.arguments.push_back(script_.formula_.store(
                    order != nullptr   ? reduced(*value.polynomial, order)
                    : value.polynomial ? *value.polynomial
                                       : script_.formula_.choose(value.literal, constant(1), {})));
                script_.formula_.parameter_orders[{function->index, i}] = order;
            }
        }
        if (arguments.empty() || results_.contains(call)) {
            values_.push_back(arguments.empty() ? function->value : results_.at(call));
        } else if (function->definition) {
            calls_.push_back(std::move(call));
            open_body(Form::call, function->definition->root()[2], function->definition->root()[4], arguments);
        } else {
            values_.push_back(script_.unknown(std::move(application), function->value.sort));
            tell("", arguments);
        }
    }

    Script& script_;
    std::vector<Frame> frames_;
    std::vector<Value> values_;
    std::unordered_map<std::string, std::vector<Local>> locals_;
    std::vector<std::string> bound_;
    std::vector<Call> calls_;
    std::map<Call, Value> results_;
};

Value Script::evaluate(Place term) {
    return Evaluation{*this}.run(term);
}

Value Script::fitted(Value value, std::uint32_t sort) {
    if (value.sort == boolean && (sort == integer || sort == real) && counts_formulas_) {
        value = number(formula_.choose(value.literal, constant(1), {}), true);
    }
    if (value.sort == real && sort == integer) {
        value = number(formula_.floor(*value.polynomial), true);
    }
    require(value.sort == sort || (value.sort == integer && sort == real), "a term has the wrong sort");
    value.sort = sort;
    return value;
}

} // namespace nullsat::checker
