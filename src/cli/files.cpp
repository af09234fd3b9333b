#include "cli/files.hpp"

#include <unistd.h>
#include <zlib.h>

#include <array>
#include <filesystem>
#include <iostream>
#include <sstream>

namespace tollens::cli {

parser::InputLanguage languageOf(const Arguments& arguments) {
  return arguments.has("lang") ? parser::languageNamed(arguments.text("lang"))
                               : parser::languageOfFile(arguments.file());
}

std::string inputName(const Arguments& arguments) {
  return arguments.file().empty() ? "<stdin>" : arguments.file();
}

void openInput(const Arguments& arguments, parser::InputParser& input) {
  if (arguments.file().empty()) {
    input.setStreamInput(languageOf(arguments), std::cin, inputName(arguments));
  } else {
    input.setFileInput(languageOf(arguments), arguments.file());
  }
}

/// zlib passes a plain file through.
std::string readInput(const Arguments& arguments) {
  const std::string name = arguments.file();
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(
      name.empty() ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(name.c_str(), "rb"), gzclose);
  if (!file) failTo("open " + name);
  std::string text;
  std::array<char, 1 << 16> buffer{};
  for (int size = 0; (size = gzread(file.get(), buffer.data(), buffer.size())) > 0;)
    text.append(buffer.data(), size);
  int code = Z_OK;
  const char* const cause = gzerror(file.get(), &code);
  if (code != Z_OK) throw ApiException(std::string("cannot read ") + cause);
  return text;
}

std::optional<std::string> convertInput(const Arguments& arguments, parser::InputParser& input) {
  openInput(arguments, input);
  std::ostringstream script;
  if (input.convert(script, std::cerr).errors > 0) return std::nullopt;
  input.getSolver()->reset();
  return script.str();
}

std::ofstream openOutput(const Arguments& arguments, const std::string& option) {
  if (!arguments.has(option)) return {};
  const std::string name = arguments.text(option);
  if (std::error_code absent; std::filesystem::equivalent(arguments.file(), name, absent))
    throw ApiException("the " + option + " would overwrite the problem");
  std::ofstream file(name, std::ios::binary);
  if (!file) failTo("open " + name);
  return file;
}

void failTo(const std::string& action) {
  throw ApiException("cannot " + action + ": " + std::generic_category().message(errno));
}

}  // namespace tollens::cli
