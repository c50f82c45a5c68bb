#pragma once

#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "input/case/dimensions.h"

namespace tribofem {

/// The declaration of one key of a case file. The checks, `tribofem new` and the reference all come from it.
struct Key {
  enum class Kind { quantity, quantities, integer, integers, flag, choice, formula, file, unit, text };

  Kind kind;
  std::string path;  ///< "Section/Key"
  std::string help;
  Dimension dimension = si::number;
  std::vector<std::string> words = {};  ///< the choices, or a formula's variables

  double lowest = -infinity;
  double highest = infinity;
  bool lowest_allowed = true;
  bool highest_allowed = true;

  std::string default_value = {};
  std::string example_value = {};
  bool in_starter = false;

  Key& above(double bound) {
    lowest_allowed = false;
    return at_least(bound);
  }
  Key& at_least(double bound) {
    lowest = bound;
    return *this;
  }
  Key& below(double bound) {
    highest_allowed = false;
    return at_most(bound);
  }
  Key& at_most(double bound) {
    highest = bound;
    return *this;
  }
  Key& positive() { return above(0); }
  /// In place of the dimension's usual sizes.
  Key& usually(double least, double most) {
    dimension = dimension.usually(least, most);
    return *this;
  }

  /// For options. A physical input has no default.
  Key& by_default(std::string value) {
    default_value = std::move(value);
    return *this;
  }
  /// The value that `tribofem new` sets. A problem's starter values together make a case that runs.
  Key& starter(std::string value) {
    in_starter = true;
    return example(std::move(value));
  }
  /// The value that `tribofem new` shows in a comment.
  Key& example(std::string value) {
    example_value = std::move(value);
    return *this;
  }

  bool allows(double value) const;
  /// "above 0 and at most 1", or nothing if any value goes.
  std::string range_text() const;
  bool is_usual(double value) const;
  /// "1e-06 to 100 Pa s", or nothing if any size is usual.
  std::string usual_text() const;
};

/// For messages: in SI, but for an angle, which is in degrees.
std::string with_unit(double value, const Dimension& dimension);

/// The declaration of one entry of "results" in summary.json.
struct Result {
  std::string name;
  Dimension dimension;
  std::string help;
};

/// The keys and results that one source file declares. References to them stay valid.
class Declarations {
 public:
  Key& quantity(const std::string& path, const Dimension& dimension, const std::string& help) {
    return add({Key::Kind::quantity, path, help, dimension});
  }
  Key& number(const std::string& path, const std::string& help) { return quantity(path, si::number, help); }
  Key& quantities(const std::string& path, const Dimension& dimension, const std::string& help) {
    return add({Key::Kind::quantities, path, help, dimension});
  }
  Key& integer(const std::string& path, const std::string& help) { return add({Key::Kind::integer, path, help}); }
  Key& integers(const std::string& path, const std::string& help) { return add({Key::Kind::integers, path, help}); }
  Key& flag(const std::string& path, const std::string& help) { return add({Key::Kind::flag, path, help}); }
  Key& choice(const std::string& path, const std::vector<std::string>& choices, const std::string& help) {
    return add({Key::Kind::choice, path, help, si::number, choices});
  }
  Key& formula(const std::string& path, const std::vector<std::string>& variables, const std::string& help) {
    return add({Key::Kind::formula, path, help, si::number, variables});
  }
  Key& file(const std::string& path, const std::string& help) { return add({Key::Kind::file, path, help}); }
  /// A unit by itself, such as "mm", for the numbers in a file.
  Key& unit(const std::string& path, const Dimension& dimension, const std::string& help) {
    return add({Key::Kind::unit, path, help, dimension});
  }
  Key& text(const std::string& path, const std::string& help) { return add({Key::Kind::text, path, help}); }

  const Result& result(const std::string& name, const Dimension& dimension, const std::string& help) {
    return results_.emplace_back(Result{name, dimension, help});
  }

  const std::deque<Key>& keys() const { return keys_; }
  const std::deque<Result>& results() const { return results_; }

 private:
  Key& add(Key key) { return keys_.emplace_back(std::move(key)); }

  std::deque<Key> keys_;
  std::deque<Result> results_;
};

}  // namespace tribofem
