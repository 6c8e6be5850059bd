#pragma once

#include "module/src/certificate/step.hpp"

#include <array>
#include <optional>
#include <span>
#include <string_view>

// The text of a certificate, as docs/certificates.md defines it.
namespace nullsat::certificate {

inline constexpr std::string_view format_name = "nullsat-certificate";
inline constexpr std::string_view format_version = "1";
/// By `Rule`.
inline constexpr std::array<std::string_view, 5> rule_names{"given", "sum", "sturm", "odd", "inverse"};
/// By `Relation`, from 1.
inline constexpr std::array<std::string_view, 6> relation_names{"<", "=", "<=", ">", "!=", ">="};

std::string write(std::span<const Step> steps);

/// Reads a certificate one step at a time, over a ring of the certificate's own variables. It is safe on any bytes.
class Reader {
public:
    /// Reads the header and the variables, which it looks up in the ring of the problem. Throws `InputError`.
    Reader(std::string_view bytes, const Ring& problem);

    /// The next step, or nothing after the line `end`. Throws `InputError`.
    std::optional<Step> next();
    /// The problem's variable that a variable of the certificate stands for; nothing for one that is `new`.
    [[nodiscard]] std::optional<VariableIndex> counterpart(VariableIndex variable) const {
        return counterparts_[variable];
    }
    /// Throws `InputError`, naming the line and the step that was read last.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    bool next_line();
    void skip_spaces();
    bool accept(std::string_view text);
    void expect(std::string_view text);
    std::string_view read_word();
    std::uint32_t read_number();
    std::string read_name();
    Polynomial read_polynomial(std::string_view until);
    void read_header();
    void read_variable(const Ring& problem);
    Factor read_factor();
    std::vector<Product> read_products();

    std::string text_;
    std::string_view rest_; // The lines after this one.
    std::string_view line_; // What is left of this one.
    std::size_t line_number_ = 0;
    std::size_t step_number_ = 0;
    bool is_line_unread_ = false;
    Ring ring_;
    std::vector<std::optional<VariableIndex>> counterparts_;
};

} // namespace nullsat::certificate
