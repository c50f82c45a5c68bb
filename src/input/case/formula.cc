#include "input/case/formula.h"

#include <muParser.h>

#include <algorithm>
#include <boost/tokenizer.hpp>
#include <cmath>
#include <optional>
#include <set>

#include "core/batched_function.h"
#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

/// muParser takes a lone = for an assignment, and wants no space between a function and its bracket.
std::string prepare(const std::string& text) {
  std::string prepared;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool after_comparison = i > 0 && std::string_view("<>!=").find(text[i - 1]) != std::string_view::npos;
    if (text[i] == '=' && !after_comparison && text[i + 1] != '=')
      throw bad_input("a formula compares with ==, not =.");
    if (text[i] == '(') prepared.erase(prepared.find_last_not_of(" \t") + 1);
    const bool power = text.compare(i, 2, "**") == 0;
    prepared += power ? '^' : text[i];
    if (power) ++i;
  }
  return lower_case(prepared);
}

/// min and max take any number of arguments, so that a decimal comma in them would pass for one more. It shows where
/// the writer puts a space after some commas, but not after one between digits, and uses no decimal point.
void refuse_decimal_comma(const std::string& text) {
  const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
  if (has(".") || !has(", ") || !(has("min") || has("max") || has("sum") || has("avg"))) return;
  const auto digit = [&](std::size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
  for (std::size_t at = text.find(','); at != std::string::npos; at = text.find(',', at + 1))
    if (digit(at - 1) && digit(at + 1))
      throw bad_input("the comma in " + quote(text.substr(at - 1, 3)) +
                      " is ambiguous: a formula takes decimal points. Put a space after a comma between arguments.");
}

/// muParser would compare the 0 or 1 of the first comparison with what follows it.
void refuse_chained_comparison(const std::string& text) {
  std::vector<bool> has_compared{false};  // for each open bracket
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto is_one_of = [&](std::string_view signs) { return signs.find(text[i]) != std::string_view::npos; };
    if (text[i] == '(') has_compared.push_back(false);
    if (text[i] == ')' && has_compared.size() > 1) has_compared.pop_back();
    if (is_one_of(",&|?:")) has_compared.back() = false;
    if (!is_one_of("<>!=")) continue;
    if (has_compared.back()) throw bad_input("comparisons cannot be chained: for a < x < b, write a < x && x < b.");
    has_compared.back() = true;
    if (text[i + 1] == '=') ++i;
  }
}

bool has_word(const std::string& text, const std::string& word) {
  const boost::tokenizer<boost::char_separator<char>> words(text, boost::char_separator<char>(" \t+-*/^(),<>=!&|?:"));
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Letter case does not count, so the radius R of R - sqrt(R^2 - r^2) would pass for the variable r.
void refuse_two_radii(const std::string& text) {
  if (has_word(text, "R") && has_word(text, "r"))
    throw bad_input(
        "'R' and 'r' are both the variable r. Write a radius as its number, or as a parameter of another name.");
}

void define_functions(mu::Parser& parser) {
  using Unary = double (*)(double);
  using Binary = double (*)(double, double);
  parser.DefineConst("pi", pi);
  parser.DefineFun(
      "if", +[](double test, double yes, double no) { return test != 0 ? yes : no; });
  parser.DefineFun(
      "mod", +[](double a, double b) { return a - b * std::floor(a / b); });
  parser.DefineFun("floor", static_cast<Unary>(std::floor));
  parser.DefineFun("ceil", static_cast<Unary>(std::ceil));
  parser.DefineFun("log", static_cast<Unary>(std::log));
  parser.DefineFun("erfc", static_cast<Unary>(std::erfc));
  parser.DefineFun("pow", static_cast<Binary>(std::pow));
  parser.DefineFun("fmod", static_cast<Binary>(std::fmod));
  parser.DefineFun("hypot", static_cast<Binary>(std::hypot));
}

}  // namespace

struct Formula::State {
  mu::Parser parser;
  std::vector<double> values;
  std::set<std::string> used;
  std::optional<BatchedFunction> function;  ///< in place of the parser
};

Formula::Formula(const std::string& text, const std::vector<std::string>& variables,
                 const std::map<std::string, double>& parameters)
    : state_(std::make_shared<State>()) {
  mu::Parser& parser = state_->parser;
  state_->values.resize(variables.size());
  try {
    define_functions(parser);
    for (std::size_t i = 0; i < variables.size(); ++i) parser.DefineVar(lower_case(variables[i]), &state_->values[i]);
    for (const auto& [name, value] : parameters) {
      if (parser.GetVar().count(name) + parser.GetConst().count(name) + parser.GetFunDef().count(name) > 0)
        throw bad_input("the parameter " + quote(name) +
                        " has the name of a variable or a function of this formula. Rename it.");
      parser.DefineConst(name, value);
    }
    const std::string prepared = prepare(text);
    refuse_decimal_comma(prepared);
    refuse_chained_comparison(prepared);
    refuse_two_radii(text);
    parser.SetExpr(prepared);
    parser.Eval();
    if (parser.GetNumResults() != 1) throw bad_input("a formula takes decimal points; a comma separates arguments.");
    for (const auto& variable : parser.GetUsedVar()) state_->used.insert(variable.first);
  } catch (const mu::ParserError& error) {
    std::string message = trim(error.GetMsg());
    if (!message.empty() && message.back() == '.') message.pop_back();
    throw bad_input("cannot read the formula: " + message + ". It is in SI, without units, and may use " +
                    join(variables, ", ") + ". Other names come from the section Parameters.");
  }
}

Formula::Formula(const GivenFunction& function, const std::vector<std::string>& variables,
                 const std::map<std::string, double>& parameters)
    : state_(std::make_shared<State>()) {
  std::vector<std::size_t> used;
  std::vector<GivenFunction::Argument> arguments;
  for (const std::string& name : function.arguments) {
    const auto parameter = parameters.find(lower_case(name));
    std::size_t index = std::find(variables.begin(), variables.end(), name) - variables.begin();
    if (parameter != parameters.end() && index < variables.size())
      throw bad_input("the parameter " + quote(name) + " has the name of a variable of this function. Rename it.");
    if (parameter != parameters.end()) {
      arguments.emplace_back(parameter->second);
      continue;
    }
    if (variables.size() == 1 && function.arguments.size() == 1) index = 0;
    if (index == variables.size())
      throw bad_input("the function's argument " + quote(name) + " is unknown. It may take " + join(variables, ", ") +
                      ", and the names of the section Parameters.");
    used.push_back(index);
    state_->used.insert(lower_case(variables[index]));
    arguments.emplace_back();
  }
  state_->function.emplace(used, [function, arguments](BatchedFunction::Columns columns, std::size_t points) {
    std::vector<GivenFunction::Argument> filled = arguments;
    auto column = columns.begin();
    for (GivenFunction::Argument& argument : filled)
      if (!std::holds_alternative<double>(argument)) argument = std::move(*column++);
    return function.evaluate(filled, points);
  });
}

double Formula::operator()(std::initializer_list<double> values) const {
  if (state_->function) return (*state_->function)(values);
  std::copy_n(values.begin(), std::min(values.size(), state_->values.size()), state_->values.begin());
  return state_->parser.Eval();
}

bool Formula::uses(const std::string& variable) const { return state_->used.count(lower_case(variable)) > 0; }

bool Formula::mentions(const std::string& text, const std::string& name) {
  return has_word(lower_case(text), lower_case(name));
}

}  // namespace tribofem
