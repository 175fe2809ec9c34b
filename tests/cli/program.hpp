#pragma once

#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/process.hpp"

namespace wvc::test {

// Runs shell lines in a folder that holds `path`, a graph whose only minimum cover is {2}, and `links` and `costs`.
class Program : public testing::Test {
 protected:
  Program() {
    folder_.write("path", "p edge 3 2\nn 1 1.4\nn 2 2.6\nn 3 1.4\ne 1 2\ne 2 3\n");
    folder_.write("links", "Source,Target\nAnn,Bo Li\nBo Li,Cy\n");
    folder_.write("costs", "name;weight\nAnn;2\nBo Li;1,5\nCy;2\n");
  }

  // Returns what the line prints.
  std::string succeeds(const std::string& line) const {
    const Outcome outcome = shell(line, folder_);
    EXPECT_EQ(outcome.exit_code, 0) << line << '\n' << outcome.err;
    return outcome.out;
  }

  void fails(const std::string& line, int exit_code, const std::string& cause) const {
    const Outcome outcome = shell(line, folder_);
    EXPECT_EQ(outcome.exit_code, exit_code) << line << '\n' << outcome.err;
    EXPECT_EQ(outcome.out, "") << line;
    expect_part(outcome.err, cause);
  }

  static void expect_part(const std::string& text, const std::string& part) {
    EXPECT_NE(text.find(part), std::string::npos) << "expected: " << part << "\nin: " << text.substr(0, 1000);
  }

  std::string content(const std::string& name) const { return read_file(folder_.path(name)); }

  TempDir folder_;
};

}  // namespace wvc::test
