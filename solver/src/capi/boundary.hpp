#pragma once

#include "core/src/support/floating_point.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/real.hpp>
#include <nullsat/nullsat.h>

#include <array>

// What every function of the C interface does at the border.
namespace nullsat::capi {

/// Of fixed size, so that reporting a lack of memory needs none.
using Message = std::array<char, 512>;

/// Stores the message of the exception in flight, and returns its status.
nullsat_status report_exception(Message& message) noexcept;

/// Runs `call`, and turns its exception into a status and the handle's message.
template <class Handle, class Call> nullsat_status guarded(Handle* handle, Call call) noexcept {
    if (handle == nullptr) {
        return NULLSAT_ERROR_USAGE;
    }
    try {
        const DefaultFloatingPoint guard;
        call();
        return NULLSAT_OK;
    } catch (...) {
        return report_exception(handle->message());
    }
}

template <class Handle> Handle* make_or_null() noexcept {
    try {
        return new Handle;
    } catch (...) {
        return nullptr;
    }
}

template <class Pointee> Pointee* required(Pointee* pointer, const char* name) {
    if (pointer == nullptr) {
        throw UsageError{std::string{"the argument '"} + name + "' is null"};
    }
    return pointer;
}

/// Owns the strings of the last value handed out.
class ValueText {
public:
    nullsat_value describe(const Real& value);

private:
    std::vector<std::string> numbers_;
    std::vector<const char*> pointers_;
};

} // namespace nullsat::capi
