#include "solver/search/list/ranking.hpp"

#include "certify/spool.hpp"

namespace wvc::solver {
namespace {

// It looks for one set more than it lists, to tell a full list from a capped one.
class OptimaRanking final : public Ranking {
 public:
  OptimaRanking(const Rational& cutoff, std::uint64_t most, Listeners listeners, Run& run)
      : most_(most), listeners_(std::move(listeners)), run_(run) {
    cutoff_ = cutoff;
  }

  Run& run() override { return run_; }
  void admit(const Rational& weight) override {
    if (count_ == most_) cutoff_ = left_out_ = weight;
  }
  void add(const Rational& weight, Vertices set) override {
    if (left_out_) return run_.out.end_cell();
    ++count_;
    listeners_.write(set);
    listeners_.deliver(weight, set);
  }

 private:
  std::uint64_t most_;
  Listeners listeners_;
  Run& run_;
};

// The spool holds steps and sets in the order of the proof. Memory holds a queue of the latest sets, lightest first.
// Older ones are linked in the spool into sorted chains, and only the first of each chain is in the queue.
class BestRanking final : public Ranking, private Sink {
 public:
  BestRanking(const std::optional<Rational>& cutoff, std::uint64_t most, const Cell& cell, Listeners listeners,
              Run& run)
      : most_(most),
        cell_(cell),
        listeners_(std::move(listeners)),
        outer_(run),
        run_(run.settings, run.out.enabled() ? static_cast<Sink*>(this) : nullptr, run.signals) {
    cutoff_ = cutoff;
    run_.timed = run.timed;
  }

  Run& run() override { return run_; }

  void admit(const Rational& weight) override {
    if (++count_ > most_) {
      --count_;
      left_out_ = queue_.front().weight;
      rewrite(pop(), Kind::kPushedOut, kNone);
    }
    if (count_ == most_) cutoff_ = queue_.empty() ? weight : std::min(weight, queue_.front().weight);
  }

  void add(const Rational& weight, Vertices set) override {
    run_.out.flush();
    push({weight, append({{Kind::kSet, kNone}, set.size_bytes()}, set.data()), false});
    if (++unchained_ >= run_.settings.list_memory) chain();
  }

  void finish() override {
    run_.close();
    outer_.collect(run_);
    if (outer_.out.enabled()) copy_steps();
    std::size_t offset = kNone;
    while (!queue_.empty()) {
      const std::size_t heavier = pop();
      rewrite(heavier, Kind::kSet, std::exchange(offset, heavier));
    }
    while (offset != kNone) {
      const Header header = header_at(offset);
      const Vertices set = set_at(offset, header);
      listeners_.deliver(cell_.weight_of(set), set);
      offset = header.link.next;
    }
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;
  enum class Kind : std::size_t { kSteps, kSet, kPushedOut };
  struct Link {
    Kind kind;
    std::size_t next;  // The offset of the next set in its chain.
  };
  struct Header {
    Link link;
    std::size_t length;
  };
  struct Entry {
    Rational weight;
    std::size_t offset;
    bool chained;
  };

  // Of equal sets, the first that was found is the better.
  static bool better(const Entry& a, const Entry& b) {
    return a.weight != b.weight ? a.weight > b.weight : a.offset < b.offset;
  }

  template <class Record>
  static std::string_view bytes_of(const Record& record) {
    return {reinterpret_cast<const char*>(&record), sizeof record};
  }

  void write(std::string_view bytes) override { append({{Kind::kSteps, kNone}, bytes.size()}, bytes.data()); }

  std::size_t append(const Header& header, const void* content) {
    const std::size_t offset = spool_.append(bytes_of(header));
    spool_.append({static_cast<const char*>(content), header.length});
    return offset;
  }

  Header header_at(std::size_t offset) const {
    Header header{};
    spool_.read(offset, {reinterpret_cast<char*>(&header), sizeof header});
    return header;
  }

  Vertices set_at(std::size_t offset, const Header& header) {
    set_.resize(header.length / sizeof(Vertex));
    spool_.read(offset + sizeof header, {reinterpret_cast<char*>(set_.data()), header.length});
    return set_;
  }

  void rewrite(std::size_t offset, Kind kind, std::size_t next) {
    spool_.overwrite(offset, bytes_of(Link{kind, next}));
  }

  void push(Entry entry) {
    queue_.push_back(std::move(entry));
    std::ranges::push_heap(queue_, better);
  }

  // Takes out the worst set, and returns its offset.
  std::size_t pop() {
    std::ranges::pop_heap(queue_, better);
    const Entry worst = std::move(queue_.back());
    queue_.pop_back();
    if (!worst.chained) {
      --unchained_;
    } else if (const std::size_t next = header_at(worst.offset).link.next; next != kNone) {
      push({cell_.weight_of(set_at(next, header_at(next))), next, true});
    }
    return worst.offset;
  }

  void chain() {
    const auto first = std::partition(queue_.begin(), queue_.end(), [](const Entry& entry) { return entry.chained; });
    std::sort(first, queue_.end(), better);
    for (auto entry = first + 1; entry != queue_.end(); ++entry) rewrite(entry->offset, Kind::kSet, entry[-1].offset);
    queue_.back().chained = true;
    queue_.erase(first, queue_.end() - 1);
    std::ranges::make_heap(queue_, better);
    unchained_ = 0;
  }

  void copy_steps() {
    std::string steps;
    for (std::size_t offset = 0; offset < spool_.size();) {
      const Header header = header_at(offset);
      if (header.link.kind == Kind::kSet) {
        listeners_.write(set_at(offset, header));
      } else if (header.link.kind == Kind::kPushedOut) {
        outer_.out.end_cell();
      } else {
        steps.resize(header.length);
        spool_.read(offset + sizeof header, steps);
        outer_.out.copy(steps);
      }
      offset += sizeof header + header.length;
    }
  }

  std::uint64_t most_;
  const Cell& cell_;
  Listeners listeners_;
  Run& outer_;
  Spool spool_;
  Run run_;
  std::vector<Entry> queue_;
  std::size_t unchained_ = 0;
  std::vector<Vertex> set_;
};

}  // namespace

std::unique_ptr<Ranking> rank_optima(const Rational& cutoff, std::uint64_t most, Listeners listeners, Run& run) {
  return std::make_unique<OptimaRanking>(cutoff, most, std::move(listeners), run);
}

std::unique_ptr<Ranking> rank_best(const std::optional<Rational>& cutoff, std::uint64_t most, const Cell& cell,
                                   Listeners listeners, Run& run) {
  return std::make_unique<BestRanking>(cutoff, most, cell, std::move(listeners), run);
}

}  // namespace wvc::solver
