#include "cli/tokens.hpp"

#include <algorithm>

namespace tollens::cli {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

void skipBlanks(std::string_view& rest) {
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
    // A byte-order mark, or a zero-width space.
    if (!rest.starts_with("\xef\xbb\xbf") && !rest.starts_with("\xe2\x80\x8b")) return;
    rest.remove_prefix(3);
  }
}

/// In a string, two quotes stand for one.
std::size_t findClosingQuote(std::string_view text) {
  std::size_t end = text.find(text[0], 1);
  while (text[0] == '"' && end != kNowhere && text.substr(end).starts_with("\"\""))
    end = text.find('"', end + 2);
  return end;
}

}  // namespace

Token takeToken(std::string_view& rest) {
  using enum Token::Type;
  const auto take = [&](Token::Type type, std::size_t size) {
    const Token token{type, rest.substr(0, size)};
    rest.remove_prefix(token.text.size());
    return token;
  };
  skipBlanks(rest);
  if (rest.empty()) return take(End, 0);
  switch (rest[0]) {
    case '(': return take(Open, 1);
    case ')': return take(Close, 1);
    case ';': return take(Comment, rest.find_first_of("\r\n"));
    case '"':
    case '|': {
      const std::size_t end = findClosingQuote(rest);
      return end == kNowhere ? take(Unclosed, end) : take(Atom, end + 1);
    }
    default: return take(Atom, rest.find_first_of(" \t\r\n();\"|"));
  }
}

bool isUnfinished(std::string_view text) {
  std::size_t depth = 0;
  while (true) {
    const Token::Type type = takeToken(text).type;
    if (type == Token::Type::End) return depth > 0;
    if (type == Token::Type::Unclosed) return true;
    if (type == Token::Type::Open) ++depth;
    if (type == Token::Type::Close && depth > 0) --depth;
  }
}

}  // namespace tollens::cli
