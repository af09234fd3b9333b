#include "cli/prompt.hpp"

#include <histedit.h>
#include <termios.h>
#include <unistd.h>

#include <clocale>
#include <iostream>

#include "cli/completion.hpp"
#include "cli/status_line.hpp"
#include "cli/tokens.hpp"

namespace tollens::cli {
namespace {

constexpr int kHistorySize = 1000;
constexpr const char* kFirstPrompt = "tollens> ";
constexpr const char* kLaterPrompt = "    ...> ";

/// By the XDG Base Directory Specification, which ignores a relative path.
std::filesystem::path findHistoryFile() {
  for (const auto& [variable, below] : {std::pair("XDG_STATE_HOME", ""), std::pair("HOME", ".local/state")}) {
    const char* const folder = std::getenv(variable);
    if (folder != nullptr && folder[0] == '/')
      return std::filesystem::path(folder) / below / "tollens/history";
  }
  return {};
}

History* loadHistory(const std::filesystem::path& file) {
  History* const entries = history_init();
  HistEvent event;
  history(entries, &event, H_SETSIZE, kHistorySize);
  history(entries, &event, H_SETUNIQUE, 1);
  history(entries, &event, H_LOAD, file.c_str());
  return entries;
}

/// As a signal it would be lost between two reads. libedit restores the terminal at the end of the line.
void takeCtrlCAsKey(EditLine* editor) {
  el_set(editor, EL_PREP_TERM, 1);
  termios modes{};
  if (tcgetattr(STDIN_FILENO, &modes) != 0) return;
  modes.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

}  // namespace

Prompt::Prompt(const Solver& solver)
    : solver_(solver),
      historyFile_(findHistoryFile()),
      history_(nullptr, history_end),
      editor_(nullptr, el_end) {
  std::setlocale(LC_CTYPE, "C.UTF-8");  // Input is UTF-8 in any locale.
  history_.reset(loadHistory(historyFile_));
  editor_.reset(el_init("tollens", stdin, stdout, stderr));
  if (!editor_) throw std::bad_alloc();
  EditLine* const editor = editor_.get();
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, ::history, history_.get());
  el_set(
      editor, EL_PROMPT, +[](EditLine* own) { return of(own).typed_.empty() ? kFirstPrompt : kLaterPrompt; });
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_source(editor, nullptr);
  bindKeys();
}

Prompt& Prompt::of(EditLine* editor) {
  void* prompt = nullptr;
  el_get(editor, EL_CLIENTDATA, &prompt);
  return *static_cast<Prompt*>(prompt);
}

/// `el_set` would leak its wide copies of the names.
void Prompt::bindKeys() {
  EditLine* const editor = editor_.get();
  el_wset(
      editor, EL_ADDFN, L"tollens-complete", L"Complete the word",
      +[](EditLine* own, int /*key*/) { return of(own).completeWord(); });
  el_wset(
      editor, EL_ADDFN, L"tollens-cancel", L"Drop the unfinished input",
      +[](EditLine* own, int /*key*/) -> unsigned char {
        of(own).isCancelled_ = true;
        el_push(own, "\n");  // Which ends the line below its last row.
        return CC_NORM;
      });
  el_set(editor, EL_BIND, "^I", "tollens-complete", nullptr);
  el_set(editor, EL_BIND, "^C", "tollens-cancel", nullptr);
}

Prompt::int_type Prompt::underflow() {
  StatusLine::erase();
  typed_.clear();
  while ((typed_.empty() || isUnfinished(typed_)) && readLine()) {
  }
  if (typed_.empty()) return traits_type::eof();
  remember();
  setg(typed_.data(), typed_.data(), typed_.data() + typed_.size());
  return traits_type::to_int_type(typed_[0]);
}

bool Prompt::readLine() {
  int size = 0;
  takeCtrlCAsKey(editor_.get());
  const char* const line = el_gets(editor_.get(), &size);
  const bool isSignalled = size < 0 && errno == EINTR;
  if (std::exchange(isCancelled_, false) || isSignalled) {
    typed_.clear();
    if (isSignalled) std::cout << '\n' << std::flush;
    return true;
  }
  if (line == nullptr) {
    typed_.clear();
    std::cout << '\n' << std::flush;
    return false;
  }
  typed_ += line;
  return true;
}

/// The file is read anew, since another prompt may have added to it. If it cannot be written, the entries
/// last only for this run.
void Prompt::remember() {
  const std::string entry = typed_.substr(0, typed_.find_last_not_of(" \t\n") + 1);
  if (entry.empty()) return;
  HistEvent event;
  ::history(history_.get(), &event, H_ENTER, entry.c_str());
  std::error_code unwritable;
  std::filesystem::create_directories(historyFile_.parent_path(), unwritable);
  const decltype(history_) saved(loadHistory(historyFile_), history_end);
  ::history(saved.get(), &event, H_ENTER, entry.c_str());
  ::history(saved.get(), &event, H_SAVE, historyFile_.c_str());
}

/// Extends the word as far as all candidates agree, or else lists them. At the start of a
/// later line it indents.
unsigned char Prompt::completeWord() {
  EditLine* const editor = editor_.get();
  const LineInfo* const line = el_line(editor);
  const std::string before(line->buffer, line->cursor);
  const bool isFollowed = line->cursor != line->lastchar;
  if (!typed_.empty() && before.find_first_not_of(' ') == std::string::npos) {
    el_insertstr(editor, "  ");
    return CC_REFRESH;
  }
  const auto [stem, words] = complete(typed_ + before, *vocabulary_, solver_);
  if (words.empty() || stem.size() > before.size()) return CC_ERROR;
  const std::string agreed = commonPrefix(words);
  if (words.size() > 1 && agreed.size() <= stem.size()) {
    std::cout << '\n' << tabulate(words, widthOfTerminal(STDOUT_FILENO)) << std::flush;
    el_set(editor, EL_REFRESH);
    return CC_NORM;
  }
  el_deletestr(editor, static_cast<int>(std::mbstowcs(nullptr, stem.c_str(), 0)));
  el_insertstr(editor, (words.size() == 1 && !isFollowed ? agreed + ' ' : agreed).c_str());
  return CC_REFRESH;
}

}  // namespace tollens::cli
