#include "report.hpp"

namespace wvc_check {
namespace {

std::string json_list(const std::vector<Vertex>& vertices) {
  std::string text;
  for (const Vertex v : vertices) text += (text.empty() ? "" : ", ") + std::to_string(v + 1);
  return '[' + text + ']';
}

std::string field(const std::string& name, const std::string& json) { return ", \"" + name + "\": " + json; }

std::string text_field(const std::string& name, const std::string& text) { return field(name, '"' + text + '"'); }

std::string claim_in_words(const Verdict& verdict) {
  const bool cover = verdict.problem == "cover";
  const std::string thing = cover ? "vertex cover" : verdict.problem == "clique" ? "clique" : "independent set";
  const std::string better = cover ? "less" : "more";
  if (verdict.solutions == 0 && verdict.status == Status::kOptimal) {
    return (cover ? "the minimum " : "the maximum ") + thing + " weighs " + verdict.weight;
  }
  if (verdict.solutions == 0) {
    return "the listed " + thing + " weighs " + verdict.weight + ", and none weighs " + better + " than " +
           verdict.bound;
  }
  std::string text = verdict.solutions == 1
                         ? "the listed " + thing + " weighs "
                         : "the " + std::to_string(verdict.solutions) + " listed " + thing + "s weigh ";
  text += verdict.weight + (verdict.last_weight == verdict.weight ? "" : " to " + verdict.last_weight);
  if (verdict.others == "none") return text + ", and there is no other";
  if (verdict.others == "worse") return text + ", and every other weighs " + (cover ? "more" : "less");
  return text + ", and no other weighs " + better + " than " + verdict.others;
}

}  // namespace

std::string json_line(const Verdict& verdict) {
  if (verdict.status == Status::kRejected)
    return R"({"status": "rejected")" + text_field("reason", verdict.reason) + "}\n";
  std::string text = R"({"status": ")";
  text += verdict.forced() ? "forced-" : "";
  text += verdict.status == Status::kOptimal ? "optimal\"" : "bounded\"";
  text += text_field("problem", verdict.problem) + text_field("weight", verdict.weight) +
          text_field(verdict.problem == "cover" ? "lower_bound" : "upper_bound", verdict.bound);
  if (verdict.solutions > 0) {
    text += field("solutions", std::to_string(verdict.solutions)) + text_field("last_weight", verdict.last_weight) +
            text_field("others", verdict.others);
  }
  if (verdict.forced())
    text += field("include", json_list(verdict.include)) + field("exclude", json_list(verdict.exclude));
  return text + "}\n";
}

std::string plain_line(const Verdict& verdict) {
  if (verdict.status == Status::kRejected) return "";
  const std::string kind = verdict.status == Status::kOptimal ? "optimal: " : "bounds: ";
  if (!verdict.forced()) return "verified " + kind + claim_in_words(verdict) + '\n';
  return "verified with forced vertices (" + std::to_string(verdict.include.size()) + " in, " +
         std::to_string(verdict.exclude.size()) + " out), " + kind + claim_in_words(verdict) + '\n';
}

}  // namespace wvc_check
