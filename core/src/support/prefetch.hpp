#pragma once

namespace nullsat {

/// Starts to load the cache line of `object`.
template <class Object> void start_loading(const Object& object) {
    __builtin_prefetch(&object);
    // Without a side effect, GCC drops the calls of a function that only prefetches.
    asm volatile("");
}

} // namespace nullsat
