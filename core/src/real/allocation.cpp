#include "core/src/real/allocation.hpp"

#include "core/src/real/flint.hpp"

#include <cstdlib>

namespace nullsat::real {

void allocate_through(void* (*allocate)(std::size_t), void* (*allocate_zeros)(std::size_t, std::size_t),
                      void* (*reallocate)(void*, std::size_t)) {
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, [](void* block) { std::free(block); });
}

} // namespace nullsat::real
