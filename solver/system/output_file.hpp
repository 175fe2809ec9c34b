#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "certify/sink.hpp"
#include "solver/system/descriptor.hpp"

namespace wvc {

// An output could not be written. The message names it and the cause.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A file that appears whole or not at all. Until `finish` its bytes have no name, so even a killed process leaves
// nothing behind. A pipe, a device or "-" (standard output) is written directly. Nothing is buffered here.
// Every member throws OutputError, and the constructor does so if the path cannot be written.
class OutputFile final : public Sink {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  // Does all that can run out of space. Finish every output of a run before committing any.
  void finish();
  // Puts the finished file in the place of any earlier one.
  void commit();

 private:
  void open_unnamed();
  void copy_to_temporary();
  std::filesystem::path unused_name() const;
  void require(bool success) const;

  std::string name_;
  Descriptor file_;
  std::filesystem::path target_;     // Empty if the output is written directly.
  std::filesystem::path temporary_;  // Set between `finish` and `commit`.
};

// Whether writing to one path would destroy what is in, or is written to, the other. It sees through links.
bool same_file(const std::string& a, const std::string& b);

// Whether the path is "-", or leads to where standard output goes.
bool is_standard_output(const std::string& path);

}  // namespace wvc
