#include "solver/veripb/spool.hpp"

#include <unistd.h>

#include <algorithm>
#include <system_error>

#include "solver/system/output_file.hpp"

namespace wvc::veripb {
namespace {

constexpr std::size_t kSpoolBlock = 1 << 16;

void require_spooled(bool success) {
  if (!success) throw OutputError("cannot keep a lemma in a temporary file: " + std::generic_category().message(errno));
}

}  // namespace

void Spool::append(std::string_view line) {
  latest_.append(line).push_back('\n');
  if (latest_.size() < kSpoolBlock) return;
  if (!file_) file_.reset(std::tmpfile());
  require_spooled(file_ && std::fwrite(latest_.data(), latest_.size(), 1, file_.get()) == 1 &&
                  std::fflush(file_.get()) == 0);
  stored_ += latest_.size();
  latest_.clear();
}

void Spool::read(Offset first, Offset last, const Visit& visit) const {
  std::string text;  // From `first` on.
  while (first < last) {
    const Offset from = first + text.size();
    if (from >= stored_) {
      text.append(latest_, from - stored_, last - from);
    } else {
      const std::size_t count = std::min<Offset>(kSpoolBlock, std::min(last, stored_) - from);
      text.resize(text.size() + count);
      require_spooled(pread(fileno(file_.get()), &text[from - first], count, from) == static_cast<ssize_t>(count));
    }
    std::size_t start = 0;
    for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', start = end + 1)) {
      visit(std::string_view(text).substr(start, end - start), first + end + 1);
    }
    text.erase(0, start);
    first += start;
  }
}

}  // namespace wvc::veripb
