// The values of the options in one solve. The table in solver/strategy/options.cpp names, bounds and explains each.
#pragma once

#include <array>
#include <cstdint>

namespace wvc::solver {

struct Settings {  // NOLINT(clang-analyzer-optin.performance.Padding): the order is that of the table.
  std::uint32_t seed;
  std::uint32_t instructions;
  std::uint32_t short_turn;
  std::uint32_t long_turn;
  double turn_growth;
  std::uint32_t turn_size;
  std::uint32_t first_turn;
  std::uint32_t first_turn_cap;
  double slow_work;
  double removal_credit;
  double presolve_search;
  double later_search;
  double struction_degree;
  double last_struction_degree;
  double flow_degree;
  double flow_gain;
  std::uint32_t cheap_edges;
  double struction_trial;
  std::uint32_t slow_edges;

  std::uint32_t low_degree;
  std::uint32_t crowded_degree;
  std::uint32_t hub_degree;
  std::uint32_t notified_degree;
  std::uint32_t confining_pairs;
  std::uint32_t struction_subsets;
  std::uint32_t flow_phases;
  double flow_effort;
  double growth_trial;
  std::uint32_t growth_work;
  double growth_keep;

  std::uint32_t cached_vertices;
  std::uint32_t mesh_size;
  double mesh_depth;
  std::uint32_t tiny_size;
  std::uint32_t peeling_size;
  double peeling_density;
  std::uint32_t rest_size;
  double rest_density;
  std::uint32_t tier_size;
  std::uint32_t tier_bits;
  std::uint32_t polished_edges;

  std::uint32_t passes;
  double row_step;
  double unsummed;
  double scaled_degree;
  std::uint32_t scaled_size;
  double scaled_step;
  double step_floor;
  double screening;
  double fractional;
  std::uint32_t idle_rounds;
  std::uint32_t shuffle;
  double clique_violation;
  double clique_degree;
  double cycle_violation;
  std::uint32_t cycle_reach;
  double cycle_roots;
  std::uint32_t cycle_radius;
  std::uint32_t cycle_degree;
  std::uint32_t cycles_per_root;
  double half_degree;
  double half_density;
  double half_start;
  std::uint32_t cut_wait;
  double cycle_half_start;
  std::uint32_t cycle_half_period;
  double half_slack;
  std::uint32_t half_width;
  std::uint32_t half_cliques;
  std::uint32_t half_terms;
  std::uint32_t halves_per_root;
  std::uint32_t greedy_clique;
  std::uint32_t root_rounds;
  std::uint32_t root_batches;
  double root_tail;
  double mesh_tail;
  double doubling_tail;
  std::uint32_t dive_rounds;
  double dive_decided;
  double dive_push;
  double dive_speed;
  double dive_noise;
  double dive_haste;
  std::uint32_t polish_work;
  double polish_heat;
  double mesh_dives;
  double rare_dives;
  std::uint32_t first_cooling;
  double cooling_cap;
  double cooling_growth;
  double heat;
  double heat_spread;
  std::uint32_t cooling_period;
  double local_heat;
  double move_reach;
  std::uint32_t repair_window;
  double plain_unit;
  double early_search;
  double narrowing;
  double narrow_share;
  double rare_search;
  std::uint32_t hopeless_size;
  double near_degree;
  double near_gap;
  double sat_unit;
  double sat_gap;
  double sat_share;
  std::uint32_t sat_rounds;
  double sat_margin;
  double sat_coverage;
  std::uint32_t first_conflicts;
  double conflict_growth;
  std::uint32_t sat_conflicts;
  bool sat_stable;

  std::uint32_t node_rounds;
  std::uint32_t node_passes;
  double node_step;
  double node_patience;
  bool fixing;
  std::uint32_t saved_entries;
  std::uint32_t region_size;
  std::uint32_t region_margin;
  double region_growth;
  std::uint32_t region_nodes;
  double region_tolerance;
  double likely;
  double second_ring;
  double dense_density;
  double dense_quality;
  double trial_pass;
  double pass_growth;
  double last_pass;
  double tree_growth;
  double hopeless_share;
  double hopeless_gap;
  std::uint32_t shared_size;
  std::uint32_t shared_entries;
  std::uint32_t batch;
  std::uint32_t nodes_before_threads;
  std::uint32_t bounded_size;
  std::uint32_t hand_over;
  double standby_share;
  std::uint32_t split_rounds;
  std::uint32_t split_coolings;
  double split_main_share;
  std::uint32_t list_least_group;
  std::uint32_t list_long_set;
  double list_easy_work;
  std::uint32_t list_tries;
  std::uint32_t list_fineness;
  std::uint32_t list_memory;

  double dense_head_start;
  double rival_share;
  double close_rival_share;
  std::uint32_t rival_nodes;
  double least_rival_work;
  double dense_hopeless;
  double dense_straight;
  std::uint32_t planned_size;
  std::uint32_t plan_sample;
  std::uint32_t plan_patience;
  double plan_contender;
  double plan_share;
  double plan_survey;
  double plan_limit;
  double plan_worth;
  double plan_overrun;
  double sort_worth;
  std::uint32_t long_row;
  std::uint32_t narrow_breadth;
  std::uint32_t look_work;
  double tabu_share;
  double slow_tabu_share;
  std::uint32_t tabu_moves;
  std::uint32_t tabu_tenure;
  double tabu_penalty;
  std::uint32_t block_size;
  std::uint32_t block_tries;
  double block_edges;

  // By the rows of the tables of reductions and of engines.
  std::array<bool, 32> reductions;
  std::array<double, 32> shares;

  // From the request.
  int format = 1;
  bool rules_8_to_12 = true;  // Without them, the paper's algorithm is that of Shachnai and Zehavi.
};

}  // namespace wvc::solver
