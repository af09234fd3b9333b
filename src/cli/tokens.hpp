// SMT-LIB text cut into tokens, without regard to their meaning. The text may be unfinished.
#pragma once

#include <cstdint>
#include <string_view>

namespace tollens::cli {

struct Token {
  enum class Type : std::uint8_t { Open, Close, Atom, Comment, Unclosed, End };

  Type type;  ///< A string or a quoted symbol is an Atom, or Unclosed if the text ends inside it.
  std::string_view text;
};

/// Takes the first token from `rest`.
Token takeToken(std::string_view& rest);

/// Whether a parenthesis, a string or a quoted symbol is still open at the end.
bool isUnfinished(std::string_view text);

/// Whether it lies inside a UTF-8 character.
constexpr bool isContinuationByte(char c) { return (c & 0xc0) == 0x80; }

/// A symbol and the same between bars are one name.
inline std::string_view withoutBars(std::string_view symbol) {
  return symbol.size() > 1 && symbol.front() == '|' ? symbol.substr(1, symbol.size() - 2) : symbol;
}

}  // namespace tollens::cli
