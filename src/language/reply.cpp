#include "language/reply.hpp"

namespace tollens::parser {

Reply answerReply(const Result& result) {
  if (result.isSat() || result.isUnsat()) return {.type = Reply::Type::ANSWER, .answer = result.toString()};
  return unknownReply(toString(result.getUnknownExplanation()), result.getUnknownDetail());
}

Reply unknownReply(std::string reason, std::string detail) {
  return {.type = Reply::Type::ANSWER,
          .answer = "unknown",
          .reason = std::move(reason),
          .detail = std::move(detail)};
}

Reply errorReply(const ParserException& error) {
  const std::string place =
      ParserException("", error.getFilename(), error.getLine(), error.getColumn()).what();
  return {.type = Reply::Type::ERROR,
          .text = error.getMessage(),
          .detail = error.getMessage().substr(place.size()),
          .file = error.getFilename(),
          .line = error.getLine(),
          .column = error.getColumn()};
}

void noteUnknown(UnknownExplanation reason, RunSummary& summary) {
  summary.selfCheckFailed |= reason == UnknownExplanation::INTERNAL_ERROR;
  summary.interrupted |= reason == UnknownExplanation::INTERRUPTED;
}

}  // namespace tollens::parser
