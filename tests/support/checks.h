#pragma once

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <functional>
#include <string>

#include "core/errors.h"
#include "core/text.h"
#include "support/files.h"

namespace tribofem::test {

inline boost::test_tools::predicate_result is_near(double value, double expected, double allowed) {
  boost::test_tools::predicate_result result(std::abs(value - expected) <= allowed);
  result.message() << to_text(value, 10) << " is not within " << to_text(allowed) << " of " << to_text(expected, 10);
  return result;
}

/// For BOOST_TEST(is_close(value, expected, relative tolerance)).
inline boost::test_tools::predicate_result is_close(double value, double expected, double tolerance) {
  return is_near(value, expected, tolerance * std::abs(expected));
}

/// Whether the work throws an Error of this status whose message has this text.
inline boost::test_tools::predicate_result refuses(const std::function<void()>& work, const std::string& text,
                                                   Status status = Status::bad_input) {
  boost::test_tools::predicate_result result(false);
  try {
    work();
    result.message() << "no error with '" << text << "'";
  } catch (const Error& error) {
    result = error.status() == status && contains(error.what(), text);
    result.message() << "wanted '" << text << "', got: " << error.what();
  }
  return result;
}

}  // namespace tribofem::test
