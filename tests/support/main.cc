#define BOOST_TEST_MODULE tribofem
#include <boost/test/unit_test.hpp>

#include "core/runtime.h"

using tribofem::Runtime;
BOOST_TEST_GLOBAL_FIXTURE(Runtime);
