// The rules of docs/pack.md.
#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

Case on_cycle(const char* name, const std::string& steps, const char* cause = nullptr) {
  return {name, five_cycle(), in_format_2(proof(5, steps + ";end;cover 1 3 5;claim optimal 8")),
          cause ? kRejected : kOptimal, cause ? cause : ""};
}

// A star with the centre 1 and 17 leaves. Each leaf becomes a partner of the centre, and is charged nothing by that.
Case on_star(const char* name, const std::string& rows, const char* cause = nullptr) {
  std::string graph = "p edge 18 17\n", introductions;
  for (int leaf = 2; leaf <= 18; ++leaf) {
    graph += "e 1 " + std::to_string(leaf) + "\n";
    const int code = leaf + 15;
    introductions += " 0@" + (code < 32 ? std::string(1, '0' + code) : std::string(1, 'P' + code - 32) + "1");
  }
  return {name, graph, in_format_2(proof(18, "pack 1" + introductions + " " + rows + ";end;cover 1;claim optimal 1")),
          cause ? kRejected : kOptimal, cause ? cause : ""};
}

}  // namespace

std::vector<Case> pack_cases() {
  const std::string rest = ";clique 1 1 2;clique 1 2 3;clique 3 4";
  const char* false_claim = "claim";
  return {
      on_cycle("the example", "pack 1 5@ABCD 2@0 2A1 6C"),
      on_cycle("a unit", "pack 2 3@ABCD" + rest),
      on_cycle("another unit", "pack 3 3@ABCD" + rest, false_claim),
      on_cycle("a unit of 40 digits", "pack " + std::string(39, '0') + "2 3@ABCD" + rest),
      on_cycle("a unit of 41 digits", "pack " + std::string(40, '0') + "2 3@ABCD" + rest, "more than 40 digits"),
      on_cycle("a unit beyond 64 bits", "pack 18446744073709551618 3@ABCD" + rest, false_claim),
      on_cycle("a fraction as the unit", "pack 4/2 3@ABCD" + rest, "expected an integer"),
      on_cycle("no row", "pack 1;cycle 2 1 2 3 4 5" + rest, "ends too soon"),
      on_cycle("no vertex", "pack 1 5@ABCD 0" + rest, "a row ends too soon"),
      on_cycle("a code without its last digit", "pack 1 5@ABCd" + rest, "a row ends too soon"),
      on_cycle("a code of 12 digits", "pack 1 UPPPPPPPPPP0@ABCD" + rest),
      on_cycle("a code of 13 digits", "pack 1 UPPPPPPPPPPP0@ABCD" + rest, "more than 12 digits"),
      on_cycle("a byte below the digits", "pack 1 5@ABCD /@" + rest, "not from '0' to 'o'"),
      on_cycle("a byte above the digits", "pack 1 5@ABCD p0@" + rest, "not from '0' to 'o'"),
      on_cycle("a vertex beyond the frame", "pack 1 5@ABCD 0E" + rest, "no vertex from 1 to 5"),
      on_cycle("a vertex beyond 32 bits", "pack 1 5@ABCD 0`PPPPP4" + rest, "no vertex from 1 to 5"),
      on_cycle("a partner as the first vertex", "pack 1 5@ABCD 00" + rest, "no partner"),
      on_cycle("a partner beyond the list", "pack 1 5@ABCD 0@1" + rest, "no partner"),
      on_cycle("the ends of a cycle are not partners", "pack 1 5@ABCD 0D1" + rest, "no partner"),
      on_cycle("partners end with the statement", "pack 1 5@ABCD;pack 1 0@0" + rest, "no partner"),
      on_cycle("a partner is listed again", "pack 1 5@ABCD 0@A 2@1 2A1 6C"),
      on_cycle("a clique without an edge", "pack 1 5@ABCD 0@B" + rest, "not adjacent"),
      on_cycle("a clique that returns by a partner", "pack 1 5@ABCD 0@00" + rest, "not adjacent"),
      on_cycle("an even cycle", "pack 1 5@ABCD 1@000" + rest, "not an odd number"),
      on_cycle("a cycle that does not close", "pack 1 5@ABCD 1@AB" + rest, "not adjacent"),
      on_cycle("in a search", "search 1 2 3 4 5;bar 9;order;pack 1 0@;end", "expected a step"),
      on_star("the 16th partner", "2@?"),
      on_star("the code 16 is a vertex, not the 17th partner", "2@@", "not adjacent"),
      {"in format 1", five_cycle(), proof(5, "pack 1 5@ABCD 2@0 2A1 6C;end;cover 1 3 5;claim optimal 8"), kRejected,
       "needs format 2"},
      {"in a cell", five_cycle(), cell_proof("cover", 5, "include;exclude;pack 1 0@;end;cover 1 3 5;claim bounds 8 0"),
       kRejected, "expected a step"},
  };
}

}  // namespace wvc::test
