#pragma once

#include "capvol/export.hpp"

#include <stdexcept>

namespace capvol {

/// The base of the errors that a caller can act on. A `std::logic_error` from the library is a fault of ours.
class CAPVOL_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The input is malformed or outside the stated limits. The message names the place and the cause.
class CAPVOL_API BadInput : public Error {
public:
    using Error::Error;
};

/// No answer could be proved within the limits on time, work or degree.
class CAPVOL_API Undecided : public Error {
public:
    using Error::Error;
};

/// The caller's interrupt test (see `Deadline`) asked to stop.
class CAPVOL_API Interrupted : public Error {
public:
    using Error::Error;
};

} // namespace capvol
