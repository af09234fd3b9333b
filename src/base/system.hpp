// What the solver asks of the operating system.
#pragma once

#include <cstdint>

namespace tollens::internal {

/// Microseconds on a clock that never goes back.
std::uint64_t monotonicMicroseconds();

/// Those that this process may run on.
std::uint32_t availableCores();

/// The resident size of the whole process.
std::uint64_t residentBytes();

/// The address of a symbol in a module that lies beside the program. Throws an ApiException if either is
/// missing.
void* loadFromModule(const char* file, const char* symbol);

/// Hands freed heap pages back, so that `residentBytes` falls after a solver drops its state.
void releaseFreedMemory();

}  // namespace tollens::internal
