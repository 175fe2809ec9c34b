#include "solver/input/common/options.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"
#include "solver/model/instance.hpp"
#include "solver/system/resources.hpp"

namespace wvc::input {
namespace {

std::string_view without_quotes(std::string_view text) {
  text = trimmed(text);
  const bool quoted = text.size() > 1 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front();
  return quoted ? text.substr(1, text.size() - 2) : text;
}

std::string literal(Caller caller, std::string_view name, std::string_view value) {
  const bool python = caller == Caller::kPython;
  const auto text = [&](std::string_view word) {
    return python && all_digits(word) ? std::string(word) : '"' + std::string(word) + '"';
  };
  if (name == "weights" && python) return "Path(...)";
  if (name == "decimal" && !python) return {'\'', decimal_names().at(std::string(value)), '\''};
  if (name == "where" && !python) return '{' + text(value) + '}';
  if (name != "columns") return text(value);
  const std::size_t comma = value.find(',');
  const std::string pair = text(value.substr(0, comma)) + ", " + text(value.substr(comma + 1));
  return python ? '(' + pair + ')' : '{' + pair + '}';
}

}  // namespace

const std::map<std::string, char>& delimiter_names() {
  static const std::map<std::string, char> names = {
      {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}, {"bar", '|'}};
  return names;
}

const std::map<std::string, char>& decimal_names() {
  static const std::map<std::string, char> names = {{"point", '.'}, {"comma", ','}};
  return names;
}

Condition parse_condition(std::string_view text, Caller caller) {
  const auto refuse = [&](const std::string& expected) {
    throw InputError(spelled_option(caller, "where") + " takes " + expected + ", not " + shown(text));
  };
  // A heading in quotes may hold any sign.
  const std::size_t heading_end = text.starts_with('"') || text.starts_with('\'') ? text.find(text.front(), 1) : 0;
  std::size_t start = std::min(text.find_first_of("<>=", heading_end), text.size());
  const std::size_t end = std::min(text.find_first_not_of("<>=", start), text.size());
  if (start > 0 && text[start - 1] == '!') --start;
  const std::string_view sign = text.substr(start, end - start);
  Condition condition{.column = std::string(without_quotes(text.substr(0, start))),
                      .if_less = is_one_of(sign, {"<", "<=", "!="}),
                      .if_equal = is_one_of(sign, {"=", "==", "<=", ">="}),
                      .if_greater = is_one_of(sign, {">", ">=", "!="}),
                      .value = std::string(without_quotes(text.substr(end)))};
  const bool has_sign = condition.if_less || condition.if_equal || condition.if_greater;
  if (!has_sign || condition.column.empty() || trimmed(text.substr(end)).empty()) {
    refuse("a column, one of < <= > >= = != and a value, such as 'kinship>0.1'");
  }
  try {
    const std::optional<bool> truth = truth_value(condition.value);
    condition.number = truth ? Rational(int{*truth}) : Rational::parse(condition.value);
  } catch (const std::invalid_argument&) {
    if (condition.if_less != condition.if_greater) refuse("a number such as 0.1 after " + std::string(sign));
  }
  return condition;
}

std::string spelled_option(Caller caller, std::string_view name, std::string_view value) {
  if (caller == Caller::kCommandLine) {
    const std::string quote = name == "where" ? "'" : "";
    return "--" + std::string(name) + (value.empty() ? "" : ' ' + quote + std::string(value) + quote);
  }
  const bool python = caller == Caller::kPython;
  std::string keyword(name == "no-header" ? "header" : python && name == "weights" ? "weight" : name);
  std::ranges::replace(keyword, '-', '_');
  const std::string assignment = python ? keyword + '=' : '.' + keyword + " = ";
  if (name == "no-header") return assignment + (python ? "False" : "false");
  if (name == "header" || name == "ignore-loops") return assignment + (python ? "True" : "true");
  if (value.empty()) return python ? assignment : '.' + keyword;
  return assignment + literal(caller, name, value);
}

std::uint64_t memory_budget(const Options& options) {
  static const auto machine = usable_memory();
  return options.memory != 0 ? options.memory : machine;
}

}  // namespace wvc::input
