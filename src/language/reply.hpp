// The replies that all languages have, in parts.
#pragma once

#include "tollens/parser.hpp"

namespace tollens::parser {

Reply answerReply(const Result& result);
Reply unknownReply(std::string reason, std::string detail = {});
Reply errorReply(const ParserException& error);

/// Some reasons for an unknown bear on the whole run.
void noteUnknown(UnknownExplanation reason, RunSummary& summary);

}  // namespace tollens::parser
