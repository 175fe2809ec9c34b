#include "solver/replay/claim.hpp"

namespace wvc::replay {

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

}  // namespace wvc::replay
