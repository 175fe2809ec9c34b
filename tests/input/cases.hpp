// Tables of files, each with the graph that it means or the reason that it is refused.
#pragma once

#include <gtest/gtest.h>

#include "tests/input/agreement.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {

inline constexpr const char* kNumbered = "1 1 1 | 1-2 2-3";
inline constexpr const char* kNamed = "a,b,c: 1 1 1 | 1-2 2-3";

// A random number, within a property.
inline int below(std::size_t count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<int>(0, count)); }

struct Case {
  std::string file;
  std::string expected;
  input::Options options = {};  // Its `weights` holds the content of that file, not a path.
};

// The meaning with any names before it, as in "a,b: 1 1 | 1-2"; or "error: " and the message.
inline std::string outcome(const Case& item, std::string* notices = nullptr, const std::string& name = "g") {
  const TempDir folder;
  input::Options options = item.options;
  if (!options.weights.empty()) options.weights = folder.write("w", options.weights);
  const auto notify = [&](const std::string& notice) {
    if (notices != nullptr) *notices += notice + '\n';
  };
  try {
    const input::GraphFile graph = input::parse_graph(item.file, name, options, notify);
    EXPECT_EQ(disagreement(options.format == input::Format::kAuto && options.weights.empty() ? item.file : "",
                           {graph.instance, false}),
              "");
    std::string names;
    for (const std::string& vertex : graph.instance.names) names += (names.empty() ? "" : ",") + vertex;
    return (names.empty() ? "" : names + ": ") + meaning(graph.instance);
  } catch (const InputError& error) {
    return std::string("error: ") + error.what();
  }
}

inline void expect_read(const std::vector<Case>& cases) {
  for (const Case& item : cases) EXPECT_EQ(outcome(item), item.expected) << item.file << '\n' << item.options.weights;
}

// In these two, `expected` is a part of the message.
inline void expect_refused(const std::vector<Case>& cases) {
  for (const Case& item : cases) {
    const std::string result = outcome(item);
    EXPECT_TRUE(result.starts_with("error: ") && result.find(item.expected) != std::string::npos)
        << item.file.substr(0, 200) << "\ngave: " << result << "\nexpected: " << item.expected;
  }
}

inline void expect_notice(const std::vector<Case>& cases) {
  for (const Case& item : cases) {
    std::string notices;
    const std::string result = outcome(item, &notices);
    EXPECT_NE(notices.find(item.expected), std::string::npos) << item.file << "\ngave: " << result << '\n' << notices;
  }
}

}  // namespace wvc::test
