#include "solver/explain/explanation.hpp"

#include "solver/explain/dot.hpp"
#include "solver/explain/words.hpp"

namespace wvc::explain {

using solver::Problem;

Explanation::Explanation(const Instance& instance, std::uint64_t most_steps)
    : Reader(instance), most_steps_(most_steps), narrator_(instance), tree_(instance) {
  for (const Rational& weight : instance.weights) total_ += weight;
}

replay::Observers Explanation::start(const replay::Frame* first) {
  ledger_ = first != nullptr ? Ledger(first->size() - first->live_count()) : Ledger::by_cells(instance().size());
  return {};
}

void Explanation::record(const Step& step) {
  ledger_.value().record(step);
  tree_.record(step);
  if (ledger_.value().steps() <= most_steps_) narrator_.record(step);
  if (step.kind == Kind::kEndProof) set_bound_ = step.bound / step.scale;
}

void Explanation::finish() {
  const Rational claimed = claim().covering() ? total_ - claim().answer.bound : claim().answer.bound;
  if (claim().list) return replay::expect(cells() && cells()->bound_of_others().value_or(claimed) <= claimed);
  replay::expect(claim().answer.optimal ? set_bound_ == claimed : set_bound_ <= claimed);
}

std::string Explanation::argument() const {
  const std::string noun = set_noun(claim());
  std::string text;
  if (claim().covering()) text = "What a cover leaves out is an independent set. ";
  if (claim().problem == Problem::kClique) {
    text = "A clique is an independent set of the complement graph, on which the steps work.\n";
  }
  const std::optional<Rational> bound = claim().list ? cells().value().bound_of_others() : set_bound_;
  if (!bound) return text + "The proof splits the " + noun + "s into cases, until each case is one that it lists.\n";
  const std::string other = std::string(claim().list ? "other " : "") + (claim().forced() ? "allowed " : "");
  text += "The proof shows that no " + other + noun + " weighs more than " + bound->str() + ".\n";
  if (!claim().covering()) return text;
  return text + "All vertices weigh " + total_.str() + ", so no " + other + "cover weighs less than " + total_.str() +
         " - " + bound->str() + " = " + (total_ - *bound).str() + ".\n";
}

std::string Explanation::text() const {
  const Ledger& ledger = ledger_.value();
  const std::vector<Label> solution(claim().answer.vertices.begin(), claim().answer.vertices.end());
  const char* doubt = claim().list ? " They are not proved to be the best." : " It is not proved optimal.";
  std::string text = sentence(instance(), claim()) + (claim().answer.optimal ? "" : doubt) +
                     (claim().list ? "\nThe best has " : "\nIt has ") + counted(solution.size(), "vertex", "vertices") +
                     " of " + std::to_string(instance().size()) + (solution.empty() ? "" : ": ") +
                     VertexNames(instance()).list(solution, 20) + ".\n\n" + argument() + '\n' + ledger.table() +
                     "\nSearch: " + ledger.search_size() + ".\n\n";
  if (ledger.steps() > most_steps_) {
    return text + "To see every step in words, add --steps " + std::to_string(ledger.steps()) + ".\n";
  }
  return text + "Steps (\"the set\" is a heaviest " + set_noun(claim()) + (cells() ? " of its case" : "") +
         "; a charge lowers weights, and a vertex goes at weight 0):\n" + narrator_.text();
}

void Explanation::draw_graph(Sink& sink) const {
  const char* legend = claim().list ? " The vertices of the best are filled." : " Its vertices are filled.";
  explain::draw_graph(instance(), claim().answer.vertices, sentence(instance(), claim()) + legend, sink);
}

void Explanation::draw_proof(Sink& sink) const {
  const std::string noun = (claim().forced() ? "allowed " : "") + set_noun(claim());
  std::vector<std::string> title = {sentence(instance(), claim()),
                                    "The cases show that no " + noun + " weighs more than " + set_bound_.str() + '.'};
  if (claim().covering()) {
    title.push_back("A cover is the rest of the vertices, so it weighs at least " + total_.str() + " - " +
                    set_bound_.str() + " = " + (total_ - set_bound_).str() + '.');
  }
  sink.write(tree_.draw(title, noun));
}

}  // namespace wvc::explain
