// An account for programs.
#include <nlohmann/json.hpp>

#include "cli/explain/account.hpp"
#include "cli/json.hpp"

namespace tollens::cli {
namespace {

using Json = nlohmann::ordered_json;

Json jsonOf(const Row& row) {
  Json fields = Json::object();
  if (row.firstLine > 0) fields.update({{"line", row.firstLine}, {"last_line", row.lastLine}});
  for (const auto& [key, text] : {std::pair{"name", &row.name},
                                  {"text", &row.text},
                                  {"value", &row.value},
                                  {"trigger", &row.trigger}}) {
    if (!text->empty()) fields[key] = *text;
  }
  if (!row.matches.empty()) fields["matches"] = row.matches;
  if (row.share) fields["share"] = *row.share;
  if (row.instances > 0) fields["instances"] = row.instances;
  return fields;
}

Json jsonOf(const std::vector<Row>& rows) {
  Json list = Json::array();
  for (const Row& row : rows) list.push_back(jsonOf(row));
  return list;
}

}  // namespace

std::string asJson(const Account& account) {
  constexpr const char* kKinds[] = {"core",       "model",    "loop",       "timeout-core",
                                    "assertions", "theories", "quantifiers"};
  Json fields{{"line", account.line}, {"answer", account.answer}};
  if (!account.reason.empty()) fields["reason"] = account.reason;
  fields.update({{"cause", account.cause},
                 {"summary", account.summary},
                 {"culprits", jsonOf(account.culprits)},
                 {"sections", Json::array()}});
  for (const auto& [kind, title, rows] : account.sections)
    fields["sections"].push_back(
        {{"kind", kKinds[static_cast<int>(kind)]}, {"title", title}, {"rows", jsonOf(rows)}});
  return jsonLine("explanation", fields);
}

}  // namespace tollens::cli
