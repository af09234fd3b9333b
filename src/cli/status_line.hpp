// One line on standard error that is rewritten in place.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <utility>

namespace tollens::cli {

constexpr std::string_view kEraseLine = "\r\033[K";

/// It shows only on a terminal. While it lives, any output to `std::cout` or `std::cerr` erases it first.
class StatusLine : private std::streambuf {
 public:
  StatusLine();
  ~StatusLine() override;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;

  bool isVisible() const { return isVisible_; }
  /// The text is ASCII, and is cut to the terminal's width.
  void show(const std::string& text) const;
  /// Whether there was other output since the last call.
  bool takeOutputFlag() { return std::exchange(sawOutput_, false); }

  /// Safe in a signal handler.
  static void erase();

 private:
  int sync() override;

  bool isVisible_;
  bool sawOutput_ = false;
  std::ostream eraser_{this};  ///< A stream flushes the one that it is tied to before each output.
  std::ostream* outTie_ = nullptr;
  std::ostream* errorTie_ = nullptr;
};

/// Whether it is a terminal that knows more than to print.
bool isCapableTerminal(int descriptor);
/// Its columns, or 80 if it does not tell.
std::size_t widthOfTerminal(int descriptor);
/// In at most four digits, as in 950, 12.3k or 4.0M.
std::string abbreviated(std::uint64_t count);

}  // namespace tollens::cli
