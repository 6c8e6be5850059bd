#pragma once

#ifdef __FAST_MATH__
#error "nullsat relies on IEEE arithmetic: compile it without -ffast-math"
#endif

#ifdef __x86_64__
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace nullsat {

/// While it lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing, whatever the host has set.
/// Every entry of the library that computes with doubles holds one.
class DefaultFloatingPoint {
public:
    DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
    DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

#ifdef __x86_64__
    // Saving the whole environment would cost as much as a small check.
    DefaultFloatingPoint() {
        asm volatile("fnstcw %0" : "=m"(x87_));
        if (x87_ != default_x87) {
            asm volatile("fldcw %0" : : "m"(default_x87) : "memory");
        }
        if ((sse_ & ~sse_flags) != default_sse) {
            _mm_setcsr(default_sse);
        }
    }
    ~DefaultFloatingPoint() {
        if (x87_ != default_x87) {
            // A flag that was raised meanwhile would trap once it is unmasked.
            asm volatile("fnclex; fldcw %0" : : "m"(x87_) : "memory");
        }
        if (_mm_getcsr() != sse_) {
            _mm_setcsr(sse_);
        }
    }

private:
    static constexpr unsigned default_sse = 0x1f80;
    static constexpr unsigned sse_flags = 0x3f;
    static constexpr unsigned short default_x87 = 0x37f;

    unsigned sse_ = _mm_getcsr();
    unsigned short x87_ = default_x87;
#else
    DefaultFloatingPoint() {
        std::fegetenv(&saved_);
        std::fesetenv(FE_DFL_ENV);
    }
    ~DefaultFloatingPoint() {
        std::fesetenv(&saved_);
    }

private:
    std::fenv_t saved_{};
#endif
};

} // namespace nullsat
