#include "solver/strategy/options.hpp"

#include <algorithm>
#include <cmath>
#include <variant>

#include "solver/model/instance.hpp"
#include "solver/reduce/table.hpp"
#include "solver/strategy/engines.hpp"

namespace wvc::solver {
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
    {"instructions", &S::instructions, 2, 0, 2, "1 allows instructions that count bits, 2 also AVX-512. Only the speed changes"},
    {"turn.short", &S::short_turn, 1000000, 1, 1e9, "Work in the first turns of an engine; 1 is about a nanosecond"},
    {"turn.long", &S::long_turn, 20000000, 1, 1e9, "Work in its later turns"},
    {"turn.growth", &S::turn_growth, 0.125, 0, 1, "Between the two, a turn is this share of the work so far"},
    {"turn.size", &S::turn_size, 30, 0, 1000, "Least work in a turn for each vertex and edge"},
    {"turn.first", &S::first_turn, 10000, 0, 1e6, "Work for each vertex of a component before the next one starts"},
    {"turn.first-cap", &S::first_turn_cap, 200000000, 0, 1e9, "Most work in such a first turn"},
    {"turn.slow", &S::slow_work, 1e8, 0, 1e10, "Work after which local search prepares for a stop"},
    {"presolve.credit", &S::removal_credit, 30000, 0, 1e6, "Work that reductions may spend alone for each vertex that they remove"},
    {"presolve.search", &S::presolve_search, 1, 0, 10, "Beyond that, work of local search for each unit of theirs"},
    {"presolve.later-search", &S::later_search, 0.15, 0.01, 1, "Factor for it once there is a good set"},
    {"presolve.struction-degree", &S::struction_degree, 9, 0, 1e4, "Above this mean degree, deletions go before structions"},
    {"presolve.last-degree", &S::last_struction_degree, 11, 0, 1e4, "If it is still above this one, structions are not tried"},
    {"presolve.flow-degree", &S::flow_degree, 5, 0, 1e4, "So are critical sets above this one"},
    {"presolve.flow-gain", &S::flow_gain, 0.125, 0.01, 1, "Another is sought if the last removed this share of the vertices"},
    {"presolve.cheap-edges", &S::cheap_edges, 20000, 0, 1e9, "Unless the graph has at most this many edges"},
    {"presolve.struction-trial", &S::struction_trial, 2e7, 0, 1e10, "Work beyond presolve.credit after which structions that must keep pace are dropped"},
    {"presolve.slow-edges", &S::slow_edges, 750000, 0, 1e9, "With more edges, local search goes before the deletions"},

    {"reduce.low-degree", &S::low_degree, 8, 0, 64, "Highest degree at which the constant-time reductions are tried"},
    {"reduce.crowded-degree", &S::crowded_degree, 5, 0, 64, "Vertices from this degree on are reduced after the others"},
    {"reduce.hub-degree", &S::hub_degree, 2048, 0, 1e6, "Reductions do not read longer lists of neighbours"},
    {"reduce.notified-degree", &S::notified_degree, 64, 0, 1e6, "Highest degree at which a lost weight wakes the neighbours"},
    {"reduce.confining-pairs", &S::confining_pairs, 12, 0, 1024, "Most vertices that join a confining set"},
    {"reduce.struction-subsets", &S::struction_subsets, 2048, 1, 65536, "Most subsets of neighbours that a struction lists"},
    {"reduce.flow-phases", &S::flow_phases, 6, 0, 1000, "Passes of the flow for a critical set; 0 for no such set"},
    {"reduce.flow-effort", &S::flow_effort, 0.3, 0, 100, "Pushing between two relabellings, relative to their cost"},
    {"growth.trial", &S::growth_trial, 10, 0, 1000, "Work for each vertex before growing structions must show results"},
    {"growth.work", &S::growth_work, 200, 0, 1e4, "Work for each vertex in which they must be on pace to finish"},
    {"growth.keep", &S::growth_keep, 0.3, 0, 1, "Structions are undone if a larger share of the edges is left"},

    {"graph.cached-vertices", &S::cached_vertices, 65536, 1, 1e9, "Ids further apart than this miss the cache"},
    {"graph.scattered", &S::scattered_share, 0.333, 0, 1, "A large graph is renumbered if a greater share of its lists span more"},
    {"graph.mesh-size", &S::mesh_size, 500, 0, 1e9, "Only a larger graph counts as a mesh"},
    {"graph.mesh-depth", &S::mesh_depth, 1.5, 0, 100, "So must its depth be, over the bits in its size"},
    {"graph.tiny-size", &S::tiny_size, 50, 0, 100, "A component up to this size goes straight to a search"},
    {"graph.peeling-size", &S::peeling_size, 400, 4, 1e9, "Least size at which a nearly complete graph is peeled"},
    {"graph.peeling-density", &S::peeling_density, 0.9, 0.8, 1, "Share of all pairs above which it is nearly complete"},
    {"graph.rest-size", &S::rest_size, 300, 0, 1024, "What peeling leaves goes straight to a search up to this size"},
    {"graph.rest-density", &S::rest_density, 0.15, 0.05, 1, "If it has more than this share of all pairs"},
    {"graph.tier-size", &S::tier_size, 100, 1, 1e9, "Least size at which two tiers of weights are solved in turn"},
    {"graph.tier-bits", &S::tier_bits, 20, 11, 60, "Bits between the heaviest weight and the lower tier"},
    {"graph.tier-growth", &S::tier_growth, 8, 2, 64, "Factor by which the upper tier's weight grows until it decides"},
    {"graph.polished-edges", &S::polished_edges, 7000000, 0, 1e9, "Most edges with which a stopped answer gets a last descent"},

    {"lp.passes", &S::passes, 10, 1, 100, "Passes of the ascent in a round of cuts"},
    {"lp.row-step", &S::row_step, 0.8, 0.05, 1, "Share of its violation that the step of a row removes"},
    {"lp.unsummed", &S::unsummed, 0.3, 0, 0.99, "Share of the passes that do not count for the mean"},
    {"lp.scaled-degree", &S::scaled_degree, 16, 0, 1e6, "Mean degree above which each vertex has its own step"},
    {"lp.scaled-size", &S::scaled_size, 2000, 0, 1e9, "On a larger graph half of that degree is enough, even for equal weights"},
    {"lp.scaled-step", &S::scaled_step, 3, 0.01, 100, "That step, times the weight"},
    {"lp.step-floor", &S::step_floor, 0.1, 0.001, 100, "Mean weights that are added to the weight for this"},
    {"lp.screening", &S::screening, 0.6, 0.01, 1000, "A vertex whose value would be this far below 0 sits a round out"},
    {"lp.fractional", &S::fractional, 0.01, 0.0001, 0.4, "A value this near to 0 or 1 counts as whole"},
    {"lp.idle-rounds", &S::idle_rounds, 2, 0, 100, "Rounds after which an unused row is dropped"},
    {"lp.idle-cliques", &S::idle_cliques, 30, 0, 1000, "The same for a clique of more than two vertices"},
    {"lp.shuffle", &S::shuffle, 1024, 1, 1e9, "New rows are shuffled over this distance"},
    {"lp.clique-violation", &S::clique_violation, 0.002, 0, 0.5, "Least violation of a new clique"},
    {"lp.clique-degree", &S::clique_degree, 3.5, 0, 100, "Mean degree above which edges are grown into cliques"},
    {"lp.cycle-violation", &S::cycle_violation, 0.03, 0, 0.5, "Least violation of a new odd cycle"},
    {"lp.cycle-reach", &S::cycle_reach, 128, 0, 1e4, "Vertices that one search for cycles visits"},
    {"lp.cycle-roots", &S::cycle_roots, 0.25, 0, 2, "Vertices that are drawn to start such a search, relative to all"},
    {"lp.cycle-radius", &S::cycle_radius, 65, 1, 100, "Its radius, in hundredths"},
    {"lp.cycle-degree", &S::cycle_degree, 1024, 0, 1e6, "It passes over vertices of a higher degree"},
    {"lp.cycles-per-root", &S::cycles_per_root, 30, 1, 1000, "It ends with this many cycles"},
    {"lp.half-degree", &S::half_degree, 4, 0, 1e6, "Mean size of the cliques from which halves of their sums are sought"},
    {"lp.half-density", &S::half_density, 0.08, 0, 1, "They are not sought in a component with a larger share of all pairs"},
    {"lp.half-start", &S::half_start, 0.25, 0, 1000, "Halves and cycles wait while a round adds more than this share of new cliques"},
    {"lp.cut-wait", &S::cut_wait, 8, 0, 1000, "But for at most this many rounds"},
    {"lp.cycle-half-start", &S::cycle_half_start, 0.1, 0, 1000, "In a mesh, halves of sums with cycles wait for this share"},
    {"lp.cycle-half-period", &S::cycle_half_period, 3, 1, 1000, "And are then sought once in this many rounds"},
    {"lp.half-slack", &S::half_slack, 0.6, 0, 1, "Most slack of a clique in such a sum"},
    {"lp.half-roots", &S::half_roots, 0.125, 0, 2, "Searches for such sums, for each member of a tight row"},
    {"lp.half-width", &S::half_width, 128, 4, 128, "Vertices and cliques in one search for them"},
    {"lp.half-cliques", &S::half_cliques, 15, 3, 127, "Most cliques in a sum"},
    {"lp.half-terms", &S::half_terms, 60, 3, 127, "Most rows in a sum with cycles"},
    {"lp.halves-per-root", &S::halves_per_root, 8, 1, 100, "Most sums from one search"},
    {"lp.greedy-degree", &S::greedy_degree, 8, 0, 1e6, "Mean degree above which the first, greedy bound sorts the vertices"},
    {"root.rounds", &S::root_rounds, 4, 1, 100, "Rounds of cuts in a batch at the root"},
    {"root.later-passes", &S::later_passes, 20, 1, 200, "Passes in a round after the first batch, and with over presolve.slow-edges in it too"},
    {"root.reach-growth", &S::reach_growth, 0.5, 0, 10, "Share of lp.cycle-reach that each batch adds"},
    {"root.most-reach", &S::most_reach, 51, 1, 1000, "Most factor for it"},
    {"root.wide-degree", &S::wide_degree, 5, 0, 1000, "Up to this mean degree, the first reach grows with the root of the size, except in a mesh"},
    {"root.wide-size", &S::wide_size, 1000, 1, 1e9, "It does so from this many vertices"},
    {"root.batches", &S::root_batches, 40, 0, 1000, "Most batches before the other engines start"},
    {"root.slow-batches", &S::slow_batches, 4000, 0, 1e5, "The same for a slow root that keeps gaining"},
    {"root.tilt", &S::root_tilt, 0.03, 0, 0.5, "With over presolve.slow-edges, the values start above one half by up to this"},
    {"root.tail", &S::root_tail, 0.1, 0, 1, "They start once a batch closes a smaller share of the gap"},
    {"root.mesh-tail", &S::mesh_tail, 0.04, 0, 1, "The same for a mesh"},
    {"root.doubling-tail", &S::doubling_tail, 0.15, 0, 1, "A slow root also goes on while twice the work closes this share"},
    {"root.spent-tail", &S::spent_tail, 0.01, 0, 1, "Below this share, it yields to a search that has no hope of ending"},
    {"dive.rounds", &S::dive_rounds, 80, 1, 1000, "Most rounds in a dive"},
    {"dive.decided", &S::dive_decided, 0.2, 0.01, 0.5, "It ends once all values are this near to 0 or 1"},
    {"dive.push", &S::dive_push, 0.005, 0, 1, "First change of the weights, relative to their mean"},
    {"dive.speed", &S::dive_speed, 1.1, 1, 1.2, "Factor by which it grows in each round"},
    {"dive.step", &S::dive_step, 2, 0.1, 10, "Step of the ascent in a dive"},
    {"dive.noise", &S::dive_noise, 0.05, 0, 0.4, "Relative disturbance of the weights"},
    {"dive.haste", &S::dive_haste, 4, 1, 10, "The first dive is this many times as quick, and as little disturbed"},
    {"dive.polish-work", &S::polish_work, 300, 0, 1e4, "Local search after a dive, for each vertex"},
    {"dive.polish-heat", &S::polish_heat, 0.05, 0, 1, "Their first temperature"},
    {"dive.mesh-share", &S::mesh_dives, 0.3, 0, 2, "Share of the time for dives on a mesh"},
    {"dive.share", &S::rare_dives, 0.005, 0, 2, "And on other graphs"},
    {"window.share", &S::window_share, 0.5, 0, 2, "Share of the time for solving windows of a slow mesh"},
    {"window.gap", &S::window_gap, 2, 0, 1e6, "Least gap for that, in mean weights"},
    {"window.size", &S::window_size, 600, 1, 1e6, "Vertices in the first windows"},
    {"window.work", &S::window_work, 5e5, 1, 1e8, "Most work for each of them"},
    {"window.growth", &S::window_growth, 1.5, 1.1, 10, "Factor for one of these two after each sweep"},
    {"window.doubt", &S::window_doubt, 0.5, 0, 1, "A window starts at a vertex of the set that has at most this value"},
    {"window.narrowing", &S::window_narrowing, 0.1, 0, 1000, "It leaves out vertices whose value would be this far below 0"},
    {"anneal.work", &S::first_cooling, 600, 1, 1e5, "Work of the first cooling, for each vertex and the root of its degree"},
    {"anneal.first-cap", &S::cooling_cap, 2e8, 1, 1e10, "Most work in it"},
    {"anneal.growth", &S::cooling_growth, 1.5, 1, 4, "Factor by which each cooling is longer than the last"},
    {"anneal.heat", &S::heat, 0.15, 0, 2, "First temperature, relative to the weights"},
    {"anneal.plain-heat", &S::plain_heat, 0.22, 0, 2, "The same for a cooling by single swaps"},
    {"anneal.heat-spread", &S::heat_spread, 0.3, 0, 0.9, "Coolings take turns to start this much colder and hotter"},
    {"anneal.period", &S::cooling_period, 4, 1, 100, "One in this many has all vertices, and one has no single swaps"},
    {"anneal.local-heat", &S::local_heat, 0.75, 0, 1, "The temperature of a vertex follows this power of its weight"},
    {"anneal.reach", &S::move_reach, 0.5, 0, 4, "Typical loss of a vertex that is forced in, relative to its weight"},
    {"anneal.repair-window", &S::repair_window, 64, 1, 1e6, "A move is repaired by the best of this many vertices"},
    {"anneal.plain-unit", &S::plain_unit, 0.5, 0, 1, "Most moves are single swaps if the weights' divisor exceeds this share of their mean"},
    {"anneal.early-share", &S::early_search, 0.25, 0, 2, "Share of the time for local search beside a slow relaxation"},
    {"anneal.narrowing", &S::narrowing, 0.3, 0, 1000, "A narrow cooling leaves out vertices whose value would be this far below 0"},
    {"anneal.narrow-share", &S::narrow_share, 0.67, 0, 1, "There is none if a larger share of the vertices would stay"},
    {"anneal.share", &S::rare_search, 0.05, 0, 2, "Share of the time for local search beside a promising search"},
    {"anneal.hopeless-size", &S::hopeless_size, 2000, 0, 1e9, "On a larger graph it gets as much as the search"},
    {"anneal.near-degree", &S::near_degree, 20, 0, 1e4, "So it does above this mean degree, if the gap is small"},
    {"anneal.near-gap", &S::near_gap, 4, 0, 100, "That gap, in mean weights"},
    {"sat.unit", &S::sat_unit, 0.5, 0, 1, "A formula is tried if the weights' divisor exceeds this share of their mean"},
    {"sat.gap", &S::sat_gap, 300, 0, 1e9, "Most gap, in mean weights, at which a formula is tried"},
    {"sat.share", &S::sat_share, 4, 0, 10, "Share of the time for it"},
    {"sat.wait", &S::sat_wait, 1000, 0, 1e6, "Work for each vertex and end of an edge before it starts, if that is less than turn.slow"},
    {"sat.rounds", &S::sat_rounds, 256, 0, 1e4, "Most rounds of the relaxation that it comes from"},
    {"sat.margin", &S::sat_margin, 0.02, 0, 1, "Allowance for the error of that relaxation, in mean weights"},
    {"sat.coverage", &S::sat_coverage, 0.8, 0, 1, "Least share of the bound that its clauses must stand for"},
    {"sat.progress", &S::sat_progress, 0.25, 0, 10, "It gives up once twice the rounds gain less than this share of the relaxation's gap"},
    {"sat.first-conflicts", &S::first_conflicts, 500, 1, 1e6, "Conflicts in the first turn"},
    {"sat.conflict-growth", &S::conflict_growth, 1.3, 1, 4, "Factor from each turn to the next"},
    {"sat.conflicts", &S::sat_conflicts, 20000, 1, 1e6, "Most conflicts in a turn"},
    {"sat.stable", &S::sat_stable, 1, 0, 1, "Tune the SAT solver for formulas that have a solution"},
    {"assignment.share", &S::assignment_share, 1, 0, 100, "Share of the time for the search for one vertex of each group"},
    {"assignment.large-share", &S::large_assignment_share, 20, 0, 100, "The same if the groups are large"},
    {"assignment.large-group", &S::large_group, 8, 0, 1e4, "That is, above this many vertices for each"},
    {"core.gap", &S::core_gap, 8, 0, 1e9, "Most gap, in mean weights, at which cores are sought"},
    {"core.least-cost", &S::least_cost, 0.05, 0.001, 1, "A row or vertex that costs less than this many mean weights is no demand"},
    {"core.conflicts", &S::core_conflicts, 500, 1, 1e5, "Conflicts in one search for a core"},
    {"core.patience", &S::core_patience, 2, 0, 100, "Such searches in a row that may gain nothing"},
    {"core.share", &S::core_share, 0.5, 0, 0.5, "Most share of the vertices in a core"},
    {"core.steps", &S::core_steps, 8, 1, 64, "Steps in which the shortfall of a solved core is counted"},

    {"node.rounds", &S::node_rounds, 20, 1, 100, "Most rounds of cuts at a node"},
    {"node.passes", &S::node_passes, 26, 1, 100, "Passes of the ascent in each"},
    {"node.step", &S::node_step, 1.6, 0.1, 10, "Step of the ascent there, times the mean weight"},
    {"node.patience", &S::node_patience, 2, 0, 100, "They end if this many more like the last would not prune it"},
    {"node.half-period", &S::node_half_period, 8, 1, 1000, "With equal weights, halves of sums are sought in one of this many"},
    {"node.least-fixed", &S::least_fixed, 0.05, 0, 1, "Vertices are deleted by reduced cost only if more than this share can go"},
    {"node.least-packed", &S::least_packed, 16, 1, 1e6, "In format 2, a bound of fewer rows is written in plain steps"},
    {"node.saved-entries", &S::saved_entries, 8388608, 0, 1e9, "Entries of the relaxations that open branches keep"},
    {"region.size", &S::region_size, 200, 2, 1e5, "Most vertices in the first regions"},
    {"region.margin", &S::region_margin, 16, 0, 1000, "Least number of settled vertices around the open ones"},
    {"region.margin-share", &S::region_margin_share, 0.5, 0, 10, "And more of them for each open one"},
    {"region.growth", &S::region_growth, 0.2, 0, 1, "A region is solved again only if it has grown by more than this share"},
    {"region.nodes", &S::region_nodes, 50, 0, 1e6, "Nodes for a region, besides one for each of its vertices"},
    {"region.tolerance", &S::region_tolerance, 0.002, 0, 1, "An open region is solved to within this many mean weights"},
    {"region.exact-share", &S::region_exact, 0.5, 0, 1, "But exactly if it has this share of the whole gap"},
    {"region.noise", &S::region_noise, 0.8, 0, 1, "Gaps that together make less than this share of a unit are ignored"},
    {"region.slack", &S::region_slack, 0.5, 0, 1, "Share of a unit that all regions together may leave unproved"},
    {"search.likely", &S::likely, 0.4, 0, 1, "A vertex with a higher value is taken first"},
    {"search.second-ring", &S::second_ring, 2, 0, 100, "Weight of the vertices at distance 2 in the choice of a branch"},
    {"search.dense-density", &S::dense_density, 0.09, 0, 1, "Share of all pairs above which the search is on bit sets"},
    {"search.equal-degree", &S::equal_degree, 8, 0, 1e4, "With equal weights, a mean degree above this is enough"},
    {"search.equal-size", &S::equal_size, 320, 0, 16384, "And at most this many vertices"},
    {"search.dense-quality", &S::dense_quality, 0.9, 0, 1, "Unless the incumbent reaches this share of the bound"},
    {"search.trial", &S::trial_pass, 3e8, 0, 1e11, "Work after which a long search turns to a falling target; 0 for never"},
    {"search.pass-growth", &S::pass_growth, 4, 1.5, 100, "Planned factor between the work of its passes"},
    {"search.last-pass", &S::last_pass, 12, 1, 1e4, "Factor up to which it goes straight for the incumbent"},
    {"search.tree-growth", &S::tree_growth, 2.5, 0.1, 20, "First guess at the logarithm of the work for each mean weight of gap"},
    {"search.growth-decay", &S::growth_decay, 1.5, 1, 100, "Most factor by which a pass lowers that guess"},
    {"search.most-growth", &S::most_growth, 50, 0.1, 1000, "Highest such guess"},
    {"search.drop-share", &S::drop_share, 0.5, 0.01, 1, "Most share of the gap by which the target falls"},
    {"search.least-drop", &S::least_drop, 0.01, 0.001, 1, "Unless that is less than this many mean weights"},
    {"search.hopeless-share", &S::hopeless_share, 0.05, 0.01, 2, "Share of the time for a search that has no hope of ending, or for a relaxation that has yielded to it"},
    {"search.hopeless-gap", &S::hopeless_gap, 25, 0, 1e6, "That is, above this gap in mean weights"},
    {"threads.shared-size", &S::shared_size, 60, 1, 1e6, "Least size of a subtree for another thread"},
    {"threads.shared-entries", &S::shared_entries, 50000, 1, 1e9, "Least entries of a relaxation for each thread that works on it"},
    {"threads.batch", &S::batch, 4, 1, 100, "Components or regions that are handed out at once, for each thread"},
    {"threads.ranges", &S::ranges, 8, 1, 100, "Ranges of vertices in which cuts are sought, for each thread"},
    {"threads.nodes", &S::nodes_before_threads, 40, 0, 1e6, "Nodes of a search before it shares any"},
    {"tsur.bounded-size", &S::bounded_size, 16, 0, 100, "Least number of vertices of degree 3 at which a node is bounded"},
    {"tsur.hand-over", &S::hand_over, 0, 0, 1e6, "Nodes at which the default search hands over; 0 for 1.402^t"},
    {"tsur.standby-share", &S::standby_share, 1, 0, 4, "Share of the time for the default search, in case of a stop"},
    {"cluster.rounds", &S::split_rounds, 6, 1, 100, "Rounds of cuts at a node of a split"},
    {"cluster.coolings", &S::split_coolings, 6, 0, 100, "Coolings of local search before a split"},
    {"cluster.cooling-factor", &S::split_cooling_factor, 10, 0.1, 1000, "Each is this many times as long as a first cooling elsewhere"},
    {"cluster.main-share", &S::split_main_share, 0.7, 0, 1, "Share of a case from which a component stays with the others, and keeps its cutoff"},
    {"list.least-group", &S::list_least_group, 8, 1, 1e9, "Fewest vertices that a list tries to settle with one discounted solve"},
    {"list.long-set", &S::list_long_set, 250, 0, 1e9, "It tries that for a solution with this many free vertices"},
    {"list.easy-work", &S::list_easy_work, 10000, 0, 1e9, "And for one that took at most this much work for each vertex"},
    {"list.tries", &S::list_tries, 40, 1, 1000, "Most solves for one group, each without the vertices that the last one missed"},
    {"list.fineness", &S::list_fineness, 64, 1, 65536, "Into how many parts a discount splits the unit of the weights"},
    {"list.memory", &S::list_memory, 16384, 1, 1e9, "Most solutions that are ranked in memory before they join those in a file"},

    {"dense.head-start", &S::dense_head_start, 100, 0, 1e4, "Work for each edge in which a dense graph's search is planned before its rival starts"},
    {"dense.turn", &S::dense_turn, 500, 1, 1e6, "Work for each vertex in the first turns on a dense graph"},
    {"dense.turn-growth", &S::dense_turn_growth, 0.25, 0, 1, "Share of the work so far that is added to them"},
    {"dense.rival-share", &S::rival_share, 0.2, 0, 100, "Work for the rival, the general path, relative to the search's estimate"},
    {"dense.close-rival-share", &S::close_rival_share, 0.5, 0, 100, "The same if its bound is close"},
    {"dense.rival-nodes", &S::rival_nodes, 50, 0, 1e6, "Nodes that it gets if its bound is far off"},
    {"dense.rival-least", &S::least_rival_work, 1000, 0, 1e6, "It is not started for less work than this for each edge"},
    {"dense.hopeless", &S::dense_hopeless, 1e12, 0, 1e18, "Estimate above which the graph is left to it"},
    {"dense.straight", &S::dense_straight, 6e10, 0, 1e18, "Estimate up to which the search never turns to a falling target"},
    {"dense.long-row", &S::long_row, 6, 0, 256, "Words in a row above which even a leaf gets shorter rows"},
    {"dense.narrow-open", &S::narrow_breadth, 3, 0, 8, "Open vertices from which any other node does"},
    {"dense.look", &S::look_work, 100000, 0, 1e7, "Work between two looks at the other threads and at a stop"},
    {"plan.size", &S::planned_size, 64, 0, 1e4, "A graph up to this size is searched in the order by degree, without a plan"},
    {"plan.sample", &S::plan_sample, 16, 1, 1000, "Nodes of each level in the first estimates of a tree"},
    {"plan.patience", &S::plan_patience, 100000, 0, 1e7, "Work in the search for each clique of an order, at first"},
    {"plan.contender", &S::plan_contender, 8, 1, 100, "An order is dropped if its estimate is this many times the best"},
    {"plan.kept", &S::plans_kept, 4, 1, 100, "Most orders that stay in the running after a round"},
    {"plan.recheck", &S::plan_recheck, 3, 1, 100, "Factor for the sample of an order that seems to beat the best"},
    {"plan.share", &S::plan_share, 0.04, 0, 0.3, "Work for planning, relative to the best estimate"},
    {"plan.survey", &S::plan_survey, 3, 1, 3, "Factor for it until each kind of order has been tried"},
    {"plan.limit", &S::plan_limit, 5e8, 0, 1e10, "Most work for one plan"},
    {"plan.worth", &S::plan_worth, 1000, 10, 1e9, "A subtree gets its own plan if it should take this many times as long as sorting it"},
    {"plan.sort-worth", &S::sort_worth, 15, 0, 1e9, "And is sorted again from this many"},
    {"plan.overrun", &S::plan_overrun, 3, 0.1, 100, "A node that takes this many times its estimate gets a new plan"},
    {"tabu.share", &S::tabu_share, 0.04, 0, 2, "Share of the time for tabu search beside a promising search"},
    {"tabu.slow-share", &S::slow_tabu_share, 0.16, 0, 2, "And beside a slow one"},
    {"tabu.moves", &S::tabu_moves, 500, 1, 1e5, "Moves in its shortest runs"},
    {"tabu.longest-run", &S::tabu_longest_run, 262144, 1, 1e9, "And in its longest"},
    {"tabu.tenure", &S::tabu_tenure, 8, 0, 40, "Moves for which a vertex usually stays out"},
    {"tabu.penalty", &S::tabu_penalty, 0.3, 0, 1, "Most that a vertex loses each time it is used, relative to the mean weight"},
    {"tabu.halvings", &S::tabu_halvings, 4, 0, 30, "A run halves that up to this many times"},
    {"tabu.flat-period", &S::tabu_flat_period, 4, 1, 1000, "One run in this many treats the vertices nearly alike"},
    {"tabu.flattening", &S::tabu_flattening, 8, 1, 1000, "It divides the differences between their weights by this"},
    {"plateau.share", &S::plateau_share, 0.4, 0, 2, "Share of the time for plateau search, on a slow graph with equal weights"},
    {"plateau.size", &S::plateau_size, 20000, 0, 1e9, "Most vertices of such a graph"},
    {"plateau.degree", &S::plateau_degree, 10, 0, 1e4, "Least mean degree of such a graph"},
    {"plateau.moves", &S::plateau_moves, 30, 1, 1e4, "Moves for each vertex in its shortest coolings"},
    {"plateau.start", &S::plateau_start, 3, 0, 20, "A cooling starts with a rate of e^-x for dropping a vertex, where x is at least this"},
    {"plateau.spread", &S::plateau_spread, 2, 0, 20, "Most that is added to x at random"},
    {"plateau.end", &S::plateau_end, 8, 0, 40, "The x at which it ends"},
    {"block.size", &S::block_size, 64, 1, 100, "Most vertices in a block that is solved apart"},
    {"block.tries", &S::block_tries, 8, 1, 100, "Partitions into blocks that are tried"},
    {"block.sweeps", &S::block_sweeps, 8, 1, 100, "Most sweeps over the vertices, and rounds of merging, for one partition"},
    {"block.edges", &S::block_edges, 0.45, 0, 1, "Least share of the edges that lie within blocks"},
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

}  // namespace wvc::solver
