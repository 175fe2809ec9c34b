#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

template <class W>
W Subgraph<W>::unit() const {
  Rational divisor = 0;
  for (const W& weight : weights) {
    if (!Rational(weight).is_integer()) return 0;
    if (divisor != 1) divisor = gcd(divisor, Rational(weight));
  }
  return from_rational<W>(divisor);
}

#define WVC_INSTANTIATE(W) template struct Subgraph<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)
#undef WVC_INSTANTIATE

}  // namespace wvc::solver
