#include "solver/explain/claim.hpp"

#include "solver/explain/words.hpp"

namespace wvc::explain {
namespace {

std::string statement(const Claim& claim) {
  const std::string noun = claim.covering() ? "vertex cover" : claim.set_noun();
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

void Claim::read(Line& line) {
  const std::string_view kind = line.word();
  if (kind != "list") {
    answer.optimal = kind == "optimal";
    answer.weight = line.signed_number();
    answer.bound = answer.optimal ? answer.weight : line.signed_number();
    return;
  }
  List& read = list.emplace(List{});
  read.count = line.number().str();
  answer.weight = line.signed_number();
  read.last_weight = line.signed_number();
  const std::string_view rest = line.word();
  read.others = rest == "none" ? Others::kNone : rest == "worse" ? Others::kWorse : Others::kBounded;
  answer.bound = read.others == Others::kBounded ? Line(rest).signed_number() : read.last_weight;
  answer.optimal = covering() ? answer.bound >= read.last_weight : answer.bound <= read.last_weight;
}

std::string Claim::set_noun() const { return problem == solver::Problem::kClique ? "clique" : "independent set"; }

std::string Claim::sentence(const Instance& instance) const {
  std::string text = statement(*this);
  if (forced()) text += ", counting only those";
  if (!include.empty()) text += " with " + names(instance, include) + (exclude.empty() ? "" : " and");
  if (!exclude.empty()) text += " without " + names(instance, exclude);
  return text + '.';
}

}  // namespace wvc::explain
