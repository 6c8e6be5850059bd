#include "core/src/polynomial/operations.hpp"
#include "module/src/proof/book.hpp"

namespace nullsat::proof {

/// Keeps the lines that the last step rests on, and numbers each kind from 1.
class Book::Writer {
public:
    Writer(const Book& book, Name last) : book_{book}, numbers_(static_cast<std::size_t>(last) + 1) {
        number(last) = 1;
        for (Name name = last; name > 0; --name) {
            if (number(name) != 0) {
                mark_parts(book.line(name));
            }
        }
    }

    std::string write(std::size_t check, Budget& budget) && {
        out_ = "(nullsat-proof 2\n(check " + std::to_string(check) + ")\n";
        for (Name name = 1; std::cmp_less(name, numbers_.size()); ++name) {
            if (const std::size_t before = out_.size(); number(name) != 0) {
                number(name) = ++counts_[static_cast<std::size_t>(book_.line(name).kind)];
                write_line(name);
                budget.charge((out_.size() - before) / 16);
            }
        }
        return std::move(out_ += ")\n");
    }

private:
    std::uint32_t& number(Name name) { return numbers_[static_cast<std::size_t>(std::abs(name))]; }

    void mark_parts(const Line& line) {
        for (const Text::Gap& gap : line.text.gaps()) {
            number(gap.name) = 1;
        }
        for (const Literal literal : line.clause) {
            number(literal) = 1;
        }
        for (const VariableIndex x : line.polynomial.variables()) {
            number(book_.variables_[x]) = 1;
        }
    }

    void write_name(Name name) {
        static constexpr std::array prefixes{"x", "p", "b", ""};
        if (const Kind kind = book_.line(name).kind; kind == Kind::factors) {
            out_.pop_back();
        } else {
            out_.append(name < 0 ? "-" : "").append(prefixes[static_cast<std::size_t>(kind)]) +=
                std::to_string(number(name));
        }
    }

    void write_text(const Text& text) {
        std::size_t written = 0;
        for (const Text::Gap& gap : text.gaps()) {
            out_.append(text.characters(), written, gap.offset - written);
            write_name(gap.name);
            written = gap.offset;
        }
        out_.append(text.characters(), written);
    }

    void write_line(Name name) {
        static constexpr std::array heads{"var ", "poly ", "bool ", " ", "factors "};
        const Line& line = book_.line(name);
        out_.append("(").append(line.kind == Kind::step ? line.word : "") += heads[static_cast<std::size_t>(line.kind)];
        write_name(name);
        Text parts;
        if (line.kind == Kind::step) {
            parts.open();
            std::for_each(line.clause.begin(), line.clause.end(), [&](Literal literal) { parts.name(literal); });
            parts.close();
        }
        for (const Term& term : line.polynomial) {
            parts.open().number(term.coefficient);
            for (const Power& power : term.monomial) {
                parts.name(book_.variables_[power.variable], power.exponent);
            }
            parts.close();
        }
        write_text(parts);
        write_text(line.text);
        out_ += line.kind == Kind::step || line.word.empty() ? ")\n" : ") ; " + line.word + '\n';
    }

    const Book& book_;
    std::vector<std::uint32_t> numbers_; // By name; 0 for a line that is left out.
    std::array<std::uint32_t, 5> counts_{};
    std::string out_;
};

std::string Book::write(Name last, std::size_t check, Budget& budget) const {
    return Writer{*this, last}.write(check, budget);
}

} // namespace nullsat::proof
