// An explanation in the user's names and lines, ready to be written as text, as JSON or as a page.
#pragma once

#include "cli/script_run.hpp"

namespace tollens::cli {

/// Of the time or the work, in a ranking or a picture.
constexpr double kLeastShownShare = 0.005;

/// Whatever does not apply is empty, or zero.
struct Row {
  std::size_t firstLine = 0;
  std::size_t lastLine = 0;
  std::string name = {};
  std::string text = {};
  std::string value = {};
  std::optional<double> share = {};  ///< Of the time or the work.
  std::uint64_t instances = 0;
  std::string trigger = {};
  std::vector<std::string> matches = {};
};

struct Section {
  enum class Kind : std::uint8_t { Core, Model, Loop, TimeoutCore, Assertions, Theories, Quantifiers };

  Kind kind;
  std::string title;
  std::vector<Row> rows = {};

  /// Whether its rows are commands, to be shown as they were written.
  bool quotesSource() const { return kind == Kind::Core || kind == Kind::TimeoutCore; }
};

struct Account {
  const Source& source;
  std::string answer;
  std::string reason = {};    ///< For unknown.
  std::string occasion = {};  ///< Which check it was, and how long it took.
  std::size_t line = 0;       ///< Of that check.

  std::string cause = {};  ///< One word for programs.
  std::string summary = {};
  std::vector<Row> culprits = {};  ///< Those that the summary names.
  std::vector<Section> sections = {};

  Profile profile = {};
  std::vector<Row> quantifiers = {};  ///< For each of the profile's.
};

/// `checkNumber` counts from one.
Account accountFor(Explanation explanation, const Source& source, ScriptRun& run, std::size_t checkNumber);

/// The name if there is one, and the line.
std::string labelOf(const Row& row);
/// With each run of spaces and control characters as one space, and at most so many bytes.
std::string oneLine(std::string_view text, std::size_t length);
/// The same for SMT-LIB text, without its comments.
std::string gistOf(std::string_view text, std::size_t length);

std::string asText(const Account& account);
std::string asJson(const Account& account);
std::string asPage(const Account& account);

}  // namespace tollens::cli
