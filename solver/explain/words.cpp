#include "solver/explain/words.hpp"

#include "solver/explain/vertex_names.hpp"
#include "solver/output/names.hpp"

namespace wvc::explain {
namespace {

std::string statement(const Claim& claim) {
  const std::string noun = claim.covering() ? "vertex cover" : set_noun(claim);
  const std::string weight = claim.answer.weight.str();
  const std::string beats = std::string(claim.covering() ? "less" : "more") + " than " + claim.answer.bound.str();
  if (!claim.list) {
    if (claim.answer.optimal) return (claim.covering() ? "The minimum " : "The maximum ") + noun + " weighs " + weight;
    return "This " + noun + " weighs " + weight + ", and none weighs " + beats;
  }
  const auto& [count, last_weight, others] = *claim.list;
  const std::string listed =
      (count == "1" ? "The listed " + noun + " weighs " : "The " + count + " listed " + noun + "s weigh ") + weight +
      (last_weight == claim.answer.weight ? "" : " to " + last_weight.str());
  if (others == Claim::Others::kNone) return listed + ", and there is no other";
  if (others == Claim::Others::kWorse)
    return listed + ", and every other weighs " + (claim.covering() ? "more" : "less");
  return listed + ", and no other weighs " + beats;
}

}  // namespace

std::string rule_name(const std::string& rule) {
  return rule.find_first_not_of("0123456789") == std::string::npos ? "rule " + rule : output::as_word(rule);
}

std::string counted(std::uint64_t count, const std::string& one, const std::string& many) {
  return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

std::string set_noun(const Claim& claim) {
  return claim.problem == solver::Problem::kClique ? "clique" : "independent set";
}

std::string sentence(const Instance& instance, const Claim& claim) {
  const VertexNames names(instance);
  std::string text = statement(claim);
  if (claim.forced()) text += ", counting only those";
  if (!claim.include.empty()) text += " with " + names.list(claim.include) + (claim.exclude.empty() ? "" : " and");
  if (!claim.exclude.empty()) text += " without " + names.list(claim.exclude);
  return text + '.';
}

}  // namespace wvc::explain
