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

// Gathers small writes, as each may cost the next sink a system call.
class BufferedSink final : public Sink {
 public:
  explicit BufferedSink(Sink* next) : next_(next) {}
  void write(std::string_view bytes) override {
    if (text_.size() + bytes.size() < kBlock) {
      text_ += bytes;
      return;
    }
    flush();
    next_->write(bytes);
  }
  void flush() {
    if (!text_.empty()) next_->write(text_);
    text_.clear();
  }

 private:
  static constexpr std::size_t kBlock = 1 << 15;

  Sink* next_;
  std::string text_;
};

}  // namespace wvc
