// The source on the page, with the lines that the account cites marked.
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cli/explain/markup.hpp"

namespace tollens::cli {
namespace {

/// In bytes. A longer script is shown in excerpts.
constexpr std::size_t kLongestWhole = 60'000;
constexpr std::size_t kLongestLine = 2000;
constexpr std::size_t kContext = 2;
constexpr std::size_t kMostLinesOfCommand = 40;

struct Line {
  enum class Role : std::uint8_t { Hidden, Plain, Cited, Culprit };

  Role role = Role::Hidden;
  std::string note = {};
};

void mark(std::vector<Line>& lines, const Row& row, Line::Role role) {
  if (row.firstLine == 0) return;
  const std::size_t last = std::min(row.lastLine, row.firstLine + kMostLinesOfCommand);
  for (std::size_t i = row.firstLine - std::min(row.firstLine, kContext);
       i <= last + kContext && i < lines.size(); ++i)
    lines[i].role = std::max(lines[i].role, i >= row.firstLine && i <= last ? role : Line::Role::Plain);
  if (row.share) lines[row.firstLine].note = fmt::format("{:.0f}%", 100 * *row.share);
}

/// By their numbers, from one.
std::vector<Line> linesOf(const Account& account) {
  const std::string& text = account.source.text;
  std::vector<Line> lines(std::ranges::count(text, '\n') + 2,
                          {text.size() <= kLongestWhole ? Line::Role::Plain : Line::Role::Hidden});
  mark(lines, {account.line, account.line}, Line::Role::Plain);
  for (const Row& row : account.quantifiers) mark(lines, {row.firstLine, row.firstLine}, Line::Role::Plain);
  for (const Row& row : account.culprits) mark(lines, row, Line::Role::Culprit);
  for (const Section& section : account.sections) {
    for (const Row& row : section.rows)
      mark(lines, row, section.quotesSource() ? Line::Role::Cited : Line::Role::Plain);
  }
  return lines;
}

}  // namespace

std::string listingOf(const Account& account) {
  constexpr const char* kClasses[] = {"", "", R"( class="cited")", R"( class="culprit")"};
  const std::vector<Line> lines = linesOf(account);
  std::istringstream source(account.source.text);
  std::string markup;
  std::size_t number = 1;
  for (std::string text; std::getline(source, text); ++number) {
    const Line& line = lines[number];
    if (line.role != Line::Role::Hidden) {
      if (text.ends_with('\r')) text.pop_back();
      markup += fmt::format(R"(<tr id="L{0}"{1}><th>{0}</th><th>{2}</th><td>{3}</td></tr>)"
                            "\n",
                            number, kClasses[static_cast<int>(line.role)], line.note,
                            escaped(text.size() > kLongestLine ? oneLine(text, kLongestLine) : text));
    } else if (number == 1 || lines[number - 1].role != Line::Role::Hidden) {
      markup += "<tr class=\"gap\"><th>&vellip;</th><th></th><td></td></tr>\n";
    }
  }
  return "<table class=\"source\">\n" + markup + "</table>\n";
}

}  // namespace tollens::cli
