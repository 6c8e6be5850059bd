#pragma once

#include <nullsat/core/error.hpp>

namespace nullsat::proof {

/// Why there is no proof, for people to read.
class Failure : public Error {
public:
    using Error::Error;
};

} // namespace nullsat::proof
