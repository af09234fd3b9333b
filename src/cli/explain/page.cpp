// An account as one page. It has no script and loads nothing, which its content policy also enforces.
#include <fmt/format.h>

#include <algorithm>

#include "cli/explain/markup.hpp"
#include "cli/explain/style.hpp"
#include "cli/status_line.hpp"

namespace tollens::cli {
namespace {

constexpr std::size_t kMostRows = 500;
constexpr std::size_t kLongestText = 240;

std::string code(std::string_view text) { return "<code>" + escaped(gistOf(text, kLongestText)) + "</code>"; }

std::string measureOf(const Row& row) {
  if (row.instances > 0) return abbreviated(row.instances) + " <small>instances</small>";
  if (!row.share) return "";
  return fmt::format(R"(<span class="bar"><i style="width:{0:.1f}%"></i></span>{0:.0f}%)", 100 * *row.share);
}

std::string markupOf(const Row& row, bool isCulprit) {
  std::string body = row.name.empty() || row.name == row.text
                         ? ""
                         : "<b>" + escaped(oneLine(row.name, kLongestText)) + "</b> ";
  if (!row.text.empty()) body += code(row.text);
  if (!row.value.empty()) body += " = " + code(row.value);
  if (!row.trigger.empty()) body += "<dl><dt>trigger</dt><dd>" + code(row.trigger) + "</dd></dl>";
  for (const std::string& match : row.matches)
    body += fmt::format("<dl><dt>{}</dt><dd>{}</dd></dl>", &match == row.matches.data() ? "matches" : "then",
                        code(match));
  const std::string link =
      row.firstLine > 0 ? fmt::format(R"(<a href="#L{0}">line {0}</a>)", row.firstLine) : "";
  return fmt::format(R"(<tr{}><td class="place">{}</td><td class="measure">{}</td><td>{}</td></tr>)"
                     "\n",
                     isCulprit ? R"( class="culprit")" : "", link, measureOf(row), body);
}

std::string card(std::string_view title, const std::string& content) {
  return content.empty() ? ""
                         : fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", escaped(title), content);
}

std::string markupOf(const Section& section, const Account& account) {
  std::string rows;
  for (const Row& row : std::span(section.rows).first(std::min(section.rows.size(), kMostRows)))
    rows += markupOf(
        row, row.firstLine > 0 && std::ranges::count(account.culprits, row.firstLine, &Row::firstLine) > 0);
  const std::string rest =
      section.rows.size() > kMostRows
          ? fmt::format("<p class=\"note\">and {} more</p>\n", section.rows.size() - kMostRows)
          : "";
  return card(section.title, "<table>\n" + rows + "</table>\n" + rest);
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      markup += fmt::format("&#{};", static_cast<int>(c));
    } else {
      markup += c;
    }
  }
  return markup;
}

/// The evidence for the cause comes first, then the pictures, and then the rankings.
std::string asPage(const Account& account) {
  std::string evidence;
  std::string rankings;
  for (const Section& section : account.sections)
    (section.kind < Section::Kind::Assertions ? evidence : rankings) += markupOf(section, account);
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{answer}: {name}</title>
<style>
{style}</style>
</head>
<body>
<header class="{answer}">
<h1>{name}</h1>
<p class="note"><span class="answer">{answer}{reason}</span> <a href="#L{line}">{occasion}</a></p>
<p class="summary">{summary}</p>
</header>
{cards}<footer>Written by <code>tollens explain</code>.</footer>
</body>
</html>
)",
      fmt::arg("answer", account.answer), fmt::arg("name", escaped(account.source.name)),
      fmt::arg("style", kStyleSheet),
      fmt::arg("reason", account.reason.empty() ? "" : " &middot; " + account.reason),
      fmt::arg("line", account.line), fmt::arg("occasion", account.occasion),
      fmt::arg("summary", escaped(account.summary)),
      fmt::arg("cards", evidence + card("Which quantifier feeds which", instantiationGraphOf(account)) +
                            card("The search over time", timelineOf(account.profile)) + rankings +
                            card("Source", listingOf(account))));
}

}  // namespace tollens::cli
