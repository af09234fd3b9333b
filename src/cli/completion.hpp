// The words that may continue what was typed at the prompt.
#pragma once

#include "tollens/parser.hpp"

namespace tollens::cli {

struct Completion {
  std::string stem;                ///< The unfinished word at the end of the text.
  std::vector<std::string> words;  ///< Sorted. Each begins with the stem, but for a bar or a parenthesis.
};

/// `text` runs from the start of a command to the cursor.
Completion complete(std::string_view text, const parser::Vocabulary& vocabulary, const Solver& solver);

/// Of words that are sorted, in whole characters.
std::string commonPrefix(const std::vector<std::string>& words);
/// In lines of columns. Of very many, only the first.
std::string tabulate(const std::vector<std::string>& words, std::size_t width);

}  // namespace tollens::cli
