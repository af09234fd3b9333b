#include "cli/files.hpp"

#include <filesystem>
#include <iostream>

namespace tollens::cli {

parser::InputLanguage languageOf(const Arguments& arguments) {
  return arguments.has("lang") ? parser::languageNamed(arguments.text("lang"))
                               : parser::languageOfFile(arguments.file());
}

void openInput(const Arguments& arguments, parser::InputParser& input) {
  if (arguments.file().empty()) {
    input.setStreamInput(languageOf(arguments), std::cin, "<stdin>");
  } else {
    input.setFileInput(languageOf(arguments), arguments.file());
  }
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
