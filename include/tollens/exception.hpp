// The exceptions of the library. After any of them, the object that threw is as it was before the call.
#pragma once

#include <stdexcept>
#include <string>

#define TOLLENS_EXPORT __attribute__((visibility("default")))

namespace tollens {

/// Misuse or bad input: an ill-sorted term, a call in the wrong state, a value out of range.
class TOLLENS_EXPORT ApiException : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  std::string getMessage() const { return what(); }
};

/// A feature or an option that Tollens does not have.
class TOLLENS_EXPORT ApiUnsupportedException : public ApiException {
 public:
  using ApiException::ApiException;
};

using CVC5ApiException = ApiException;
using CVC5ApiUnsupportedException = ApiUnsupportedException;

}  // namespace tollens
