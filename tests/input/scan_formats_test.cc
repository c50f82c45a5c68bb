#include "input/surfaces/scan_formats.h"

#include <random>

#include "input/surfaces/scan_processing.h"
#include "support/checks.h"
#include "support/scans.h"

namespace tribofem::test {
namespace {

const std::vector<std::string> english{"Channel", "Width", "Height", "Value units"};

HeightMap parse(const std::string& bytes, const ScanChoices& choices = {}) {
  return parse_scan(bytes, "scan.dat", choices);
}

/// The surface of support/scans.h, with its heights times a factor.
void check_surface(const HeightMap& map, double factor = 1) {
  BOOST_TEST_REQUIRE(map.x.size() == scan::columns);
  BOOST_TEST_REQUIRE(map.y.size() == scan::rows);
  const Vec2 size = map.position_unit.value_or(0) * covered_box(map).size();
  BOOST_TEST(is_close(size.x, 48e-6, 3e-4));
  BOOST_TEST(is_close(size.y, 40e-6, 3e-4));
  int wrong = 0;
  for (int k = 0; k < scan::columns * scan::rows; ++k) {
    const double expected = factor * scan::nanometers(k % scan::columns, k / scan::columns);
    const double found = map.heights[k] * map.height_unit.value_or(0) * 1e9;
    wrong += (std::isnan(expected) ? std::isnan(found) : std::abs(found - expected) < 1e-4) ? 0 : 1;
  }
  BOOST_TEST(wrong == 0);
}

std::map<std::string, std::string> binary_samples() {
  std::map<std::string, std::string> samples{
      {"gwy", scan::gwy({{"Amplitude", "V"}, {"Phase", "deg"}, {"Height", "m"}})}};
  for (const int version : {1, 2})
    for (const int type : {5, 6, 7})
      samples["sdf " + std::to_string(10 * version + type)] = scan::binary_sdf(version, type);
  for (const std::string type : {"", "I", "L", "F", "D"}) samples["x3p " + type] = scan::zipped(scan::x3p_files(type));
  return samples;
}

std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

HeightMap sampled(const PlaneFunction& height) {
  HeightMap map = sized_map(30, 20, {1e-6, 2e-6});
  for (const double y : map.y)
    for (const double x : map.x) map.heights.push_back(height({x, y}));
  map.heights[77] = not_a_number;
  return map;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(scan_formats_test)

BOOST_AUTO_TEST_CASE(every_format_gives_the_same_surface) {
  for (const auto& [name, bytes] : binary_samples())
    BOOST_TEST_CONTEXT(name) check_surface(parse(bytes), name == "gwy" ? 3 : 1);
  for (const std::string& text :
       {scan::gwyddion_text(english), scan::gwyddion_text({"Kanal", "Breite", "Höhe", "Einheiten"}),
        scan::gwyddion_text({"Канал", "Ширина", "Высота", "Единицы"}), scan::keyence_csv(), scan::zygo_xyz(),
        scan::jittered_columns(), scan::text_sdf(), scan::wyko_ascii()})
    BOOST_TEST_CONTEXT(text.substr(0, 20)) check_surface(parse(text));
}

BOOST_AUTO_TEST_CASE(a_header_that_states_the_size_is_used) {
  const std::string whole = scan::gwyddion_text(english);
  check_surface(parse(whole.substr(whole.find('\n') + 1)));
  const std::string spip =
      "# File Format = ASCII\n# x-pixels = 12\n# y-pixels = 10\n# x-length = 48000\n# y-length = 40000\n";
  check_surface(parse(spip + "# z-unit = nm\n# Start of Data:\n" + scan::matrix(1, "\t")));
  check_surface(parse(spip + "# Bit2nm = 0.5\n# Start of Data:\n" + scan::matrix(0.5, " ")));
  BOOST_TEST(refuses([&] { parse(spip + "# z-unit = V\n" + scan::matrix(1, " ")); }, "no heights"));

  // Attocube's text, which only Gwyddion knows.
  const HeightMap foreign = parse(
      "# Daisy frame view snapshot\n# 2026-01-05T10:00:00\n# x-pixels: 12\n# y-pixels: 10\n# x-length: 48\n"
      "# y-length: 40\n# x-unit: um\n# y-unit: um\n# z-unit: nm\n# Start of Data:\n" +
      scan::matrix(1, "\t", "0"));
  BOOST_TEST(is_close(covered_box(foreign).size().x, 48e-6, 1e-9));
  BOOST_TEST(!parse("# Rows: 10\n# Columns: 12\n# Unit: um\n" + scan::matrix(1, " ")).sized);
}

BOOST_AUTO_TEST_CASE(columns_may_have_no_data) {
  for (const std::string separator : {" ", ",", ";", "\t"}) {
    std::string text = join({"# x [um]", "y [um]", "z [nm]\n"}, separator);
    for (int j = 0; j < scan::rows; ++j)
      for (int i = 0; i < scan::columns; ++i) {
        const double height = scan::nanometers(i, j);
        text += join({to_text(4 * i), to_text(4 * j), std::isnan(height) ? "No Data\n" : to_text(height) + "\n"},
                     separator);
      }
    BOOST_TEST_CONTEXT(separator) check_surface(parse(text));
  }
}

BOOST_AUTO_TEST_CASE(each_form_of_sdf_has_its_own_mark) {
  const auto heights = [](const std::string& form, const std::string& data) {
    return parse(form +
                 "-1.0\n; Xscale = 5\nNumPoints = 2 ; along x\nNumProfiles = 2\nXscale = 1e-6\nYscale = 1e-6\n"
                 "Zscale = 1e-9\nDataType = 5\n*\n" +
                 data + "*\n")
        .heights;
  };
  const std::vector<double> bcr = heights("aBCR", "; 2 profiles\n32767 -32768 ; 1st\n20000 9000\n");
  BOOST_TEST((std::isnan(bcr[0]) && bcr[1] == -32768));
  const std::vector<double> iso = heights("aISO", "32767;-32768\n20000;9000\n");
  BOOST_TEST((iso[0] == 32767 && std::isnan(iso[1])));
}

BOOST_AUTO_TEST_CASE(an_x3p_is_read_by_its_paths_and_held_to_its_sums) {
  auto files = scan::x3p_files("D");
  const std::string data = files.at("bindata/data.bin");
  files["a preview/data.bin"] = std::string(data.size(), '\0');
  check_surface(parse(scan::zipped(files)));
  files["md5checksum.hex"] = "900150983cd24fb0d6963f7d28e17f72 *main.xml";  // that of "abc", from RFC 1321
  BOOST_TEST(refuses([&] { parse(scan::zipped(files)); }, "main.xml does not have the MD5"));
  files.erase("md5checksum.hex");
  files["main.xml"] =
      replaced(files["main.xml"], "</PointDataLink>",
               "</PointDataLink><MD5ChecksumPointData>900150983CD24FB0D6963F7D28E17F72</MD5ChecksumPointData>");
  BOOST_TEST(refuses([&] { parse(scan::zipped(files)); }, "MD5"));
  files["bindata/data.bin"] = "abc";
  BOOST_TEST(refuses([&] { parse(scan::zipped(files)); }, "cut short"));
}

BOOST_AUTO_TEST_CASE(numpys_arrays_in_either_order) {
  const auto array = [](const std::string& type, const std::string& order, const std::string& shape,
                        const std::string& data) {
    std::string header = "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': (" + shape + "), }";
    header.resize(117, ' ');
    return std::string("\x93NUMPY\1\0\x76\0", 10) + header + "\n" + data;
  };
  const std::vector<double> expected{5, 1, 4, 2, 9, -3};
  BOOST_TEST(parse(array("|i1", "False", "2, 3", "\5\1\4\2\11\375")).heights == expected);
  BOOST_TEST(parse(array(">i2", "True", "1, 2, 3", std::string("\0\5\0\2\0\1\0\11\0\4\377\375", 12))).heights ==
             expected);
  BOOST_TEST(refuses([&] { parse(array("<c16", "False", "2, 3", "")); }, "unsupported"));
  BOOST_TEST(refuses([&] { parse(array("<f8", "False", "2, 3", "1234")); }, "cut short"));
  BOOST_TEST(refuses([&] { parse(array("|u1", "False", "2, 2, 2", "12345678")); }, "shape"));
}

BOOST_AUTO_TEST_CASE(a_trace_in_its_usual_layouts) {
  const auto trace = [](const std::string& header, const std::function<std::string(int)>& row,
                        const ScanChoices& choices = {}) {
    std::string text = header + "\n";
    for (int k = 0; k < 12; ++k) text += row(k) + "\n";
    const HeightMap map = parse(text, choices);
    BOOST_TEST_INFO_SCOPE(header);
    BOOST_TEST_REQUIRE(map.is_trace());
    BOOST_TEST(is_close(map.x[3] * map.position_unit.value_or(0), 6e-3, 1e-12));
    BOOST_TEST(is_close(map.heights[3] * map.height_unit.value_or(0), 9e-6, 1e-12));
  };
  const auto x = [](int k) { return std::to_string(2 * k); };
  const auto z = [](int k) { return std::to_string(k * k); };
  trace("X;Z\nmm;µm", [&](int k) { return x(11 - k) + ",0;" + z(11 - k) + ",0"; });
  trace(",x [mm],y [mm],z [um]", [&](int k) { return std::to_string(k) + "," + x(k) + ",7," + z(k); });
  trace("Height (um)\tDistance (mm)", [&](int k) { return z(k) + "\t" + x(k); });
  trace("Scan Parameters\nStylus,2 um\n\nScan Data\nLateral (mm),Total Profile (Å),,",
        [&](int k) { return x(k) + "," + z(k) + "e4,,"; });
  trace("Length [mm],Roughness [um],Primary [um]", [&](int k) { return x(k) + "," + to_text(k % 3) + "," + z(k); },
        {"Primary"});
}

BOOST_AUTO_TEST_CASE(a_damaged_first_row_is_not_taken_for_a_heading) {
  std::string row;
  for (int i = 0; i < scan::columns; ++i) row += i > 0 ? "\t1E 08" : "1E 08";
  BOOST_TEST(refuses([&] { parse(replaced(scan::gwyddion_text(english), "units: m\n", "units: m\n" + row + "\n")); },
                     "'1E 08'"));
}

// Gwyddion is an independent reader of what the tests write.
BOOST_AUTO_TEST_CASE(gwyddion_reads_the_standard_formats_alike) {
  check_surface(parse_gwy(convert_to_gwy(scan::gwy({{"Height", "m"}}), "scan.gwy"), {}));
  check_surface(parse_gwy(convert_to_gwy(scan::binary_sdf(1, 7), "scan.sdf"), {}));
}

BOOST_AUTO_TEST_CASE(a_channel_in_doubt_must_be_chosen) {
  const std::string two = scan::gwy({{"Height trace", "m"}, {"Current", "A"}, {"Height retrace", "m"}});
  BOOST_TEST(refuses([&] { parse(two); }, "3 'Height retrace' in 'm'"));
  check_surface(parse(two, {"height RETRACE"}), 3);
  check_surface(parse(two, {"1"}));
  BOOST_TEST(refuses([&] { parse(two, {"Current"}); }, "holds no lengths"));
  BOOST_TEST(refuses([&] { parse(two, {"Friction"}); }, "no channel 'Friction'"));
  check_surface(parse(scan::gwy({{"Amplitude Error", "m"}, {"Height Sensor", "m"}})), 2);

  check_surface(parse(scan::gwyddion_text(english, "Phase", "deg") + "\n" + scan::gwyddion_text(english)));
  BOOST_TEST(refuses([] { parse(scan::gwyddion_text(english) + scan::gwyddion_text(english)); }, "several channels"));
  const std::string stacked = scan::matrix(1, "\t") + "\n" + scan::matrix(0.5, "\t");
  BOOST_TEST(refuses([&] { parse(stacked); }, "several channels"));
  BOOST_TEST(parse(stacked, {"2"}).y.size() == scan::rows);
  BOOST_TEST(parse(stacked, {"2"}).heights[1] == 2 * scan::nanometers(1, 0));
}

BOOST_AUTO_TEST_CASE(a_mark_for_missing_points_is_never_a_pit) {
  for (const std::string mark : {"-99999.9999", "9999.99", "-1e10", "3.4028235e38", "-2147483648"}) {
    const std::string text = scan::matrix(1, ",", mark);
    BOOST_TEST(refuses([&] { parse(text); }, "Missing value"));
    BOOST_TEST(std::isnan(parse(text, {"", std::stod(mark)}).heights[3 * scan::columns + 7]));
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_contradicts_its_header_is_refused) {
  BOOST_TEST(refuses([] { parse(replaced(scan::text_sdf(), "= 10", "= 11")); }, "but it holds 120"));
  BOOST_TEST(refuses([] { parse(replaced(scan::keyence_csv(), "\"12\"", "\"14\"")); }, "but it holds 12 x 10"));
  BOOST_TEST(refuses([] { parse(replaced(scan::zygo_xyz(), "21 30", "20 30")); }, "comes twice"));
  BOOST_TEST(refuses([] { parse(replaced(scan::text_sdf(), "= 12", "= 2000000000")); }, "above the limit"));
  BOOST_TEST(refuses([] { parse(replaced(scan::wyko_ascii(), "0.004", "0,004")); }, "decimal commas"));
  BOOST_TEST(refuses([] { parse(std::string("\1\2\3\0\0 no instrument writes this", 31)); }, "unsupported"));

  auto files = scan::x3p_files("D");
  files["main.xml"] += std::string(257U << 20U, ' ');
  BOOST_TEST(refuses([&] { parse(scan::zipped(files)); }, "unpacks to more than the limit"));
}

// Any other exception, or a crash, fails the test. An archive has checksums, so its files are damaged one by one too.
BOOST_AUTO_TEST_CASE(a_damaged_binary_file_is_refused_or_gives_a_whole_map) {
  std::mt19937 random(14);
  const auto damaged = [&](std::string bytes) {
    if (random() % 5 == 0) return bytes.substr(0, random() % bytes.size());
    for (unsigned hits = 1 + random() % 3; hits > 0; --hits)
      bytes[random() % (random() % 2 == 0 ? bytes.size() : std::min<std::size_t>(bytes.size(), 200))] =
          static_cast<char>(random() % 2 == 0 ? 0xff : random());
    return bytes;
  };
  int refused = 0;
  int read = 0;
  const auto judge = [&](const std::function<std::optional<HeightMap>()>& parse_it) {
    try {
      if (const auto map = parse_it()) {
        BOOST_TEST_REQUIRE(map->heights.size() == map->x.size() * map->y.size());
        BOOST_TEST_REQUIRE(std::isfinite(norm(covered_box(*map).size())));
        ++read;
      }
    } catch (const Error& error) {
      BOOST_TEST_REQUIRE((error.status() == Status::bad_input));
      ++refused;
    }
  };
  for (const auto& sample : binary_samples())
    for (int trial = 0; trial < 2000; ++trial)
      judge([&, bytes = damaged(sample.second)]() -> std::optional<HeightMap> {
        if (sample.first == "gwy") return parse_gwy(bytes, {});
        return starts_with(sample.first, "sdf") ? parse_binary_sdf(bytes) : parse_x3p(bytes);
      });
  for (int trial = 0; trial < 600; ++trial) {
    auto files = scan::x3p_files(trial % 3 == 0 ? "" : "L");
    std::string& file = std::next(files.begin(), static_cast<int>(random() % files.size()))->second;
    file = damaged(file);
    judge([&] { return parse_x3p(scan::zipped(files)); });
  }
  BOOST_TEST(refused > 5000);
  BOOST_TEST(read > 5000);
}

BOOST_AUTO_TEST_CASE(leveling_takes_off_exactly_a_plane_or_a_form) {
  const auto plane = [](Vec2 at) { return 3e-7 + 2e-3 * at.x - 5e-4 * at.y; };
  HeightMap map = sampled(plane);
  const ScanStatistics tilted = describe_scan(MPI_COMM_SELF, map);
  BOOST_TEST(is_near(norm(tilted.tilt - Vec2{2e-3, -5e-4}), 0, 1e-13));
  BOOST_TEST(tilted.missing == 1);
  level(MPI_COMM_SELF, map, 1);
  BOOST_TEST(is_close(map.heights[0], tilted.mean, 1e-10));
  BOOST_TEST(describe_scan(MPI_COMM_SELF, map).rms < 1e-18);

  map = sampled([&](Vec2 at) { return plane(at) - 50 * at.x * at.x + 20 * at.x * at.y - 80 * at.y * at.y; });
  level(MPI_COMM_SELF, map, 1);
  BOOST_TEST(describe_scan(MPI_COMM_SELF, map).rms > 1e-9);
  level(MPI_COMM_SELF, map, 2);
  BOOST_TEST(describe_scan(MPI_COMM_SELF, map).rms < 1e-18);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
