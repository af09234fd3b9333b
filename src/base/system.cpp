#include "base/system.hpp"
#include "base/format.hpp"

#include <dlfcn.h>
#include <malloc.h>
#include <unistd.h>

#include <ctime>
#include <fstream>

namespace tollens::internal {

std::uint64_t monotonicMicroseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<std::uint64_t>(now.tv_sec) * 1'000'000 + now.tv_nsec / 1000;
}

std::uint64_t residentBytes() {
  std::uint64_t totalPages = 0;
  std::uint64_t residentPages = 0;
  std::ifstream("/proc/self/statm") >> totalPages >> residentPages;
  return residentPages * sysconf(_SC_PAGESIZE);
}

void* loadFromModule(const char* file, const char* symbol) {
  void* const module = dlopen(format("$ORIGIN/{}", file).c_str(), RTLD_LAZY);
  void* const address = module != nullptr ? dlsym(module, symbol) : nullptr;
  if (address == nullptr) reject("{} must lie beside the program: {}", file, dlerror());
  return address;
}

void releaseFreedMemory() { malloc_trim(0); }

}  // namespace tollens::internal
