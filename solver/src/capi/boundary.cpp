#include "solver/src/capi/boundary.hpp"

#include <new>

namespace nullsat::capi {

nullsat_status report_exception(Message& message) noexcept {
    const auto report = [&](nullsat_status status, std::string_view text) {
        std::size_t length = text.copy(message.data(), message.size() - 1);
        while (length < text.size() && length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
            --length; // half a character would not be UTF-8
        }
        message[length] = '\0';
        return status;
    };
    try {
        throw;
    } catch (const UsageError& error) {
        return report(NULLSAT_ERROR_USAGE, error.what());
    } catch (const InputError& error) {
        return report(NULLSAT_ERROR_INPUT, error.what());
    } catch (const LimitError& error) {
        return report(NULLSAT_ERROR_LIMIT, error.what());
    } catch (const BudgetExhausted& error) {
        return report(NULLSAT_ERROR_LIMIT, error.what());
    } catch (const std::bad_alloc&) {
        return report(NULLSAT_ERROR_MEMORY, "out of memory");
    } catch (const std::exception& error) {
        return report(NULLSAT_ERROR_INTERNAL, error.what());
    } catch (...) {
        return report(NULLSAT_ERROR_INTERNAL, "an unknown exception");
    }
}

nullsat_value ValueText::describe(const Real& value) {
    const auto [lower, upper] = value.isolating_interval();
    numbers_ = {lower.to_string(), upper.to_string()};
    for (const Rational& coefficient : value.minimal_polynomial()) {
        numbers_.push_back(coefficient.to_string());
    }
    pointers_.clear();
    for (const std::string& number : numbers_) {
        pointers_.push_back(number.c_str());
    }
    return {value.to_double(), pointers_.size() - 3, &pointers_[2], pointers_[0], pointers_[1]};
}

} // namespace nullsat::capi
