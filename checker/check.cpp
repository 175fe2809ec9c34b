#include "check.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "cells.hpp"
#include "replay.hpp"
#include "scanner.hpp"

namespace wvc_check {
namespace {

constexpr std::size_t kMaxToken = 1'000'000;
constexpr std::size_t kShortScale = 40;
constexpr std::size_t kMaxScaleWork = 100'000'000;

class Certificate {
 public:
  Certificate(Graph graph, std::istream& stream)
      : graph_(std::move(graph)), in_(stream, kMaxToken, /*cr_ends_line=*/false) {}

  Verdict check(std::string_view wanted_problem) {
    try {
      read_header(wanted_problem);
      format_ >= 2 && in_.accept("cells") ? check_cells() : check_frame();
      next_statement();
      expect("qed");
      end_line();
      require(!find_statement(), "there is text after qed");
      return verdict_;
    } catch (const Fault& fault) {
      Verdict verdict;
      verdict.reason = "line " + std::to_string(in_.line()) + ": " + position_.str() + fault.what();
      return verdict;
    }
  }

 private:
  void end_line() { require(in_.next_line(), "the certificate is cut short"); }

  // From the start of a line, skips the empty ones.
  bool find_statement() {
    while (!in_.at_end()) {
      if (in_.more()) return true;
      end_line();
    }
    return false;
  }

  void next_statement() {
    end_line();
    require(find_statement(), "the certificate is cut short");
  }

  void expect(std::string_view word) {
    const Token token = in_.token();
    if (token.text != word) token.unexpected(excerpt(word));
  }

  void read_header(std::string_view wanted_problem) {
    require(find_statement(), "the certificate is empty");
    expect("wvc-certificate");
    const Token version = in_.token();
    if (version.text != "1" && version.text != "2") version.unexpected("format version 1 or 2");
    format_ = static_cast<int>(version.value);

    next_statement();
    expect("problem");
    const Token problem = in_.token();
    if (!is_problem(problem.text)) problem.unexpected("a problem");
    if (!wanted_problem.empty() && problem.text != wanted_problem) {
      problem.unexpected("the problem " + excerpt(wanted_problem));
    }
    verdict_.problem = problem.text;

    next_statement();
    expect("vertices");
    n_ = graph_.size;
    if (const Token count = in_.token(); count.value != n_) {
      count.unexpected("the number of vertices of the graph, " + std::to_string(n_));
    }

    next_statement();
    expect("scale");
    const Token scale = in_.token();
    require(scale.integer() > 0, "the scale is 0");
    const std::size_t digits = scale.text.size() - scale.text.find_first_not_of('0');
    if (digits > kShortScale && (digits - kShortScale) * n_ > kMaxScaleWork) {
      throw std::length_error("past the limit on work: the scale's digits beyond 40, times the vertices, exceed 10^8");
    }
    scale_ = scale.number();
    next_statement();
    graph_.pad();
    for (const Number& weight : graph_.weights) total_ += weight;
  }

  std::vector<Number> scaled_weights() const {
    std::vector<Number> weights = graph_.weights;
    for (Number& weight : weights) weight = weight * scale_;
    return weights;
  }

  // A proof that starts in a frame of the whole graph.
  void check_frame() {
    if (verdict_.problem == "clique") {
      require(n_ <= kMaxComplement, "a clique problem has more than 20000 vertices, and the proof is not by cells");
      graph_.neighbours = complement(graph_.neighbours);
      graph_.loops.clear();
    }
    std::vector<Number> weights = scaled_weights();
    for (Number& weight : weights) weight = std::max(weight, Number());
    for (const Vertex v : graph_.loops) weights[v] = 0;
    Replay replay(in_, position_, format_);
    Frame& first = replay.start();
    first.start(std::move(graph_.neighbours), std::move(weights));
    for (; !replay.finished(); next_statement()) replay.step();

    const std::vector<Vertex> cover = read_cover();
    require_cover(cover, first);
    read_claim(cover, replay.bound() / scale_);
  }

  void check_cells() {
    for (const auto& [word, list] : {std::pair("include", &verdict_.include), {"exclude", &verdict_.exclude}}) {
      next_statement();
      expect(word);
      read_increasing(in_, n_, *list);
    }
    Replay subproof(in_, position_, format_);
    Cells cells(in_, position_, subproof, {n_, scaled_weights(), std::move(graph_.neighbours), std::move(graph_.loops)},
                verdict_.problem);
    cells.start(verdict_.include, verdict_.exclude);
    for (next_statement(); !cells.finished(); next_statement()) cells.step();

    std::optional<Number> others = cells.bound_of_others();
    if (others) others = *others / scale_;
    if (cells.listed().count > 0) return read_list_claim(cells.listed(), others);
    const std::vector<Vertex> cover = read_cover();
    cells.require_cover(cover);
    read_claim(cover, others.value());
  }

  // Reads the `cover` lines and the word `claim`.
  std::vector<Vertex> read_cover() {
    std::vector<Vertex> cover;
    for (;; next_statement()) {
      const Token word = in_.token();
      if (word.text == "claim") return cover;
      if (word.text != "cover") word.unexpected("'cover' or 'claim'");
      read_increasing(in_, n_, cover);
    }
  }

  // The first frame holds the edges of the file, which no step can change.
  void require_cover(const std::vector<Vertex>& cover, const Frame& first_frame) const {
    std::vector<bool> covered(n_);
    for (const Vertex v : cover) covered[v] = true;
    for (const Vertex v : graph_.loops) {
      if (!covered[v]) fail("the cover misses the loop at " + vertex_name(v));
    }
    for (Vertex v = 0; v < n_; ++v) {
      if (covered[v]) continue;
      for (const Vertex u : first_frame.first_neighbours(v)) {
        if (!covered[u]) fail("the cover misses the edge from " + vertex_name(v) + " to " + vertex_name(u));
      }
    }
  }

  // Turns the weight of an independent set into that of the problem's solution, and back.
  Number flipped(const Number& weight) const { return verdict_.problem == "cover" ? total_ - weight : weight; }

  // A weight in a claim, as that of an independent set.
  Number claimed_weight() {
    const Token token = in_.token();
    if (!token.text.starts_with('-')) return flipped(token.number());
    return flipped(0 - Token{token.text.substr(1), Token::kNoInteger}.number());
  }

  void expect_weight(const Number& weight, const std::string& owner) {
    if (claimed_weight() != weight) fail("the claimed weight is wrong: " + owner + " weighs " + flipped(weight).str());
  }

  void require_bound(const Number& claimed, const Number& proved) const {
    if (proved <= claimed) return;
    fail("the claim needs the bound " + flipped(claimed).str() + ", but the steps prove " + flipped(proved).str());
  }

  void accept(bool optimal, const Number& weight, const Number& bound) {
    verdict_.status = optimal ? Status::kOptimal : Status::kBounded;
    verdict_.weight = flipped(weight).str();
    verdict_.bound = flipped(bound).str();
  }

  // No independent set weighs more than `proved`.
  void read_claim(const std::vector<Vertex>& cover, const Number& proved) {
    Number weight = total_;
    for (const Vertex v : cover) weight -= graph_.weights[v];
    const Token kind = in_.token();
    const bool optimal = kind.text == "optimal";
    if (!optimal && kind.text != "bounds") kind.unexpected("'optimal' or 'bounds'");
    expect_weight(weight, "the solution");
    const Number bound = optimal ? weight : claimed_weight();
    require_bound(bound, proved);
    accept(optimal, weight, bound);
  }

  // No independent set that is not listed weighs more than `proved`. If that is empty, there is none.
  void read_list_claim(const Cells::Listed& listed, const std::optional<Number>& proved) {
    expect("claim");
    expect("list");
    if (const Token count = in_.token(); static_cast<std::uint64_t>(count.value) != listed.count) {
      count.unexpected("the number of solutions, " + std::to_string(listed.count));
    }
    const Number first = listed.heaviest / scale_;
    const Number last = listed.lightest / scale_;
    expect_weight(first, "the best solution");
    expect_weight(last, "the worst solution");
    Number bound = last;
    if (in_.accept("none")) {
      verdict_.others = "none";
      require(!proved, "the steps leave room for other solutions");
    } else if (in_.accept("worse")) {
      verdict_.others = "worse";
      if (proved && *proved >= last) fail("the steps leave room for a solution of weight " + flipped(*proved).str());
    } else {
      bound = claimed_weight();
      verdict_.others = flipped(bound).str();
      if (proved) require_bound(bound, *proved);
    }
    verdict_.solutions = listed.count;
    verdict_.last_weight = flipped(last).str();
    accept(bound <= last, first, std::max(first, bound));
  }

  Graph graph_;
  Scanner in_;
  Position position_;
  int format_ = 0;
  Vertex n_ = 0;
  Number scale_;
  Number total_;
  Verdict verdict_;
};

}  // namespace

bool is_problem(std::string_view name) { return name == "cover" || name == "independent-set" || name == "clique"; }

Verdict check(Graph graph, std::istream& certificate, std::string_view problem) {
  return Certificate(std::move(graph), certificate).check(problem);
}

}  // namespace wvc_check
