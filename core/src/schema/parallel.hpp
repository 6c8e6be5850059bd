#pragma once

#include <nullsat/core/budget.hpp>

#include <functional>

namespace nullsat::schema {

/// Runs `work` on up to `threads` threads at once, as worker 0 on the caller's. The workers share out the work among
/// themselves. Each gets a budget of its own, which ends when `budget` does or another worker throws.
void in_parallel(unsigned threads, Budget& budget, const std::function<void(unsigned worker, Budget&)>& work);

} // namespace nullsat::schema
