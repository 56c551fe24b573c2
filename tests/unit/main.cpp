#define BOOST_TEST_MODULE capvol
#include <boost/test/unit_test.hpp>
