// The replies that all languages have, in parts.
#pragma once

#include "tollens/parser.hpp"

namespace tollens::parser {

Reply answerReply(const Result& result);
Reply unknownReply(std::string reason, std::string detail = {});
Reply errorReply(const ParserException& error);

}  // namespace tollens::parser
