// An account for the terminal.
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cli/explain/account.hpp"
#include "cli/status_line.hpp"

namespace tollens::cli {
namespace {

constexpr std::size_t kWidth = 100;
constexpr std::size_t kMostRows = 200;
constexpr std::size_t kMostQuoted = 12;  ///< More commands get a line each.
constexpr std::size_t kMostLinesOfCommand = 12;

std::string numbered(std::size_t line, std::string_view text) {
  return fmt::format("  {:>5} | {}\n", line > 0 ? std::to_string(line) : "", text);
}

std::string quotationOf(const Row& row) {
  std::string text;
  std::istringstream lines(row.text);
  std::size_t count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    if (count == kMostLinesOfCommand) return text + numbered(0, "...");
    const std::size_t indentation = std::min(line.find_first_not_of(" \t"), kWidth / 4);
    text += numbered(std::min(row.firstLine + count, row.lastLine),
                     std::string(indentation, ' ') + oneLine(line, kWidth));
  }
  return text;
}

std::string linesOf(const Row& row) {
  std::string text;
  if (row.share) text += fmt::format("{:3.0f}%  ", 100 * *row.share);
  if (row.instances > 0) text += fmt::format("{:>5} instances  ", abbreviated(row.instances));
  if (row.name != row.text)
    text += oneLine(row.name, kWidth) + (row.name.empty() || row.text.empty() ? "" : ": ");
  text += gistOf(row.text, kWidth - std::min(text.size(), kWidth / 2));
  if (!row.value.empty()) text += " = " + oneLine(row.value, 10 * kWidth);
  text = numbered(row.firstLine, text);
  if (!row.trigger.empty()) text += numbered(0, "  trigger  " + oneLine(row.trigger, kWidth));
  for (const std::string& match : row.matches)
    text +=
        numbered(0, (&match == row.matches.data() ? "  matches  " : "     then  ") + oneLine(match, kWidth));
  return text;
}

}  // namespace

std::string asText(const Account& account) {
  std::string text =
      fmt::format("{}{}: {}\n{}\n", account.answer, account.reason.empty() ? "" : " (" + account.reason + ")",
                  account.occasion, account.summary);
  for (const Section& section : account.sections) {
    text += '\n' + section.title + '\n';
    for (const Row& row : std::span(section.rows).first(std::min(section.rows.size(), kMostRows)))
      text += section.quotesSource() && section.rows.size() <= kMostQuoted ? quotationOf(row) : linesOf(row);
    if (section.rows.size() > kMostRows)
      text += numbered(0, fmt::format("and {} more, which --json lists", section.rows.size() - kMostRows));
  }
  return text;
}

}  // namespace tollens::cli
