#include "solver/explain/words.hpp"

#include "solver/output/names.hpp"

namespace wvc::explain {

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

}  // namespace wvc::explain
