#pragma once

#include <nullsat/core/real.hpp>

#include <unordered_map>

namespace nullsat::real {

/// Makes copies of numbers that share no cache with them, and so can go to another thread. What the numbers share with
/// each other, their copies share too. The numbers must outlive it.
class Detacher {
public:
    Real operator()(const Real& value);

private:
    std::unordered_map<const Irrational*, Real> copies_;
};

} // namespace nullsat::real
