// Every threshold and switch of the solver, and the seed. Any values in range give a right, certified answer.
#pragma once

#include <charconv>
#include <string>
#include <vector>

#include "solver/model/request.hpp"
#include "solver/model/settings.hpp"

namespace wvc::solver {

struct Option {
  std::string name;
  double initial;
  double min;
  double max;
  std::string help;
};

std::vector<Option> list_options();

// The defaults, but for the given values, which are rounded where they count something. Throws InputError for an
// unknown name or a value out of range.
Settings settings_of(const OptionValues& values = {});

// The shortest decimal that reads back as the value.
inline std::string number_text(double value) {
  std::array<char, 400> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed).ptr};
}

}  // namespace wvc::solver
