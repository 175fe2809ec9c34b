#include "check.hpp"

#include <algorithm>
#include <optional>

#include "replay.hpp"
#include "scanner.hpp"

namespace wvc_check {
namespace {

constexpr std::size_t kMaxToken = 1'000'000;
constexpr std::size_t kMaxCliqueVertices = 20'000;

class Certificate {
 public:
  Certificate(Graph graph, std::istream& stream)
      : graph_(std::move(graph)), in_(stream, kMaxToken, /*cr_ends_line=*/false) {}

  Verdict check() {
    std::optional<Replay> replay;
    try {
      read_header();
      replay.emplace(in_, std::move(graph_.neighbours), first_weights());
      for (; !replay->finished(); next_statement()) replay->step();
      const Number cover = read_cover(replay->first_frame());
      Verdict verdict = read_claim(cover, replay->bound() / scale_);
      next_statement();
      expect("qed");
      end_line();
      require(!find_statement(), "there is text after qed");
      return verdict;
    } catch (const Fault& fault) {
      Verdict verdict;
      verdict.reason = "line " + std::to_string(in_.line()) + ": " + (replay ? replay->context() : "") + fault.what();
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

  void read_header() {
    require(find_statement(), "the certificate is empty");
    expect("wvc-certificate");
    if (const Token version = in_.token(); version.text != "1") version.unexpected("format version 1");

    next_statement();
    expect("problem");
    const Token problem = in_.token();
    problem_ = problem.text;
    if (problem_ != "cover" && problem_ != "independent-set" && problem_ != "clique") problem.unexpected("a problem");

    next_statement();
    expect("vertices");
    const std::size_t n = graph_.weights.size();
    if (const Token count = in_.token(); count.value != static_cast<std::int64_t>(n)) {
      count.unexpected("the number of vertices of the graph, " + std::to_string(n));
    }
    if (problem_ == "clique") {
      require(n <= kMaxCliqueVertices, "a clique problem has more than 20000 vertices");
      graph_ = complement(std::move(graph_));
    }

    next_statement();
    expect("scale");
    const Token scale = in_.token();
    require(scale.integer() > 0, "the scale is 0");
    scale_ = scale.number();
    next_statement();
  }

  std::vector<Number> first_weights() const {
    std::vector<Number> weights;
    weights.reserve(graph_.weights.size());
    for (const Number& weight : graph_.weights) weights.push_back(weight.positive() ? weight * scale_ : 0);
    for (const Vertex v : graph_.loops) weights[v] = 0;
    return weights;
  }

  // Reads the `cover` lines and the word `claim`, and returns the weight of the cover. The first frame holds the
  // edges of the file, which no step can change.
  Number read_cover(const Frame& first_frame) {
    const Vertex n = graph_.weights.size();
    std::vector<bool> covered(n);
    Number weight;
    for (Vertex least = 0;; next_statement()) {
      const Token word = in_.token();
      if (word.text == "claim") break;
      if (word.text != "cover") word.unexpected("'cover' or 'claim'");
      while (in_.more()) {
        const Vertex v = in_.token().vertex(n);
        require(v >= least, "the cover is not in strictly increasing order");
        least = v + 1;
        covered[v] = true;
        weight += graph_.weights[v];
      }
    }
    for (const Vertex v : graph_.loops) {
      if (!covered[v]) fail("the cover misses the loop at " + vertex_name(v));
    }
    for (Vertex v = 0; v < n; ++v) {
      if (covered[v]) continue;
      for (const Vertex u : first_frame.first_neighbours(v)) {
        if (!covered[u]) fail("the cover misses the edge from " + vertex_name(v) + " to " + vertex_name(u));
      }
    }
    return weight;
  }

  Number signed_number() {
    const Token token = in_.token();
    if (!token.text.starts_with('-')) return token.number();
    return 0 - Token{token.text.substr(1), Token::kNoInteger}.number();
  }

  // No independent set weighs more than `heaviest`.
  Verdict read_claim(const Number& cover, const Number& heaviest) {
    Number total;
    for (const Number& weight : graph_.weights) total += weight;
    const bool minimise = problem_ == "cover";
    const Number weight = minimise ? cover : total - cover;
    const Number proved = minimise ? total - heaviest : heaviest;

    const Token kind = in_.token();
    const bool optimal = kind.text == "optimal";
    if (!optimal && kind.text != "bounds") kind.unexpected("'optimal' or 'bounds'");
    if (signed_number() != weight) fail("the claimed weight is wrong: the solution weighs " + weight.str());
    const Number bound = optimal ? weight : signed_number();
    if (optimal ? bound != proved : minimise ? bound > proved : bound < proved) {
      fail("the claim needs the bound " + bound.str() + ", but the steps prove " + proved.str());
    }
    return {optimal ? Status::kOptimal : Status::kBounded, problem_, weight.str(), bound.str(), ""};
  }

  Graph graph_;
  Scanner in_;
  std::string problem_;
  Number scale_;
};

}  // namespace

Verdict check(Graph graph, std::istream& certificate) { return Certificate(std::move(graph), certificate).check(); }

}  // namespace wvc_check
