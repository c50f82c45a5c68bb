#include <nlohmann/json.hpp>

#include "support/fields.h"
#include "support/program.h"

namespace tribofem::test {
namespace {

namespace fs = std::filesystem;

const std::string pad = source_path("params/slider.prm");
const std::string measured_pad = source_path("params/slider-measured.prm");

/// Under a limit of the shell, such as "-f 100".
Outcome run_limited(const std::string& limit, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"bash", "-c", "ulimit " + limit + " && exec \"$@\"", "bash", stand_in_path()});
  return run_command(arguments);
}

/// The cells of a CSV text, by RFC 4180.
std::vector<std::vector<std::string>> csv_cells(const std::string& text) {
  std::vector<std::vector<std::string>> rows{{""}};
  bool quoted = false;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    if (text[i] == '"' && !(quoted && text[i + 1] == '"'))
      quoted = !quoted;
    else if (!quoted && text[i] == ',')
      rows.back().emplace_back();
    else if (!quoted && text[i] == '\n')
      rows.push_back({""});
    else
      rows.back().back() += text[text[i] == '"' ? ++i : i];
  }
  return rows;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits_test)

BOOST_AUTO_TEST_CASE(too_much_is_refused_before_time_or_memory_is_spent) {
  const Scratch scratch;
  const auto sparse_file = [&](const std::string& name, std::uintmax_t size) {
    fs::resize_file(scratch.write(name, ""), size);
    return (scratch / name).string();
  };
  std::string many_settings;
  for (int i = 0; i < 20000; ++i) many_settings += "set Problem = slider\n";
  std::string many_rows;
  many_rows.resize(21'000'000, '\n');
  std::string many_designs = "Speed\n";
  for (int i = 0; i < 3'000'000; ++i) many_designs += "1\n";
  std::string many_includes;
  for (int i = 0; i < 300; ++i) many_includes += "include empty.prm\n";
  scratch.write("empty.prm", "");

  const std::vector<std::pair<std::vector<std::string>, std::string>> excesses = {
      {{pad, "--set", "Mesh/Cells=1e9, 1e9"}, "above the limit"},
      {{pad, "--sweep", "Operation/Speed=1:2:2000", "--sweep", "Pad/Width=1:2:2000"}, "at most 1000000 points"},
      {{pad, "--sweep-table", scratch.write("designs.csv", many_designs)}, "at most 1000000 points"},
      {{sparse_file("huge.prm", 2U << 20U)}, "limit of 1 MiB"},
      {{measured_pad, "--set", "Film/File=" + sparse_file("huge.csv", 3U << 30U)}, "limit of 1024 MiB"},
      {{measured_pad, "--set", "Film/File=" + scratch.write("rows.csv", many_rows).string()}, "rows"},
      {{pad, "--set", "Mesh/File=" + sparse_file("huge.msh", 1U << 30U), "--set", "Mesh/Unit=mm"}, "limit of 256 MiB"},
      {{scratch.write("loop.prm", "include loop.prm")}, "16 deep"},
      {{scratch.write("wide.prm", many_includes)}, "256 in all"},
      {{scratch.write("long.prm", many_settings)}, "at most 10000 settings"}};
  for (auto [arguments, text] : excesses) {
    arguments.insert(arguments.end(), {"--output", scratch / "out"});
    BOOST_TEST(run_limited("-t 5 -d 1000000", arguments).fails(2, text));  // 5 s of CPU and 1 GB
  }
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_an_error_and_leaves_no_short_file) {
  const std::vector<std::vector<std::string>> runs = {
      {pad},
      {pad, "--sweep", "Operation/Speed=1:2:40", "--set", "Mesh/Cells=2, 2"},
      {source_path("tests/cases/halfspace-sphere.prm"), "--set", "Mesh/Cells=16, 16"}};
  // A sweep's journal only serves a resume, which passes over a line that is cut short.
  const auto is_result = [](const fs::directory_entry& entry) {
    return entry.is_regular_file() && entry.path().extension() != ".jsonl";
  };
  for (const auto& arguments : runs) {
    const Outcome whole = run_program(arguments);
    std::uintmax_t largest = 0;
    for (const auto& entry : fs::recursive_directory_iterator(whole.folder))
      if (is_result(entry)) largest = std::max(largest, entry.file_size());

    for (const std::uintmax_t kibibytes : {std::uintmax_t{1}, (largest - 1) / 1024}) {
      const Scratch scratch;
      auto words = arguments;
      words.insert(words.end(), {"--output", scratch / "out"});
      BOOST_TEST(run_limited("-f " + std::to_string(kibibytes), words).fails(1, "cannot write"));
      BOOST_TEST(!fs::exists(scratch / "out/summary.json"));
      for (const auto& entry : fs::recursive_directory_iterator(scratch / "out")) {
        const fs::path name = fs::relative(entry.path(), scratch / "out");
        if (!is_result(entry) || name == ".tribofem-files") continue;
        if (name == "fields.pvd")  // it lists the parts that were finished
          BOOST_CHECK_NO_THROW(read_fields(scratch / "out"));
        else
          BOOST_TEST((read_file(entry.path()) == read_file(whole.folder / name)), name);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(text_from_the_user_stays_text_in_json_xml_and_csv) {
  const Scratch scratch;
  const std::string text = "=HYPERLINK(\"a\",\"b\") </DataSet>&\\n,'µ\"}";
  const fs::path folder = scratch / "<a> & \"b\", 'c'";
  const Outcome run = run_program({pad, "--set", "Film/Expression=" + text, "--output", folder});
  const auto summary = nlohmann::json::parse(read_file(folder / "summary.json"));
  BOOST_TEST(contains(summary.at("warnings").at(0).get<std::string>(), text));
  BOOST_TEST(read_fields(folder).size() == 1);

  const Outcome sweep =
      run_program({pad, "--sweep", "Film/Expression=" + text + ";@SUM(1)", "--set", "Film/File=\xFF"});
  BOOST_TEST(nlohmann::json::accept(read_file(sweep.folder / "summary.json")));
  const auto rows = csv_cells(read_file(sweep.folder / "sweep.csv"));
  BOOST_TEST_REQUIRE(rows.size() == 3);
  BOOST_TEST(rows[1][0] == "'" + text);  // the apostrophe keeps a spreadsheet from running it
  BOOST_TEST(rows[2][0] == "'@SUM(1)");
  for (const auto& row : rows) BOOST_TEST(row.size() == rows[0].size());
  BOOST_TEST(contains(rows[1].back(), text));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
