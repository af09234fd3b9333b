#include "cli/json.hpp"

#include <nlohmann/json.hpp>

namespace tollens::cli {
namespace {

using Json = nlohmann::ordered_json;
using parser::Reply;

/// It rises when a field goes or changes its meaning, and not when a field or a type is added.
constexpr int kFormatVersion = 1;

Json valuesOf(const Reply& reply) {
  Json values = Json::array();
  for (const auto& [name, sort, value] : reply.values)
    values.push_back({{"name", name}, {"sort", sort}, {"value", value}});
  return values;
}

}  // namespace

std::string jsonLine(std::string_view type, const Json& fields) {
  Json line{{"version", kFormatVersion}, {"type", type}};
  line.update(fields);
  return line.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string jsonOfReply(const Reply& reply) {
  Json fields = Json::object();
  if (!reply.command.empty()) fields["command"] = reply.command;
  const auto line = [&](std::string_view type, const Json& more) {
    fields.update(more);
    return jsonLine(type, fields);
  };
  switch (reply.type) {
    case Reply::Type::ANSWER:
      fields["answer"] = reply.answer;
      if (!reply.reason.empty()) fields["reason"] = reply.reason;
      if (!reply.detail.empty()) fields["detail"] = reply.detail;
      return line("answer", {{"text", reply.text}});
    case Reply::Type::MODEL: return line("model", {{"values", valuesOf(reply)}, {"text", reply.text}});
    case Reply::Type::VALUES: return line("values", {{"values", valuesOf(reply)}});
    case Reply::Type::CORE: return line("core", {{"core", reply.core}});
    case Reply::Type::STATISTICS: return line("statistics", {{"statistics", reply.statistics}});
    case Reply::Type::ERROR:
      return line(
          "error",
          {{"file", reply.file}, {"line", reply.line}, {"column", reply.column}, {"message", reply.detail}});
    case Reply::Type::TEXT: break;
  }
  return line("text", {{"text", reply.text}});
}

std::string jsonOfVerdict(const std::string& verdict, const std::string& reason) {
  Json fields{{"verdict", verdict}};
  if (!reason.empty()) fields["reason"] = reason;
  return jsonLine("verdict", fields);
}

std::string jsonOfTimeout() { return jsonLine("timeout", Json::object()); }

std::string jsonOfTables(const Solver& solver) {
  Json operators = Json::array();
  for (const OperatorInfo& entry : getOperators()) {
    operators.push_back({{"kind", toString(entry.kind)},
                         {"symbol", entry.symbol},
                         {"min_arity", entry.minArity},
                         {"max_arity", entry.maxArity},
                         {"signature", entry.signature}});
  }
  Json options = Json::array();
  for (const std::string& name : solver.getOptionNames()) {
    const OptionInfo option = solver.getOptionInfo(name);
    options.push_back({{"name", name},
                       {"aliases", option.aliases},
                       {"type", option.type},
                       {"role", option.role},
                       {"default", option.defaultValue},
                       {"maximum", option.maximum},
                       {"modes", option.modes},
                       {"help", option.help}});
  }
  return jsonLine("tables", {{"operators", operators}, {"options", options}});
}

}  // namespace tollens::cli
