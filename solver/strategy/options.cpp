#include "solver/strategy/options.hpp"

#include <algorithm>
#include <cmath>
#include <variant>

#include "solver/model/instance.hpp"
#include "solver/reduce/table.hpp"
#include "solver/strategy/engines.hpp"

namespace wvc::core {
namespace {

using S = Settings;

struct Row {
  const char* name;
  std::variant<std::uint32_t S::*, double S::*, bool S::*> field;
  double initial;
  double min;
  double max;
  const char* help;
};

// clang-format off
constexpr Row kTable[] = {
    {"seed", &S::seed, 0, 0, 4294967295, "Picks the random stream"},
    {"turn.short", &S::short_turn, 1000000, 1, 1e9, "Work in the first turns of an engine; 1 is about a nanosecond"},
    {"turn.long", &S::long_turn, 20000000, 1, 1e9, "Work in its later turns"},
    {"turn.size", &S::turn_size, 30, 0, 1000, "Least work in a turn for each vertex and edge"},
    {"turn.first", &S::first_turn, 10000, 0, 1e6, "Work for each vertex of a component before the next one starts"},
    {"turn.slow", &S::slow_work, 1e8, 0, 1e10, "Work after which local search prepares for a stop"},
    {"presolve.credit", &S::removal_credit, 8000, 0, 1e6, "Work that reductions may spend alone for each vertex that they remove"},
    {"presolve.search", &S::presolve_search, 1, 0, 10, "Beyond that, work of local search for each unit of theirs"},

    {"reduce.low-degree", &S::low_degree, 8, 0, 64, "Highest degree at which the constant-time reductions are tried"},
    {"reduce.crowded-degree", &S::crowded_degree, 5, 0, 64, "Vertices from this degree on are reduced after the others"},
    {"reduce.hub-degree", &S::hub_degree, 2048, 0, 1e6, "Reductions do not read longer lists of neighbours"},
    {"reduce.notified-degree", &S::notified_degree, 64, 0, 1e6, "Highest degree at which a lost weight wakes the neighbours"},
    {"reduce.confining-pairs", &S::confining_pairs, 12, 0, 1024, "Most vertices that join a confining set"},
    {"reduce.struction-subsets", &S::struction_subsets, 2048, 1, 65536, "Most subsets of neighbours that a struction lists"},
    {"reduce.flow-phases", &S::flow_phases, 12, 0, 1000, "Passes of the flow for a critical set; 0 for no such set"},
    {"growth.trial", &S::growth_trial, 10, 0, 1000, "Work for each vertex before growing structions must show results"},
    {"growth.work", &S::growth_work, 200, 0, 1e4, "Work for each vertex in which they must be on pace to finish"},
    {"growth.keep", &S::growth_keep, 0.3, 0, 1, "Structions are undone if a larger share of the edges is left"},
    {"growth.patient-work", &S::patient_work, 2000, 0, 1e4, "As growth.work, for the last try before a mesh is searched"},

    {"graph.cached-vertices", &S::cached_vertices, 65536, 1, 1e9, "Ids further apart than this miss the cache"},
    {"graph.mesh-size", &S::mesh_size, 500, 0, 1e9, "Only a larger graph counts as a mesh"},
    {"graph.mesh-depth", &S::mesh_depth, 1.5, 0, 100, "So must its depth be, over the bits in its size"},
    {"graph.tiny-size", &S::tiny_size, 50, 0, 100, "A component up to this size goes straight to a search"},
    {"graph.peeling-size", &S::peeling_size, 400, 4, 1e9, "Least size at which a nearly complete graph is peeled"},
    {"graph.peeling-density", &S::peeling_density, 0.9, 0.8, 1, "Share of all pairs above which it is nearly complete"},
    {"graph.tier-size", &S::tier_size, 100, 1, 1e9, "Least size at which two tiers of weights are solved in turn"},
    {"graph.tier-bits", &S::tier_bits, 20, 11, 60, "Bits between the heaviest weight and the lower tier"},

    {"lp.passes", &S::passes, 10, 1, 100, "Passes of the ascent in a round of cuts"},
    {"lp.fractional", &S::fractional, 0.01, 0.0001, 0.4, "A value this near to 0 or 1 counts as whole"},
    {"lp.idle-rounds", &S::idle_rounds, 4, 0, 100, "Rounds after which an unused row is dropped"},
    {"lp.clique-violation", &S::clique_violation, 0.002, 0, 0.5, "Least violation of a new clique"},
    {"lp.clique-degree", &S::clique_degree, 3.5, 0, 100, "Mean degree above which edges are grown into cliques"},
    {"lp.cycle-violation", &S::cycle_violation, 0.02, 0, 0.5, "Least violation of a new odd cycle"},
    {"lp.cycle-reach", &S::cycle_reach, 128, 0, 1e4, "Vertices that one search for cycles visits"},
    {"lp.cycle-radius", &S::cycle_radius, 60, 1, 100, "Its radius, in hundredths"},
    {"lp.cycle-degree", &S::cycle_degree, 1024, 0, 1e6, "It passes over vertices of a higher degree"},
    {"lp.cycles-per-root", &S::cycles_per_root, 30, 1, 1000, "It ends with this many cycles"},
    {"lp.greedy-clique", &S::greedy_clique, 16, 2, 1000, "Largest clique in the bound of a run that stops early"},
    {"root.rounds", &S::root_rounds, 4, 1, 100, "Rounds of cuts in a batch at the root"},
    {"root.batches", &S::root_batches, 40, 0, 1000, "Most batches before the other engines start"},
    {"root.tail", &S::root_tail, 0.1, 0, 1, "They start once a batch closes a smaller share of the gap"},
    {"root.mesh-tail", &S::mesh_tail, 0.04, 0, 1, "The same for a mesh"},
    {"dive.rounds", &S::dive_rounds, 80, 1, 1000, "Most rounds in a dive"},
    {"dive.push", &S::dive_push, 0.005, 0, 1, "First change of the weights, relative to their mean"},
    {"dive.speed", &S::dive_speed, 1.1, 1, 1.2, "Factor by which it grows in each round"},
    {"dive.noise", &S::dive_noise, 0.05, 0, 0.4, "Relative disturbance of the weights"},
    {"dive.polish-sweeps", &S::polish_sweeps, 20, 0, 1000, "Sweeps of local search after a dive"},
    {"dive.polish-heat", &S::polish_heat, 0.05, 0, 1, "Their first temperature"},
    {"dive.mesh-share", &S::mesh_dives, 0.3, 0, 2, "Share of the time for dives on a mesh"},
    {"dive.share", &S::rare_dives, 0.005, 0, 2, "And on other graphs"},
    {"anneal.sweeps", &S::first_sweeps, 300, 1, 1e4, "Most sweeps in the first cooling"},
    {"anneal.work", &S::first_cooling, 3e7, 0, 1e10, "Most sweeps in it, times the vertices and edges"},
    {"anneal.growth", &S::sweep_growth, 1.25, 1, 4, "Factor by which each cooling is longer than the last"},
    {"anneal.heat", &S::heat, 0.2, 0, 2, "First temperature, relative to the mean weight"},
    {"anneal.share", &S::rare_search, 0.05, 0, 2, "Share of the time for local search beside a promising search"},
    {"anneal.hopeless-size", &S::hopeless_size, 2000, 0, 1e9, "On a larger graph it gets as much as the search"},
    {"anneal.near-degree", &S::near_degree, 20, 0, 1e4, "So it does above this mean degree, if the gap is small"},
    {"anneal.near-gap", &S::near_gap, 4, 0, 100, "That gap, in mean weights"},

    {"node.rounds", &S::node_rounds, 10, 1, 100, "Most rounds of cuts at a node"},
    {"node.patience", &S::node_patience, 3, 0, 100, "They end if this many more like the last would not prune it"},
    {"node.fixing", &S::fixing, 1, 0, 1, "Delete vertices by reduced cost"},
    {"node.saved-entries", &S::saved_entries, 8388608, 0, 1e9, "Entries of the relaxations that open branches keep"},
    {"region.size", &S::region_size, 200, 2, 1e5, "Most vertices in the first regions"},
    {"region.margin", &S::region_margin, 16, 0, 1000, "Least number of settled vertices around the open ones"},
    {"region.nodes", &S::region_nodes, 50, 0, 1e6, "Nodes for a region, besides one for each of its vertices"},
    {"region.tolerance", &S::region_tolerance, 0.01, 0, 1, "An open region is solved to within this many mean weights"},
    {"search.likely", &S::likely, 0.4, 0, 1, "A vertex with a higher value is taken first"},
    {"search.second-ring", &S::second_ring, 2, 0, 100, "Weight of the vertices at distance 2 in the choice of a branch"},
    {"search.dense-density", &S::dense_density, 0.09, 0, 1, "Share of all pairs above which the search is on bit sets"},
    {"search.dense-quality", &S::dense_quality, 0.9, 0, 1, "Unless the incumbent reaches this share of the bound"},
    {"search.trial", &S::trial_pass, 3e8, 0, 1e11, "Work after which a long search turns to a falling target; 0 for never"},
    {"search.pass-growth", &S::pass_growth, 4, 1.5, 100, "Planned factor between the work of its passes"},
    {"search.last-pass", &S::last_pass, 50, 1, 1e4, "Factor up to which it goes straight for the incumbent"},
    {"search.tree-growth", &S::tree_growth, 3, 0.1, 20, "First guess at the logarithm of the work for each mean weight of gap"},
    {"threads.shared-size", &S::shared_size, 60, 1, 1e6, "Least size of a subtree for another thread"},
    {"threads.nodes", &S::nodes_before_threads, 40, 0, 1e6, "Nodes of a search before it shares any"},
    {"tsur.bounded-size", &S::bounded_size, 16, 0, 100, "Least number of vertices of degree 3 at which a node is bounded"},
    {"tsur.hand-over", &S::hand_over, 0, 0, 1e6, "Nodes at which the default search hands over; 0 for 1.402^t"},
    {"cluster.rounds", &S::split_rounds, 6, 1, 100, "Rounds of cuts at a node of a split"},
    {"cluster.coolings", &S::split_coolings, 6, 0, 100, "Coolings of local search before a split"},
};
// clang-format on

// Calls `visit(option, field)` for every option. Reductions with one name share an option, and are visited in turn.
template <class Visit>
void for_each_option(Settings& settings, Visit visit) {
  for (const Row& row : kTable) {
    std::visit(
        [&](auto field) {
          visit({row.name, row.initial, row.min, row.max, row.help}, settings.*field);
        },
        row.field);
  }
  for (std::size_t i = 0; const auto& reduction : kReductions<std::int64_t>) {
    visit({"reduce." + std::string(reduction.name), 1, 0, 1, "Apply this reduction"}, settings.reductions.at(i++));
  }
  for (std::size_t i = 0; const auto& engine : kEngines<std::int64_t>) {
    const double least = &engine == &kEngines<std::int64_t>.back() ? 0.1 : 0;
    visit({"engine." + std::string(engine.name), 1, least, 10, "Factor for this engine's share of the time"},
          settings.shares.at(i++));
  }
}

}  // namespace

std::vector<Option> list_options() {
  std::vector<Option> options;
  Settings unused{};
  for_each_option(unused, [&](Option option, auto& /*field*/) {
    if (std::ranges::count(options, option.name, &Option::name) == 0) options.push_back(std::move(option));
  });
  return options;
}

Settings settings_of(const OptionValues& values) {
  Settings settings{};
  OptionValues unknown = values;
  for_each_option(settings, [&]<class Field>(const Option& option, Field& field) {
    const auto given = values.find(option.name);
    const double value = given == values.end() ? option.initial : given->second;
    if (!(value >= option.min && value <= option.max)) {
      throw InputError("the option " + option.name + " takes a number from " + number_text(option.min) + " to " +
                       number_text(option.max) + ", not " + number_text(value));
    }
    field = static_cast<Field>(std::is_integral_v<Field> ? std::round(value) : value);
    unknown.erase(option.name);
  });
  if (!unknown.empty()) {
    throw InputError("there is no option '" + unknown.begin()->first + "'; wvc --list-options names them all");
  }
  return settings;
}

}  // namespace wvc::core
