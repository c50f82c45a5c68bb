// Each test draws from a generator with a fixed seed, so that a failure repeats.
#include <random>

#include "core/files.h"
#include "input/case/case.h"
#include "input/case/units.h"
#include "input/surfaces/height_map.h"
#include "input/surfaces/scan_formats.h"
#include "support/checks.h"

namespace tribofem::test {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  std::size_t below(std::size_t count) { return engine_() % count; }
  bool coin() { return below(2) == 0; }
  double between(double low, double high) { return low + (high - low) * static_cast<double>(below(1000000)) / 1e6; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  std::string any_case(std::string text) {
    for (char& c : text) c = static_cast<char>(coin() ? std::toupper(c) : std::tolower(c));
    return text;
  }

  /// With a few bytes changed, added or removed.
  std::string damaged(std::string text) {
    const std::string likely = "0123456789,.;eE+-#\\\"'/^()[]= \t\r\n";
    for (std::size_t edits = 1 + below(4); edits > 0; --edits) {
      const char byte = below(4) > 0 ? likely[below(likely.size())] : static_cast<char>(below(256));
      text.replace(below(text.size() + 1), below(3), below(2), byte);
    }
    return text;
  }

 private:
  std::mt19937 engine_;
};

std::string replaced(std::string text, const std::string& old_text, const std::string& new_text) {
  for (auto at = text.find(old_text); at != std::string::npos; at = text.find(old_text, at + new_text.size()))
    text.replace(at, old_text.size(), new_text);
  return text;
}

/// Text of ASCII and µ, as one editor or another saves it.
std::string saved(const std::string& text, Dice& dice) {
  const std::string lines = replaced(text, "\n", dice.one_of({"\n", "\r\n", "\r"}));
  const std::size_t encoding = dice.below(5);
  if (encoding < 2) return (encoding == 0 ? "" : "\xEF\xBB\xBF") + lines;
  std::string bytes = replaced(lines, "µ", "\xB5");
  if (encoding == 2) return bytes;
  std::string wide = encoding == 3 ? "\xFF\xFE" : "\xFE\xFF";
  for (const char c : bytes) wide += encoding == 3 ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

/// Whether the work ends well or with bad input, and not with another exception.
bool reads_or_refuses(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.status() == Status::bad_input;
  }
  return true;
}

struct Expression {
  std::string text;
  double value;
};

Expression random_expression(Dice& dice, double x, int depth) {
  if (depth == 0) {
    const double number = dice.between(0.1, 9);
    return dice.coin() ? Expression{dice.any_case("x"), x} : Expression{to_exact_text(number), number};
  }
  const auto [a, u] = random_expression(dice, x, depth - 1);
  const auto [b, v] = random_expression(dice, x, static_cast<int>(dice.below(depth)));
  const std::vector<Expression> forms = {
      {"(" + a + " + " + b + " * 2)", u + v * 2},
      {"(" + a + "-" + b + "-1)", u - v - 1},
      {"(" + a + " / (1 + " + b + dice.one_of({"^2", " ** 2"}) + "))", u / (1 + v * v)},
      {"(-sin(" + a + ")^2)", -square(std::sin(u))},
      {dice.any_case("max") + " (" + a + ", " + b + ")", std::max(u, v)},
      {"hypot(" + a + ", " + b + ")", std::hypot(u, v)},
      {"log(1 + abs(" + a + "))", std::log(1 + std::abs(u))},
      {"if(x >= 0 && x != 5, " + a + ", " + b + ")", x >= 0 ? u : v}};
  return forms[dice.below(forms.size())];
}

HeightMap read_map(const std::string& bytes, double unit = 1e-6) {
  HeightMap map = parse_scan(bytes, "t", {});
  if (map.height_unit.value_or(unit) != unit) throw bad_input("the heading disagrees with the Unit.");
  for (double& height : map.heights) height *= unit;
  fill_missing_points(MPI_COMM_SELF, map);
  return map;
}

/// The heights, with x running fastest, as a matrix or as columns in any order, in any dialect.
std::string random_table(const std::vector<double>& heights, std::size_t width, Dice& dice) {
  const std::string separator = dice.one_of({",", ", ", ";", "\t", " ", "   "});
  const bool spaces = separator[0] == ' ';
  const std::string point = separator[0] != ',' && dice.coin() ? "," : ".";
  const std::string mark = dice.below(4) == 0 ? "\"" : "";
  const std::string ending = !spaces && dice.below(4) == 0 ? separator + "\n" : "\n";
  const auto cell = [&](double value) {
    return mark +
           (std::isnan(value) ? dice.one_of({"NaN", "n/a", "#N/A", "***"})
                              : replaced(to_exact_text(value), ".", point)) +
           mark;
  };
  std::string text = dice.one_of({"", "Scan of 3 March\n\n", "# heights in µm\n", "sep=;\n"});
  const auto add_row = [&](const std::vector<std::string>& cells) {
    text += join(cells, separator) + ending + dice.one_of({"", "", "", "\n"});
  };
  if (dice.coin()) {
    for (std::size_t start = 0; start < heights.size(); start += width) {
      std::vector<std::string> cells(width);
      std::transform(&heights[start], &heights[start] + width, cells.begin(), cell);
      add_row(cells);
    }
  } else {
    const auto turn = static_cast<std::ptrdiff_t>(dice.below(4));
    const auto add_turned = [&](std::vector<std::string> cells) {
      std::rotate(cells.begin(), cells.begin() + turn, cells.end());
      add_row(cells);
    };
    add_turned({"X[mm]", "y(mm)", dice.one_of({"z", "Height/µm"}), "note"});
    const std::string note = dice.one_of({"checked", "7"});
    for (std::size_t at = heights.size(); at-- > 0;)
      add_turned({cell(0.25 * static_cast<int>(at % width)), cell(0.5 * static_cast<int>(at / width) - 1),
                  cell(heights[at]), note});
  }
  return text + dice.one_of({"", "End of data\n"});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reader_properties_test)

BOOST_AUTO_TEST_CASE(a_quantity_is_its_number_times_its_unit_however_it_is_typed) {
  const double pound = 4.4482216152605;
  const std::vector<std::tuple<std::string, Dimension, double>> units = {
      {"µm", si::length, 1e-6},      {"in", si::length, 0.0254},          {"KN", si::force, 1e3},
      {"lbf", si::force, pound},     {"N/mm²", si::pressure, 1e6},        {"psi", si::pressure, pound / square(0.0254)},
      {"°", si::angle, pi / 180},    {"RPM", si::angular_speed, pi / 30}, {"cP", si::viscosity, 1e-3},
      {"ft/min", si::speed, 0.00508}};
  Dice dice(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto& [unit, dimension, size] = units[dice.below(units.size())];
    const std::string digits = to_text(dice.between(-1, 1) * std::pow(10, dice.between(-8, 8)), 1 + dice.below(8));
    const std::string text = replaced(digits, ".", dice.one_of({".", ","})) + dice.one_of({"", " ", "\t "}) + unit;
    BOOST_TEST_INFO(text);
    try {
      BOOST_TEST(is_close(parse_quantity(text, dimension), std::stod(digits) * size, 1e-6));
    } catch (const Error& error) {
      BOOST_TEST((contains(error.what(), "ambiguous") && digits.size() - digits.find('.') == 4));
    }
    const std::string broken = dice.damaged(text);
    BOOST_TEST(reads_or_refuses([&, kind = dimension] { BOOST_TEST(std::isfinite(parse_quantity(broken, kind))); }),
               broken);
  }
}

BOOST_AUTO_TEST_CASE(a_formula_computes_what_the_same_expression_does_in_code) {
  Dice dice(2);
  for (int trial = 0; trial < 1000; ++trial) {
    const double x = dice.between(-2, 2);
    const Expression expression = random_expression(dice, x, 4);
    BOOST_TEST(is_near(Formula(expression.text, {"x"})({x}), expression.value, 1e-10), expression.text);
    const std::string broken = dice.damaged(expression.text);
    BOOST_TEST(reads_or_refuses([&] { Formula(broken, {"x"})({x}); }), broken);
  }
  BOOST_TEST(refuses([] { Formula("max(0,5 * x, 0)", {"x"}); }, "ambiguous"));
}

BOOST_AUTO_TEST_CASE(a_case_file_means_the_same_however_it_is_saved_and_after_it_is_resolved) {
  Declarations declared;
  const Key& height = declared.quantity("Film/Inlet height", si::length, "");
  const Key& name = declared.text("Film/Name", "");
  const Scratch scratch;
  const auto read = [&](const std::string& bytes) {
    return Case(MPI_COMM_WORLD, "a", read_case_file(MPI_COMM_WORLD, scratch.write("a case.prm", bytes)),
                {&height, &name});
  };
  Dice dice(3);
  for (int trial = 0; trial < 400; ++trial) {
    const auto blank = [&] { return dice.one_of({" ", "\t", "   "}); };
    const auto end = [&] { return dice.one_of({"\n", " \n\n", " # 5 µm\n", "\n# set Name = no \\\n"}); };
    const auto whole = static_cast<int>(dice.below(500));
    const std::string label = dice.one_of({"a b", "<&\">", "=1+1", "no. #2", "µ", "'a'", "ends in \\", " padded "});
    const std::string text = dice.any_case("subsection" + blank() + "Film") + end() + blank() +
                             dice.any_case("set Inlet" + blank() + "height") + dice.one_of({"=", " = ", " = \\\n "}) +
                             std::to_string(whole) + dice.one_of({".5", ",5"}) + dice.one_of({"µm", " um"}) + end() +
                             "set Name = \"" + replaced(label, "#", "\\#") + "\"" + end() + dice.any_case("end");
    BOOST_TEST_INFO_SCOPE(text);
    Case input = read(saved(text, dice));
    BOOST_TEST(is_close(input.quantity(height), (whole + 0.5) * 1e-6, 1e-12));
    BOOST_TEST(input.text(name) == label);
    Case again = read(input.resolved());
    BOOST_TEST(again.quantity(height) == input.quantity(height));
    BOOST_TEST(again.text(name) == label);
    BOOST_TEST(reads_or_refuses([&] { read(dice.damaged(saved(text, dice))).quantity(height); }));
  }
}

BOOST_AUTO_TEST_CASE(a_height_map_is_the_same_in_every_dialect) {
  Dice dice(4);
  int stacked = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const std::size_t width = 4 + dice.below(8);
    std::vector<double> heights(width * (2 + dice.below(9)));
    for (double& height : heights) height = dice.between(-30, 30) + 1e-7;
    const std::size_t hole = dice.below(heights.size());
    heights[hole] = not_a_number;
    const std::string text = random_table(heights, width, dice);
    BOOST_TEST_INFO_SCOPE(text);
    if (refuses([&] { read_map(text); }, "between empty lines")) {  // they may chance to cut it into equal channels
      const HeightMap first = parse_scan(text, "t", {"1"});
      BOOST_TEST(first.heights.size() * first.channels.size() == heights.size());
      BOOST_TEST(++stacked < 30);
      continue;
    }
    const HeightMap map = read_map(saved(text, dice));
    BOOST_TEST_REQUIRE((map.x.size() == width && map.heights.size() == heights.size() && map.filled == 1));
    for (double& height : heights) height *= 1e-6;
    heights[hole] = map.heights[hole];
    BOOST_TEST((map.heights == heights));
    BOOST_TEST(reads_or_refuses([&] { read_map(dice.damaged(saved(text, dice))); }));
  }
}

BOOST_AUTO_TEST_CASE(nothing_but_heights_passes_for_a_height) {
  const HeightMap framed = read_map(",0,1,2\n20,1,5,3\n10,9,2,6\n0,4,8,7\n", 1);
  BOOST_TEST((framed.positioned && framed({1, 20}) == 5 && framed.filled == 0));
  BOOST_TEST(read_map("***,***,***,4\n1,5,3,2\n9,2,6,1\n").y.size() == 3);
  BOOST_TEST(contains(read_map("1,5,3,2\n,,,\n9,2,6,1\n").warnings.at(0), "line 2"));
  BOOST_TEST(contains(read_map("1,5,3,\n9,2,6,\n").warnings.at(0), "separator"));

  std::string four_columns;
  for (int k = 0; k < 12; ++k) four_columns += std::to_string(k % 3) + " " + std::to_string(k / 3) + " 0.5 80\n";
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"#DIV/0!,5,3,2\n9,2,6,1\n1,1,1,1", "t:1: '#DIV/0!'"},
      {"a,b,c,d\n1,oops,3,2\n9,2,6,1", "t:2: 'oops'"},
      {"1,5,3,2\n9,2,6,1\nMean,5,3.5,4.5", "t:3: 'Mean'"},
      {"0,1,2,3,4,5,6,7\n3,1,4,1,5,9,2,6\n2,7,1,8,2,8,1,8", "first row"},
      {"1,5,-9999,2\n9,2,6,1", "mark for missing"},
      {"x,y,z [nm]\n0,0,1\n0,1,1\n1,0,1\n1,1,1", "disagrees"},
      {"x,y,z\n0,0,1\n,1,1\n1,0,1\n1,1,1", "row 2"},
      {four_columns, "Name the columns"}};
  for (const auto& fault : faults) BOOST_TEST(refuses([&] { read_map(fault.first); }, fault.second));
  BOOST_TEST(
      refuses([] { read_map("x_mm,y_mm,z\n0,0,1\n0,1,1\n1,0,1\n1,1,1").scale_positions(1); }, "units of 0.001 m"));
  BOOST_TEST(decode_text("5 µm\n# 20 \xB0"
                         "C") == "5 µm\n# 20 °C");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
