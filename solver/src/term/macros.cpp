#include "solver/src/term/macros.hpp"

#include "solver/src/term/limits.hpp"

namespace nullsat::term {

Ref Macros::define(Ref first_parameter, std::size_t arity, Ref body) {
    std::vector<Sort> domain;
    for (std::size_t i = 0; i < arity; ++i) {
        domain.push_back(store_.sort(Ref::to(first_parameter.index() + i)));
    }
    const Ref function = store_.function(std::move(domain), store_.sort(body));
    images_.resize(store_.size());
    definitions_[function.index()] = {first_parameter.index(), body};
    return function;
}

Ref Macros::expand(Ref term, std::size_t& copied) {
    if (!is_call(term)) {
        return term;
    }
    calls_.clear();
    visits_.clear();
    if (!expansion(term)) {
        enter(term);
    }
    while (!calls_.empty()) {
        const Call call = calls_.back();
        if (visits_.size() == call.first_visit) {
            expansions_.resize(std::max<std::size_t>(expansions_.size(), call.application.index() + 1));
            expansions_[call.application.index()] = image(call.definition.body);
            calls_.pop_back();
            continue;
        }
        if (const std::optional<Ref> child = next_missing(visits_.back())) {
            visits_.push_back({child->positive(), 0});
            continue;
        }
        const Ref pattern = visits_.back().term;
        const Ref made = copy(pattern);
        if (is_call(pattern) && !expansion(made)) {
            enter(made);
            continue;
        }
        images_[pattern.index()] = {call.serial, is_call(pattern) ? expansion(made).value() : made};
        visits_.pop_back();
        copied += 1 + store_.children(pattern).size() / 2;
        if (copied > max_expansion) {
            throw_limit("the expansion of defined functions", max_expansion, "terms");
        }
    }
    return expansion(term).value();
}

// A call and its expansion are made in one command, so they go together.
void Macros::truncate(std::size_t size) {
    definitions_.erase(definitions_.lower_bound(static_cast<std::uint32_t>(size)), definitions_.end());
    expansions_.resize(std::min(expansions_.size(), size));
    images_.resize(std::min(images_.size(), size));
}

bool Macros::is_call(Ref term) const {
    return store_.kind(term) == Kind::application && definitions_.contains(store_.children(term)[0].index());
}

std::optional<Ref> Macros::expansion(Ref call) const {
    return call.index() < expansions_.size() ? expansions_[call.index()] : std::nullopt;
}

std::optional<Ref> Macros::image(Ref term) const {
    const Call& call = calls_.back();
    if (term.index() < call.definition.first_parameter || !(store_.has_parameter(term) || store_.has_witness(term))) {
        return term;
    }
    const Image& known = images_[term.index()];
    return known.serial == call.serial ? std::optional{known.term.negated_if(term.negated())} : std::nullopt;
}

void Macros::enter(Ref call) {
    const std::span<const Ref> children = store_.children(call);
    const Definition definition = definitions_.at(children[0].index());
    calls_.push_back({call, definition, ++serial_, visits_.size()});
    for (std::size_t i = 1; i < children.size(); ++i) {
        images_[definition.first_parameter + i - 1] = {serial_, children[i]};
    }
    if (!image(definition.body)) {
        visits_.push_back({definition.body.positive(), 0});
    }
}

// Skips the branch that a known condition rules out, which may hold the rest of a long chain of calls.
std::optional<Ref> Macros::next_missing(Visit& visit) const {
    const std::span<const Ref> children = store_.children(visit.term);
    for (; visit.next_child < children.size(); ++visit.next_child) {
        const bool is_ruled_out = store_.kind(visit.term) == Kind::choice && visit.next_child > 0 &&
                                  image(children[0]) == false_term.negated_if(visit.next_child == 2);
        if (!is_ruled_out && !image(children[visit.next_child])) {
            return children[visit.next_child];
        }
    }
    return std::nullopt;
}

Ref Macros::copy(Ref term) {
    if (store_.kind(term) == Kind::constant) {
        return store_.witness(store_.sort(term));
    }
    children_.clear();
    for (const Ref child : store_.children(term)) {
        children_.push_back(image(child).value_or(child));
    }
    return store_.build(store_.kind(term), children_);
}

} // namespace nullsat::term
