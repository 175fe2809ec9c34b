#include "solver/cli/certificate_file.hpp"
#include "solver/cli/commands.hpp"
#include "solver/explain/words.hpp"
#include "solver/system/output_file.hpp"
#include "solver/veripb/export.hpp"
#include "solver/veripb/formula.hpp"

namespace wvc::cli {
namespace {

std::string export_summary(const Instance& instance, const veripb::Export& exported) {
  const replay::Claim& claim = exported.claim();
  const auto& [scale, lower, upper] = exported.bounds();
  const std::string objective = claim.covering() ? "the cover" : "the vertices outside the " + explain::set_noun(claim);
  return "Verified by wvc-check. " + explain::sentence(instance, claim) + "\nThe formula's objective is " +
         (scale == 1 ? "" : scale.str() + " times ") + "the weight of " + objective +
         ".\nVeriPB should print: s VERIFIED BOUNDS " + lower.str() + " <= obj <= " + upper.str() + '\n';
}

}  // namespace

ExitCode run(const ExportCommand& command) {
  CertificateFile certificate(command.certificate, command.graph);
  const bool formula_printed = is_standard_output(command.formula);
  const bool proof_printed = is_standard_output(command.proof);
  if (same_file(command.formula, command.proof) || (formula_printed && proof_printed)) {
    throw InputError("--formula and --proof name the same file, " + command.formula);
  }
  for (const std::string& path : {command.formula, command.proof}) {
    if (certificate.is_input(path)) throw InputError("cannot write " + path + ": that would overwrite the input");
  }
  OutputFile formula(command.formula);
  OutputFile proof(command.proof);

  const input::GraphFile graph = certificate.load_graph();
  veripb::Export exported(graph.instance, proof);
  certificate.read(graph, exported);
  veripb::write_formula(graph.instance, exported.claim(), exported.tallied(), formula);
  for (OutputFile* file : {&formula, &proof}) file->finish();
  for (OutputFile* file : {&formula, &proof}) file->commit();

  const std::string summary = export_summary(graph.instance, exported);
  if (!formula_printed && !proof_printed) return run(PrintCommand{summary});
  if (!command.graph.quiet) tell(summary);
  return kSuccess;
}

}  // namespace wvc::cli
