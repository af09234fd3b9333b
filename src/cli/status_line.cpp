#include "cli/status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <iostream>
#include <tuple>

namespace tollens::cli {
namespace {

/// So that the ^C which the terminal echoes does not wrap.
constexpr std::size_t kMargin = 3;

/// There is one terminal, and a signal handler can be given no context.
std::atomic<bool> isShown = false;

void writeToTerminal(std::string_view text) { std::ignore = write(STDERR_FILENO, text.data(), text.size()); }

bool isInBackground() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

}  // namespace

StatusLine::StatusLine() : isVisible_(isCapableTerminal(STDERR_FILENO)) {
  if (!isVisible_) return;
  outTie_ = std::cout.tie(&eraser_);
  errorTie_ = std::cerr.tie(&eraser_);
}

StatusLine::~StatusLine() {
  if (!isVisible_) return;
  erase();
  std::cout.tie(outTie_);
  std::cerr.tie(errorTie_);
}

void StatusLine::show(const std::string& text) const {
  if (!isVisible_) return;
  if (isInBackground()) {
    isShown = false;  // The line is the shell's now.
    return;
  }
  isShown = true;
  writeToTerminal(std::string(kEraseLine) +
                  text.substr(0, std::max(widthOfTerminal(STDERR_FILENO), kMargin) - kMargin));
}

void StatusLine::erase() {
  if (isShown) writeToTerminal(kEraseLine);
  isShown = false;
}

int StatusLine::sync() {
  erase();
  sawOutput_ = true;
  return 0;
}

bool isCapableTerminal(int descriptor) {
  const char* const type = std::getenv("TERM");
  return isatty(descriptor) != 0 && (type == nullptr || std::string_view(type) != "dumb");
}

std::size_t widthOfTerminal(int descriptor) {
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string abbreviated(std::uint64_t count) {
  if (count < 10'000) return std::to_string(count);
  const char* unit = "kMGTPE";
  std::uint64_t tenths = count / 100;
  for (; tenths >= 10'000; tenths /= 1000) ++unit;
  return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + *unit;
}

}  // namespace tollens::cli
