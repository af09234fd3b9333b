#include "base/system.hpp"
#include "base/format.hpp"

#include <dlfcn.h>
#include <malloc.h>
#include <sched.h>
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>

namespace tollens::internal {

std::uint64_t monotonicMicroseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<std::uint64_t>(now.tv_sec) * 1'000'000 + now.tv_nsec / 1000;
}

std::uint32_t availableCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::uint64_t residentBytes() {
  std::uint64_t totalPages = 0;
  std::uint64_t residentPages = 0;
  std::ifstream("/proc/self/statm") >> totalPages >> residentPages;
  return residentPages * sysconf(_SC_PAGESIZE);
}

void* loadFromModule(const char* file, const char* symbol) {
  // Not by $ORIGIN, which under a sanitizer is the folder of its runtime.
  std::error_code unreadable;
  const auto program = std::filesystem::read_symlink("/proc/self/exe", unreadable);
  void* const module = dlopen((program.parent_path() / file).c_str(), RTLD_LAZY);
  void* const address = module != nullptr ? dlsym(module, symbol) : nullptr;
  if (address == nullptr) reject("{} must lie beside the program: {}", file, dlerror());
  return address;
}

void releaseFreedMemory() { malloc_trim(0); }

}  // namespace tollens::internal
