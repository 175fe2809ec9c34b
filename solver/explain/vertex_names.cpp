#include "solver/explain/vertex_names.hpp"

#include <map>

#include "solver/output/names.hpp"

namespace wvc::explain {

void VertexNames::record(const replay::Step& step) {
  constexpr std::size_t kMostShown = 3;
  std::map<std::pair<std::vector<Vertex>, std::uint64_t>, std::size_t> namesakes;
  for (const replay::Fresh& fresh : step.made) {
    Made made;
    for (const replay::Label label : fresh.stands_for) {
      const Made part = label < instance_.size() ? Made{{static_cast<Vertex>(label)}, 1} : made_.at(label);
      made.first.insert(made.first.end(), part.first.begin(), part.first.end());
      made.count += part.count;
    }
    if (made.first.size() > kMostShown) made.first.resize(kMostShown);
    made.namesakes = namesakes[{made.first, made.count}]++;
    made_.emplace(fresh.label, std::move(made));
  }
}

std::string VertexNames::of(replay::Label label) const {
  if (label < instance_.size()) {
    const std::string text = instance_.name(label);
    const bool confusing = text.starts_with('<') || text.find(',') != std::string::npos;
    return confusing ? output::json_string(text) : output::as_word(text);
  }
  const Made& made = made_.at(label);
  std::string text = "<";
  for (const Vertex v : made.first) text.append(text.size() == 1 ? "" : " & ").append(of(v));
  if (made.count > made.first.size()) text += " & " + std::to_string(made.count - made.first.size()) + " more";
  if (made.namesakes > 0) text += " #" + std::to_string(made.namesakes + 1);
  return text + '>';
}

std::string VertexNames::list(std::span<const replay::Label> labels, std::size_t most) const {
  std::string text;
  for (std::size_t i = 0; i < labels.size() && i < most; ++i) text += (i == 0 ? "" : ", ") + of(labels[i]);
  return labels.size() <= most ? text : text + " and " + std::to_string(labels.size() - most) + " more";
}

std::string VertexNames::case_of(const replay::Step& step, std::size_t most) const {
  const bool with = step.kind == replay::Kind::kWith || step.kind == replay::Kind::kEndWithout;
  return with ? "with " + list(step.subjects, most) : "without " + of(step.subjects.front());
}

}  // namespace wvc::explain
