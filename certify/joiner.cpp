#include "certify/joiner.hpp"

namespace wvc {

void Joiner::Strand::write(std::string_view bytes) {
  const std::lock_guard lock(joiner_->mutex_);
  if (piece_ == joiner_->pieces_.begin()) return joiner_->sink_.write(bytes);
  if (joiner_->in_memory_ + bytes.size() <= joiner_->memory_limit_) {
    piece_->text += bytes;
    joiner_->in_memory_ += bytes.size();
    return;
  }
  joiner_->spill(*piece_, piece_->text);
  joiner_->in_memory_ -= piece_->text.size();
  std::string().swap(piece_->text);
  joiner_->spill(*piece_, bytes);
}

Joiner::Strand Joiner::Strand::fork() {
  const std::lock_guard lock(joiner_->mutex_);
  piece_->finished = true;
  const auto inner = joiner_->pieces_.emplace(std::next(piece_));
  piece_ = joiner_->pieces_.emplace(std::next(inner));
  joiner_->drain();
  return {*joiner_, inner};
}

Joiner::Strand Joiner::Strand::aside() {
  const std::lock_guard lock(joiner_->mutex_);
  return {*joiner_, joiner_->pieces_.emplace(joiner_->pieces_.end())};
}

void Joiner::Strand::place(Strand& aside) {
  const std::lock_guard lock(joiner_->mutex_);
  std::list<Piece>& pieces = joiner_->pieces_;
  piece_->finished = true;
  piece_ = pieces.emplace(std::next(piece_));
  pieces.splice(piece_, pieces, aside.first_, std::next(aside.piece_));
  joiner_->drain();
}

void Joiner::Strand::drop() {
  const std::lock_guard lock(joiner_->mutex_);
  const auto end = std::next(piece_);
  for (auto piece = first_; piece != end; piece = joiner_->pieces_.erase(piece)) {
    joiner_->in_memory_ -= piece->text.size();
    for (const Spilled& spilled : piece->spilled) joiner_->in_file_ -= spilled.length;
  }
}

void Joiner::Strand::finish() {
  const std::lock_guard lock(joiner_->mutex_);
  piece_->finished = true;
  joiner_->drain();
}

void Joiner::spill(Piece& piece, std::string_view bytes) {
  if (bytes.empty()) return;
  piece.spilled.push_back({file_.append(bytes), bytes.size()});
  in_file_ += bytes.size();
}

void Joiner::drain() {
  std::string block;
  while (!pieces_.empty() && pieces_.front().finished) {
    pieces_.pop_front();
    if (pieces_.empty()) break;
    Piece& piece = pieces_.front();
    for (const auto [offset, length] : piece.spilled) {
      block.resize(length);
      file_.read(offset, block);
      sink_.write(block);
      in_file_ -= length;
    }
    piece.spilled.clear();
    if (!piece.text.empty()) sink_.write(piece.text);
    in_memory_ -= piece.text.size();
    std::string().swap(piece.text);
  }
  if (in_file_ == 0) file_.clear();
}

}  // namespace wvc
