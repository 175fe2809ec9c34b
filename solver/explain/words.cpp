#include "solver/explain/words.hpp"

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

std::string name(const Instance& instance, Label label) {
  if (label >= instance.size()) return '<' + std::to_string(label - instance.size() + 1) + '>';
  const std::string text = instance.name(label);
  const bool confusing = text.starts_with('<') || text.find(',') != std::string::npos;
  return confusing ? output::json_string(text) : output::as_word(text);
}

std::string names(const Instance& instance, std::span<const Label> labels, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < labels.size() && i < most; ++i) text += (i == 0 ? "" : ", ") + name(instance, labels[i]);
  return labels.size() <= most ? text : text + " and " + std::to_string(labels.size() - most) + " more";
}

std::string case_of(const Instance& instance, const Step& step, std::size_t most) {
  const bool with = step.kind == Kind::kWith || step.kind == Kind::kEndWithout;
  return with ? "with " + names(instance, step.subjects, most) : "without " + name(instance, step.subjects.front());
}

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
  std::string text = statement(claim);
  if (claim.forced()) text += ", counting only those";
  if (!claim.include.empty()) text += " with " + names(instance, claim.include) + (claim.exclude.empty() ? "" : " and");
  if (!claim.exclude.empty()) text += " without " + names(instance, claim.exclude);
  return text + '.';
}

}  // namespace wvc::explain
