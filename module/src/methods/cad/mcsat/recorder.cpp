#include "module/src/methods/cad/mcsat/recorder.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/renaming.hpp"

#include <set>

namespace nullsat::mcsat {

Polynomial Recorder::exported(cell::PolyId p) const {
    return renamed(pool_[p], log_.book().ring(), [&](VariableIndex x) { return pool_.outside(x); });
}

proof::Name Recorder::name(cell::PolyId p) {
    proof::Name& known = polynomials_[p];
    return known = known != 0 ? known : log_.book().name(primitive(exported(p)));
}

proof::Name Recorder::factors(cell::PolyId p) {
    proof::Name& known = factors_[p];
    if (Budget unlimited; known == 0) {
        proof::Product product;
        for (const cell::Factor& factor : pool_.factors(p, unlimited)) {
            product.factors.emplace_back(primitive(exported(factor.id)), factor.multiplicity);
        }
        known = log_.book().factors(product);
    }
    return known;
}

Literal Recorder::literal(const cell::Condition& atom) {
    Literal& known = literals_[atom];
    if (known == 0) {
        known = atom.root == 0 ? log_.book().literal({exported(atom.polynomial), atom.relation})
                               : log_.book().literal(pool_.outside(atom.variable), atom.relation, name(atom.polynomial),
                                                     atom.root);
    }
    return known;
}

Clause Recorder::clause(const Atoms& atoms, std::span<const Lit> literals) {
    Clause names;
    for (const Lit member : literals) {
        const Boolean variable = boolean_of(member);
        names.push_back((is_negative(member) ? -1 : 1) *
                        (atoms.is_atom(variable) ? literal(atoms[variable]) : booleans_.at(variable)));
    }
    return names;
}

void Recorder::Cover::write(const std::optional<cell::Root>& root) {
    root ? text_.open().name(recorder_.name(root->polynomial)).number(root->index).close() : text_.word("-");
}

void Recorder::Cover::write(const cell::Cut& cut) {
    if (cut.is_finite()) {
        text_.open().word(cut.side == cell::Cut::Side::before ? "before" : "after");
        write(cut.root);
        text_.close();
    } else {
        text_.word(cut.side == cell::Cut::Side::start ? "start" : "end");
    }
}

void Recorder::Cover::write(VariableIndex x, const Real& value) {
    if (value.is_rational()) {
        text_.number(value.rational());
        return;
    }
    proof::Book& book = recorder_.log_.book();
    std::vector<Term> terms;
    for (Rational& coefficient : value.minimal_polynomial()) {
        terms.push_back({std::move(coefficient), Monomial{x, static_cast<Exponent>(terms.size())}});
    }
    text_.open().name(book.name(Polynomial{&book.ring(), std::move(terms)})).number(value.root_index()).close();
}

void Recorder::Cover::place(const cell::Sample& sample, const cell::Line& line, std::span<const cell::Piece> pieces,
                            std::span<const cell::Layer> layers) {
    const cell::Pool& pool = recorder_.pool_;
    std::map<std::uint32_t, cell::Layer> ascending;
    for (const cell::Layer& layer : layers) {
        ascending[sample.position(layer.variable)] = {layer.variable,   layer.lower, layer.upper,
                                                      layer.is_section, {},          {}};
    }
    for (const cell::Piece& piece : pieces) {
        for (const cell::Condition& condition : line[piece.obstacle]) {
            for (const Power& power : pool.degrees(condition.polynomial)) {
                ascending[sample.position(power.variable)].variable = power.variable;
            }
        }
    }
    ascending.erase(sample.position(line.variable()));
    for (const auto& [position, layer] : ascending) {
        const VariableIndex x = pool.outside(layer.variable);
        text_.open().word("at").name(recorder_.log_.book().name(x));
        layer.is_section && !sample[layer.variable].is_rational() ? write(layer.lower)
                                                                  : write(x, sample[layer.variable]);
        write(layer.lower);
        write(layer.upper);
        text_.close();
    }
    text_.open().word("along").name(recorder_.log_.book().name(pool.outside(line.variable()))).close();
}

void Recorder::Cover::add(const cell::Piece& piece, std::span<const Lit> clause) {
    text_.open().word(piece.by_evaluation ? "point" : "piece");
    write(piece.interval.from);
    write(piece.interval.to);
    Clause names = recorder_.clause(atoms_, clause);
    (names.size() == 1 ? text_.name(names.front()) : text_.entry(recorder_.log_.cite(std::move(names)))).close();
}

void Recorder::Cover::conclude(std::span<const Lit> conflict) {
    const std::vector<cell::PolyId> splits = recorder_.pool_.take_splits();
    for (const cell::PolyId p : std::set(splits.begin(), splits.end())) {
        text_.name(recorder_.factors(p));
    }
    recorder_.log_.derive("cover", recorder_.clause(atoms_, conflict), std::move(text_));
}

} // namespace nullsat::mcsat
