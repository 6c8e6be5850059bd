#include "core/src/text/writer.hpp"

namespace nullsat::notation {

Format::Format(const Ring& ring, std::size_t count) {
    for (VariableIndex variable = 0; variable < std::min(count, ring.size()); ++variable) {
        names.push_back(ring.name(variable));
    }
}

std::string Format::header(const Rational& characteristic) const {
    std::string text;
    for (const std::string& name : names) {
        text.append(text.empty() ? "" : ",").append(name);
    }
    return text + '\n' + characteristic.to_string() + '\n';
}

void Writer::add(std::size_t component, const Rational& coefficient, const Monomial& monomial) {
    add_spelled(component, coefficient.to_string(), monomial);
}

void Writer::add(std::size_t component, const Polynomial& above, const Polynomial& below, const Monomial& monomial) {
    std::string text = above.size() > 1 ? "(" + above.to_string() + ")" : above.to_string();
    if (const std::string divisor = below.to_string(); divisor != "1") {
        text += divisor.find_first_of("+-*") == std::string::npos ? "/" + divisor : "/(" + divisor + ")";
    }
    add_spelled(component, text, monomial);
}

void Writer::add_spelled(std::size_t component, std::string_view coefficient, const Monomial& monomial) {
    std::string& text = components_[component];
    if (coefficient.front() == '-') {
        text += '-';
        coefficient.remove_prefix(1);
    } else if (!text.empty()) {
        text += '+';
    }
    const std::size_t start = text.size();
    if (coefficient != "1" || format_->explicit_factors) {
        text += coefficient;
    }
    for (const Power power : monomial) {
        if (power.variable >= format_->names.size()) {
            break;
        }
        if (text.size() > start) {
            text += '*';
        }
        text += format_->names[power.variable];
        if (power.exponent > 1 || format_->explicit_exponents) {
            (text += '^') += std::to_string(power.exponent);
        }
    }
    if (text.size() == start) {
        text += '1';
    }
}

void Writer::end_row(std::string& text) {
    text += format_->length ? "[" : "";
    for (std::string& component : components_) {
        text.append(&component == &components_.front() ? "" : ", ")
            .append(component.empty() ? "0" : std::string_view{component});
        component.clear();
    }
    text += format_->length ? "]" : "";
}

} // namespace nullsat::notation
