#include "core/src/text/text.hpp"
#include "module/src/certificate/format.hpp"
#include "module/src/contract/renaming.hpp"

#include <map>
#include <set>

namespace nullsat::certificate {
namespace {

bool survives_decoding(const std::string& text) {
    try {
        return decode_text(text) == text;
    } catch (const InputError&) {
        return false;
    }
}

std::string quoted_name(const std::string& name) {
    constexpr std::string_view digits = "0123456789abcdef";
    const bool keeps_high_bytes = survives_decoding("name " + name);
    std::string text = "\"";
    for (const char character : name) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte < 0x20 || byte == 0x7f || byte == '"' || byte == '\\' || (byte > 0x7f && !keeps_high_bytes)) {
            text += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
        } else {
            text += character;
        }
    }
    return text + '"';
}

/// Prints polynomials over x1, x2, ..., so that no name of the user's is ever read as algebra.
class Writer {
public:
    explicit Writer(std::span<const Step> steps) {
        for (const Step& step : steps) {
            note(step.polynomial);
            for (const Product& product : step.products) {
                for (const Factor& factor : product) {
                    note(factor.polynomial);
                }
            }
            if (step.rule == Rule::inverse) {
                introduced_.insert(step.products[0][1].polynomial.variables().front());
            }
        }
    }

    std::string declarations() {
        std::string text;
        for (auto& [variable, local] : locals_) {
            local = ring_.variable("x" + std::to_string(ring_.size() + 1)).index();
            text += "variable " + ring_.name(local) + " " + meaning(variable) + "\n";
        }
        return text;
    }

    [[nodiscard]] std::string line(std::size_t number, const Step& step) const {
        std::string text = "step " + std::to_string(number) + ": " + print(step.polynomial) + " ";
        text += relation_names.at(static_cast<std::size_t>(step.relation) - 1);
        text += " 0 by ";
        text += rule_names.at(static_cast<std::size_t>(step.rule));
        std::string_view separator = " ";
        for (const Product& product : step.products) {
            for (const Factor& factor : product) {
                text += std::exchange(separator, "*");
                text += print(factor);
            }
            separator = " + ";
        }
        return text + "\n";
    }

private:
    void note(const Polynomial& p) {
        for (const VariableIndex variable : p.variables()) {
            problem_ = p.ring();
            locals_.try_emplace(variable);
        }
    }

    [[nodiscard]] std::string meaning(VariableIndex variable) const {
        if (introduced_.contains(variable)) {
            return "new";
        }
        const std::string name = problem_->name(variable);
        return problem_->find(name) == problem_->at(variable) ? quoted_name(name)
                                                              : "unnamed " + std::to_string(variable);
    }

    [[nodiscard]] std::string print(const Polynomial& p) const {
        return renamed(p, ring_, [&](VariableIndex variable) { return locals_.at(variable); }).to_string();
    }

    [[nodiscard]] std::string print(const Factor& factor) const {
        const std::string base = factor.source == Source::claim  ? "@"
                                 : factor.source == Source::step ? "#" + std::to_string(factor.step + 1)
                                                                 : "(" + print(factor.polynomial) + ")";
        return factor.exponent == 1 ? base : base + "^" + std::to_string(factor.exponent);
    }

    const Ring* problem_ = nullptr;
    Ring ring_;
    std::map<VariableIndex, VariableIndex> locals_;
    std::set<VariableIndex> introduced_;
};

} // namespace

std::string write(std::span<const Step> steps) {
    Writer writer{steps};
    std::string text = std::string{format_name} + " " + std::string{format_version} + "\n" + writer.declarations();
    for (std::size_t step = 0; step < steps.size(); ++step) {
        text += writer.line(step + 1, steps[step]);
    }
    return text + "end\n";
}

} // namespace nullsat::certificate
