// The prompt, on libedit.
#pragma once

#include <filesystem>
#include <istream>

#include "tollens/parser.hpp"

struct editline;
struct history;

namespace tollens::cli {

/// Standard input as a stream of what was typed. It passes text on only once its parentheses are closed, so
/// the parser never sees what Ctrl-C drops.
class Prompt : private std::streambuf {
 public:
  explicit Prompt(const Solver& solver);
  Prompt(const Prompt&) = delete;
  Prompt& operator=(const Prompt&) = delete;

  std::istream& stream() { return stream_; }
  /// It must last for as long as the stream is read.
  void completeFrom(const parser::Vocabulary& vocabulary) { vocabulary_ = &vocabulary; }

 private:
  static Prompt& of(editline* editor);
  void bindKeys();
  int_type underflow() override;
  /// Adds it to `typed_`. False at the end of the input.
  bool readLine();
  void remember();
  unsigned char completeWord();

  const Solver& solver_;
  const parser::Vocabulary* vocabulary_ = nullptr;
  std::filesystem::path historyFile_;  ///< Empty if there is no place for one.
  std::unique_ptr<struct history, void (*)(struct history*)> history_;
  std::unique_ptr<editline, void (*)(editline*)> editor_;
  std::string typed_;
  bool isCancelled_ = false;
  std::istream stream_{this};
};

}  // namespace tollens::cli
