#pragma once

#include <cstddef>

namespace nullsat::real {

/// Gives FLINT, for the whole process, functions in place of `malloc`, `calloc` and `realloc`. Only a program may ask.
void allocate_through(void* (*allocate)(std::size_t), void* (*allocate_zeros)(std::size_t, std::size_t),
                      void* (*reallocate)(void*, std::size_t));

} // namespace nullsat::real
