#include "cli/completion.hpp"

#include <algorithm>

#include "cli/tokens.hpp"

namespace tollens::cli {
namespace {

using Words = std::vector<std::string>;

constexpr std::size_t kMostListed = 100;

std::size_t lengthOf(const std::string& word) {
  return word.size() - std::ranges::count_if(word, isContinuationByte);
}

/// The parser takes each character beyond ASCII for a letter, though the printer does not.
bool needsBars(std::string name) {
  std::ranges::replace_if(name, [](unsigned char c) { return c >= 0x80; }, 'x');
  return quoteSymbol(name) != name;
}

/// Where the cursor is.
struct Place {
  std::size_t depth = 0;
  std::vector<std::string_view> command;  ///< Its tokens so far, without the first parenthesis and the stem.
  std::string_view stem;
};

Place placeAfter(std::string_view text) {
  using enum Token::Type;
  Place place;
  for (Token token = takeToken(text); token.type != End; token = takeToken(text)) {
    if (text.empty() && token.type != Open && token.type != Close) {
      place.stem = token.text;
    } else if (place.depth == 0) {
      place.command.clear();
    } else if (token.type != Comment) {
      place.command.push_back(token.text);
    }
    if (token.type == Open) ++place.depth;
    if (token.type == Close && place.depth > 0) --place.depth;
  }
  return place;
}

Words wordsForOption(const Place& place, const Solver& solver) {
  Words names = solver.getOptionNames();
  if (place.command.size() == 1) {
    for (std::string& name : names) name.insert(0, ":");
    return names;
  }
  const std::string name(place.command[1].substr(1));
  if (place.command.size() > 2 || std::ranges::count(names, name) == 0) return {};
  const OptionInfo option = solver.getOptionInfo(name);
  return option.type == "bool" ? Words{"true", "false"} : option.type == "mode" ? option.modes : Words{};
}

/// Outside any parenthesis, a command brings its own.
Words wordsAt(const Place& place, const parser::Vocabulary& vocabulary, const Solver& solver) {
  if (place.depth == 0 || place.command.empty()) return vocabulary.getCommands();
  if (place.command[0] == "set-option" || place.command[0] == "get-option")
    return wordsForOption(place, solver);
  if (place.command[0] == "get-info") {
    return {":all-statistics", ":assertion-stack-levels", ":authors", ":error-behavior",
            ":name",           ":reason-unknown",         ":version"};
  }
  Words words = {"as",    "exists", "forall",        "lambda", "let",
                 "match", "BitVec", "FloatingPoint", ":named", ":pattern"};
  for (const std::string& name : vocabulary.getNames())
    words.push_back(needsBars(name) || place.stem.starts_with('|') ? '|' + name + '|' : name);
  return words;
}

}  // namespace

Completion complete(std::string_view text, const parser::Vocabulary& vocabulary, const Solver& solver) {
  const Place place = placeAfter(text);
  Completion completion{std::string(place.stem)};
  for (const std::string& word : wordsAt(place, vocabulary, solver)) {
    if (word.starts_with(place.stem) || withoutBars(word).starts_with(place.stem))
      completion.words.push_back(place.depth == 0 ? '(' + word : word);
  }
  std::ranges::sort(completion.words);
  completion.words.erase(std::ranges::unique(completion.words).begin(), completion.words.end());
  return completion;
}

std::string commonPrefix(const Words& words) {
  const std::string& first = words.front();
  std::size_t size = std::ranges::mismatch(first, words.back()).in1 - first.begin();
  while (size > 0 && isContinuationByte(first[size])) --size;
  return first.substr(0, size);
}

std::string tabulate(const Words& words, std::size_t width) {
  const auto listed = std::span(words).first(std::min(words.size(), kMostListed));
  const std::size_t columnWidth = lengthOf(std::ranges::max(listed, {}, lengthOf)) + 2;
  const std::size_t columns = std::max<std::size_t>(1, width / columnWidth);
  std::string text;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const bool endsLine = (i + 1) % columns == 0 || i + 1 == listed.size();
    text += listed[i] + (endsLine ? "\n" : std::string(columnWidth - lengthOf(listed[i]), ' '));
  }
  if (listed.size() < words.size()) text += "and " + std::to_string(words.size() - listed.size()) + " more\n";
  return text;
}

}  // namespace tollens::cli
