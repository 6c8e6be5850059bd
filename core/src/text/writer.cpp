#include "core/src/text/writer.hpp"

#include <nullsat/core/detail/spelling.hpp>

#include <ostream>

namespace nullsat::notation {

std::string Writer::spell(const std::vector<Polynomial>& row) {
    const auto recall = [this](const Monomial& monomial) -> const std::string& {
        std::string& spelling = spellings_[monomial];
        if (spelling.empty()) {
            spelling = detail::spell_monomial(*ring_, monomial);
        }
        return spelling;
    };
    std::string text;
    for (const Polynomial& p : row) {
        text.append(text.empty() ? "" : ", ").append(detail::spell_polynomial(p, recall));
    }
    if (length_) {
        text.insert(0, 1, '[').push_back(']');
    }
    return text;
}

void Writer::write(std::ostream& out, const Rational& characteristic, const std::vector<std::string>& spelled_rows) {
    for (VariableIndex variable = 0; variable < ring_->size(); ++variable) {
        out << (variable == 0 ? "" : ",") << ring_->name(variable);
    }
    out << '\n' << characteristic << '\n';
    for (const std::string& row : spelled_rows) {
        out << row << (&row == &spelled_rows.back() ? "\n" : ",\n");
    }
    if (spelled_rows.empty() && length_ != 0) {
        out << spell(std::vector<Polynomial>(length_.value_or(1))) << '\n';
    }
}

} // namespace nullsat::notation
