// Tells the steps of a proof in words.
#pragma once

#include <string>

#include "solver/explain/vertex_names.hpp"
#include "solver/explain/words.hpp"
#include "solver/model/instance.hpp"

namespace wvc::explain {

class Narrator {
 public:
  explicit Narrator(const Instance& instance) : names_(instance) {}

  void record(const Step& step);
  const std::string& text() const { return text_; }

 private:
  std::string action(const Step& step) const;
  std::string exchange(const Step& step) const;
  std::string effect(const Step& step) const;
  void close(const Step& step);
  void say(const std::string& number, const std::string& sentence);

  VertexNames names_;
  std::string text_;
  std::uint64_t count_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace wvc::explain
