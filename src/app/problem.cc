#include "app/problem.h"

#include <algorithm>

#include "app/effects.h"
#include "core/text.h"
#include "input/case/parameters.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& problem_key = declared.text("Problem", "What to solve.");
const Key& fields_key = declared.flag("Output/Fields", "Whether to write fields.pvd for ParaView.").by_default("true");

std::vector<Problem>& registry() {
  static std::vector<Problem> list;
  return list;
}

std::vector<std::string> problem_names() {
  std::vector<std::string> names;
  for (const Problem& problem : problems()) names.push_back(problem.name);
  return names;
}

/// A key that is unknown may be one of an effect that the problem lacks.
Case case_of(MPI_Comm comm, const Problem& problem, const std::string& file, const std::vector<Setting>& settings) {
  try {
    return {comm, file, settings, problem.keys(settings)};
  } catch (const Error&) {
    for (const Setting& setting : settings) refuse_missing_effect(problem, setting);
    throw;
  }
}

}  // namespace

std::vector<const Key*> Problem::keys(const std::vector<Setting>& settings) const {
  std::vector<const Key*> all{&problem_key};
  for (const Declarations* group : declarations)
    for (const Key& key : group->keys()) all.push_back(&key);
  all.push_back(&fields_key);
  for (const Key* parameter : parameter_keys(settings)) all.push_back(parameter);
  return all;
}

const Result& Problem::result_named(const std::string& text, const std::string& place) const {
  std::string wanted = normalize_name(text);
  std::replace(wanted.begin(), wanted.end(), ' ', '_');  // as the terminal shows it
  std::vector<std::string> names;
  for (const Declarations* group : declarations)
    for (const Result& result : group->results()) {
      if (result.name == wanted) return result;
      names.push_back(result.name);
    }
  const std::string advice = suggestion(wanted, names);
  throw bad_input(place + ": " + name + " has no result " + quote(text) + "." +
                  (advice.empty() ? " 'tribofem reference' lists them." : advice));
}

Registration::Registration(Problem problem) {
  const auto later = [&](const Problem& other) { return other.name > problem.name; };
  const auto place = std::find_if(registry().begin(), registry().end(), later);
  registry().insert(place, std::move(problem));
}

const std::vector<Problem>& problems() { return registry(); }

const Problem& find_problem(const std::string& name, const std::string& place) {
  for (const Problem& problem : problems())
    if (problem.name == normalize_name(name)) return problem;
  throw bad_input(place + " " + quote(name) + ": no such problem." + suggestion(name, problem_names()) +
                  " The problems are: " + join(problem_names(), ", ") + ".");
}

const Problem& problem_of(const std::string& file, const std::vector<Setting>& settings) {
  for (auto setting = settings.rbegin(); setting != settings.rend(); ++setting)
    if (normalize_name(setting->path) == "problem")
      return find_problem(setting->value, setting->origin + ": Problem =");
  throw bad_input(file + ": Problem is missing. Add 'set Problem = NAME' outside all subsections, with one of: " +
                  join(problem_names(), ", ") + ".");
}

PreparedCase prepare_case(MPI_Comm comm, const std::string& file, const std::vector<Setting>& settings) {
  const Problem& problem = problem_of(file, settings);
  Case input = case_of(comm, problem, file, settings);
  input.text(problem_key);
  const bool wants_fields = input.flag(fields_key);
  try {
    Job job = problem.read(input);
    return {problem, std::move(input), std::move(job), wants_fields};
  } catch (const Error& error) {
    throw input.explain(error);
  }
}

void PreparedCase::solve(Run& run) const {
  run.report.warnings = input.warnings();
  try {
    job(run);
  } catch (const Error& error) {
    throw input.explain(error);
  }
}

}  // namespace tribofem
