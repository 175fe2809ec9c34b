#include "solver/output/options.hpp"

#include <algorithm>

#include "solver/output/names.hpp"

namespace wvc::output {
namespace {

using solver::number_text;

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size() + 1), ' ');
  return text;
}

std::string row(const std::string& name, const std::string& initial, const std::string& range,
                const std::string& help) {
  return padded(name, 26) + padded(initial, 11) + padded(range, 19) + help + '\n';
}

}  // namespace

std::string options_text(const std::vector<solver::Option>& options, bool json) {
  std::string text = json ? "" : row("Name", "Default", "Range", "Meaning");
  for (const solver::Option& option : options) {
    const std::string initial = number_text(option.initial);
    const std::string min = number_text(option.min);
    const std::string max = number_text(option.max);
    if (json) {
      text.append(text.empty() ? "[" : ",\n ").append(R"({"name": )").append(json_string(option.name));
      text.append(R"(, "default": )")
          .append(initial)
          .append(R"(, "min": )")
          .append(min)
          .append(R"(, "max": )")
          .append(max);
      text.append(R"(, "help": )").append(json_string(option.help)).append("}");
    } else {
      text += row(option.name, initial, std::string(min).append(" to ").append(max), option.help);
    }
  }
  return json ? text + "]\n" : text;
}

}  // namespace wvc::output
