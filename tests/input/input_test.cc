#include "input/case/case.h"
#include "input/case/units.h"
#include "input/surfaces/height_map.h"
#include "support/checks.h"

namespace tribofem::test {

BOOST_AUTO_TEST_SUITE(input_test)

BOOST_AUTO_TEST_CASE(units_convert_by_their_definitions) {
  const double pound = 0.45359237 * 9.80665;
  const std::vector<std::tuple<std::string, Dimension, double>> values = {
      {"40um", si::length, 40e-6},
      {"40 µm", si::length, 40e-6},
      {"1,5 mm", si::length, 1.5e-3},
      {"2 mil", si::length, 50.8e-6},
      {"0.05", si::length, 0.05},
      {"32 cP", si::viscosity, 0.032},
      {"32 mPas", si::viscosity, 0.032},
      {"32 mPa·s", si::viscosity, 0.032},
      {"32 mPa.s", si::viscosity, 0.032},
      {"1 reyn", si::viscosity, pound / square(0.0254)},
      {"3 lbf", si::force, 3 * pound},
      {"40 Nm", si::torque, 40},
      {"60 rpm", si::angular_speed, 2 * pi},
      {"60 1/min", si::angular_speed, 2 * pi},
      {"1 Hz", si::angular_speed, 2 * pi},
      {"3 rad/s", si::angular_speed, 3},
      {"180°", si::angle, pi},
      {"0.5 mm/m", si::angle, 5e-4},
      {"2 rev", si::rotation, 4 * pi},
      {"40 °C", si::temperature, 313.15},
      {"212 F", si::temperature, 373.15},
      {"9 degF", si::temperature_rise, 5},
      {"60 %", si::number, 0.6},
      {"2 mm^3/(N m)", si::wear_coefficient, 2e-9},
      {"0.86 g/cm3", si::density, 860},
      {"2 m s^-1", si::speed, 2}};
  for (const auto& [text, dimension, expected] : values) {
    BOOST_TEST_INFO(text);
    BOOST_TEST(is_close(parse_quantity(text, dimension), expected, 1e-7));
  }
}

BOOST_AUTO_TEST_CASE(doubtful_values_are_refused) {
  const std::vector<std::tuple<std::string, Dimension, std::string>> values = {
      {"32 cSt", si::viscosity, "does not fit"},
      {"5 lb", si::force, "lbf"},
      {"1,500 N", si::force, "ambiguous"},
      {"1 500 N", si::force, "one number"},
      {"50 1/s", si::angular_speed, "ambiguous"},
      {"nan", si::force, "finite"},
      {"1e999", si::force, "finite"},
      {"3 deg", si::number, "does not fit"},
      {"3 smurf", si::length, "unknown"},
      {"1.2.3 m", si::length, "one number"},
      {"5 MM", si::length, "ambiguous"},
      {"mm", si::length, "a number"}};
  for (const auto& value : values)
    BOOST_TEST(refuses([&] { parse_quantity(std::get<0>(value), std::get<1>(value)); }, std::get<2>(value)));
}

BOOST_AUTO_TEST_CASE(formulas_compute_or_say_why_not) {
  const std::vector<std::string> variables{"x", "y"};
  BOOST_TEST(Formula("if (x > 1 && y <= 2, -x^2, 0) + mod(-1, 4) + log(exp(y))", variables)({3, 2}) == -4);
  BOOST_TEST(refuses([&] { Formula("2 * z", variables); }, "may use x, y"));
  BOOST_TEST(refuses([&] { Formula("1,5 * x", variables); }, "decimal points"));
  BOOST_TEST(refuses([&] { Formula("if(x = 1, 2, 3)", variables); }, "=="));
}

BOOST_AUTO_TEST_CASE(a_case_names_the_place_of_each_fault) {
  Declarations declared;
  const Key& length = declared.quantity("Pad/Length", si::length, "").positive();
  const Key& width = declared.quantity("Pad/Width", si::length, "");
  const Scratch scratch;
  const auto read = [&](const std::string& text) {
    return Case(MPI_COMM_WORLD, "a.prm", read_case_file(MPI_COMM_WORLD, scratch.write("a.prm", text)),
                {&length, &width});
  };
  scratch.write("more/b.prm", "set Width = 2 \\\n mm # a comment\n");
  Case input = read("SUBSECTION pad\r\n\tset  LENGTH=-5mm\r\ninclude more/b.prm\r\nend");
  BOOST_TEST(contains(input.warnings().at(1), "b.prm:1: Pad/Width = '2 mm' is ignored"));
  BOOST_TEST(is_close(input.quantity(width), 2e-3, 1e-15));
  BOOST_TEST(refuses([&] { input.quantity(length); }, "a.prm:2: Pad/Length = '-5mm': it must be above 0"));
  BOOST_TEST(refuses([&] { read("").quantity(length); }, "Pad/Length is missing"));
  BOOST_TEST(refuses([&] { read("set Width = 1"); }, "Did you mean 'Pad/Width'"));
  BOOST_TEST(refuses([&] { read("\nsubsection Pad"); }, "a.prm:2: subsection 'Pad' has no 'end'"));
  BOOST_TEST(refuses([&] { read("Length = 1"); }, "a.prm:1: cannot read"));
  BOOST_TEST(refuses([&] { read("include a.prm"); }, "include itself"));
}

BOOST_AUTO_TEST_CASE(a_height_map_is_the_same_as_matrix_or_columns) {
  for (const char* text : {"1,2,3.5\n4,5,6\n", "Scan 7\n\n1;2;3,5;\n4;5;6;\n", "# um\n1 2  3.5\n 4 5 6",
                           "x,y,h\n0,0,1\n0,1,4\n1,0,2\n1,1,5\n2,0,3.5\n2,1,6"}) {
    BOOST_TEST(lay_out_heights(parse_number_table(text, "t"), "t")({1.5, 0.5}) == 4.125);
  }
  HeightMap holed = lay_out_heights(parse_number_table("1,2,3,4\n2,,4,5\n3,4,5,6", "t"), "t");
  fill_missing_points(MPI_COMM_SELF, holed);
  BOOST_TEST(holed.filled == 1);
  BOOST_TEST(holed({1, 1}) == 3);
  BOOST_TEST(refuses([] { parse_number_table("1,2\n3,4,5\n6,7", "t"); }, "t:2: this row has 3"));
  BOOST_TEST(refuses([] { parse_number_table("1,2x,3\n3,4,5", "t"); }, "t:1: '2x'"));
  BOOST_TEST(refuses([] { parse_number_table("1,500;2\n3;4", "t"); }, "ambiguous"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
