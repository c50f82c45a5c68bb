#define BOOST_TEST_MODULE tribofem
#define BOOST_TEST_NO_MAIN
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "core/runtime.h"
#include "support/environment.h"
#include "warm_start/server.h"

using tribofem::Runtime;
BOOST_TEST_GLOBAL_FIXTURE(Runtime);

int main(int argc, char** argv) {
  return tribofem::warm_start::serve_or_run(argc, argv, [](int count, char** words) {
    for (char** entry = environ; *entry != nullptr; ++entry) tribofem::test::first_environment.emplace_back(*entry);
    return boost::unit_test::unit_test_main(&init_unit_test, count, words);
  });
}
