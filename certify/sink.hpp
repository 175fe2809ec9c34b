#pragma once

#include <string>
#include <string_view>

namespace wvc {

// Where the bytes of a certificate go. `write` throws if they cannot be written.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void write(std::string_view bytes) = 0;
};

class StringSink final : public Sink {
 public:
  void write(std::string_view bytes) override { text_ += bytes; }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

}  // namespace wvc
