// Joins the text that several threads write into one certificate, in the order of the proof.
#pragma once

#include <list>
#include <mutex>
#include <string>
#include <vector>

#include "certify/sink.hpp"
#include "certify/spool.hpp"

namespace wvc {

// The first unfinished piece streams straight to the sink. Later ones wait in memory up to a limit, and past it in a
// temporary file. Pieces that are aside come last, behind the first strand, which never finishes.
class Joiner {
  struct Spilled {
    std::size_t offset;
    std::size_t length;
  };
  struct Piece {
    std::vector<Spilled> spilled;
    std::string text;  // Follows what is spilled.
    bool finished = false;
  };

 public:
  // One thread's text.
  class Strand final : public Sink {
   public:
    Strand(Joiner& joiner, std::list<Piece>::iterator piece) : joiner_(&joiner), first_(piece), piece_(piece) {}
    void write(std::string_view bytes) override;
    // The new strand's text goes after what this one has written, and before what it writes next.
    Strand fork();
    // The new strand's text, with that of its forks, has no place yet. It waits until it is given one, or is dropped.
    Strand aside();
    // Gives such a strand the place that `fork` would. It may be finished, or go on.
    void place(Strand& aside);
    // Forgets such a strand and its forks, which must not write again.
    void drop();
    void finish();

   private:
    Joiner* joiner_;
    std::list<Piece>::iterator first_, piece_;  // The first is used only while the strand is aside.
  };

  explicit Joiner(Sink& sink, std::size_t memory_limit = 32 << 20) : sink_(sink), memory_limit_(memory_limit) {}
  // Call it once.
  Strand first_strand() { return {*this, pieces_.emplace(pieces_.end())}; }

 private:
  void spill(Piece& piece, std::string_view bytes);
  void drain();

  Sink& sink_;
  std::size_t memory_limit_;
  std::mutex mutex_;
  std::list<Piece> pieces_;
  std::size_t in_memory_ = 0;
  Spool file_;
  std::size_t in_file_ = 0;
};

}  // namespace wvc
