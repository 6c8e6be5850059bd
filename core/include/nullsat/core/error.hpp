#pragma once

#include <stdexcept>

namespace nullsat {

/// Base of every exception that nullsat throws. The object that threw stays usable.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The caller broke a documented contract. Nothing was changed.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Text could not be read. The message names the place and the cause.
class InputError : public Error {
public:
    using Error::Error;
};

/// A degree or size went past what nullsat represents.
class LimitError : public Error {
public:
    using Error::Error;
};

} // namespace nullsat
