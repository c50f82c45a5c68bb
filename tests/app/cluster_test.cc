// What a cluster does to a run. A working folder for each rank stands for disks that are not shared.
#include <cmath>

#include "support/program.h"

namespace tribofem::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

/// Rank 0 runs in the scratch's folder "0", and rank 1 in "1".
Outcome run_apart(const Scratch& disks, const Words& arguments) {
  Words words{launcher_path()};
  for (const std::string rank : {"0", "1"}) {
    fs::create_directories(disks / rank);
    words.insert(words.end(), {"-n", "1", "env", "-C", disks / rank, stand_in_path()});
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.emplace_back(":");
  }
  words.pop_back();
  Outcome outcome = run_command(words);
  outcome.folder = disks / "0/out";
  return outcome;
}

/// Of over 2 MiB, so that it would be read in pieces.
std::string waves(double height) {
  std::string text;
  for (int j = 0; j < 64; ++j) {
    for (int i = 0; i < 64; ++i) text += to_text(5 + height * std::sin(i * j), 3).append(600, ' ').substr(0, 600);
    text += "\n";
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cluster_test)

BOOST_AUTO_TEST_CASE(only_the_first_rank_s_copy_of_a_scan_counts) {
  const Scratch disks;
  disks.write("0/scan.txt", waves(1));
  disks.write("1/scan.txt", waves(3));
  const Outcome outcome =
      run_apart(disks, {source_path("params/roller-straight.prm"), "--output", "out", "--set", "Output/Fields=false",
                        "--set", "Surface/File=scan.txt", "--set", "Surface/Unit=nm"});
  BOOST_TEST(is_close(outcome["scan_rms"], 1e-9 * std::sqrt(0.5), 0.03));
}

BOOST_AUTO_TEST_CASE(a_sweep_reads_its_files_on_the_first_rank) {
  const Scratch disks;
  disks.write("0/film.csv", "40,20\n40,20\n");
  disks.write("1/film.csv", "80,40\n80,40\n");
  disks.write("0/other.csv", "20,10\n20,10\n");
  const Outcome outcome = run_apart(
      disks, {source_path("params/slider.prm"), "--output", "out", "--set", "Film/Shape=height map", "--set",
              "Film/Unit=um", "--sweep", "Operation/Speed=10;10;10", "--sweep", "Film/File=other.csv;film.csv"});
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  const std::vector<Row> rows = read_csv(outcome.folder / "sweep.csv");
  BOOST_TEST(rows.size() == 6);
  for (std::size_t point = 0; point < rows.size(); ++point)
    BOOST_TEST(is_close(rows[point].at("load"), 8659.56 * (point % 2 == 0 ? 4 : 1), 1e-4));
}

BOOST_AUTO_TEST_CASE(an_output_folder_that_is_not_shared_fails_before_anything_is_lost) {
  const Scratch disks;
  disks.write("0/out/summary.json", "earlier");
  const Outcome outcome = run_apart(disks, {source_path("params/slider.prm"), "--output", "out"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(contains(outcome.err, "rank 1 does not see the output folder"));
  BOOST_TEST(read_file(disks / "0/out/summary.json") == "earlier");
}

// Open MPI prints what it has chosen, and where the choice came from.
BOOST_AUTO_TEST_CASE(under_a_launcher_a_site_s_settings_of_mpi_stand) {
  const Scratch scratch;
  scratch.write("site.conf", "pml = ob1,monitoring\n");
  const Outcome outcome = run_command(
      {"env", "-u", "OMPI_MCA_pml", "-C", scratch / "", "OMPI_MCA_mca_base_param_files=site.conf",
       "OMPI_MCA_mpi_show_mca_params=enviro,file", launcher_path(), "-n", "2", program_path(), "--version"});
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(contains(outcome.err, "pml=ob1,monitoring"), outcome.err);
}

// Lone runs that shared Open MPI's folder would remove it under each other.
BOOST_AUTO_TEST_CASE(a_lone_run_has_a_folder_of_its_own_for_mpi_and_leaves_none) {
  const Scratch scratch;
  const Outcome outcome = run_command(
      {"env", "TMPDIR=" + (scratch / "").string(), "OMPI_MCA_mpi_show_mca_params=enviro", program_path(), "--version"});
  BOOST_TEST(contains(outcome.err, "ompi.tribofem."), outcome.err);
  BOOST_TEST(fs::is_empty(scratch / ""));
}

BOOST_AUTO_TEST_CASE(a_mesh_is_read_where_the_ends_of_children_are_ignored) {
  const Outcome outcome =
      run_command({"env", "--ignore-signal=CHLD", program_path(), "inspect", source_path("meshes/round-pad.msh")});
  BOOST_TEST(contains(outcome.out, "parts"), outcome.err);
}

// tests/data/checkpoint-format-1 is that of a run of the first release that was stopped halfway.
BOOST_AUTO_TEST_CASE(a_checkpoint_of_the_first_release_resumes) {
  const std::string file = source_path("tests/data/checkpoint-format-1/case.prm");
  const Outcome whole = run_program({file});
  for (const int ranks : {1, 2}) {
    const Scratch scratch;
    fs::copy(source_path("tests/data/checkpoint-format-1"), scratch / "out", fs::copy_options::recursive);
    const Outcome resumed = run_program({file, "--output", scratch / "out", "--resume"}, ranks);
    BOOST_TEST(!resumed.warns("no checkpoint"));
    for (const char* result : {"torque", "worn_volume", "approach", "peak_pressure"})
      BOOST_TEST(is_close(resumed[result], whole[result], 1e-9));
  }
  const Scratch scratch;
  fs::copy(source_path("tests/data/checkpoint-format-1"), scratch / "out", fs::copy_options::recursive);
  BOOST_TEST(run_program({file, "--output", scratch / "out", "--resume", "--set", "Face/Leveling=plane"})
                 .fails(2, "lacks Face/Leveling"));
}

BOOST_AUTO_TEST_CASE(a_checkpoint_need_not_have_a_key_that_is_at_its_default) {
  const Scratch scratch;
  fs::copy(source_path("tests/data/checkpoint-format-1"), scratch / "out", fs::copy_options::recursive);
  std::string index = read_file(scratch / "out/checkpoint/checkpoint.json");
  const std::string line = "\"Face/Groove count = 0\",";
  scratch.write("out/checkpoint/checkpoint.json", index.erase(index.find(line), line.size()));
  const Words resume{scratch / "out/case.prm", "--output", scratch / "out", "--resume", "--check"};
  BOOST_TEST(run_program(resume).status == 0);
  Words grooved = resume;
  grooved.insert(grooved.end(), {"--set", "Face/Groove count=4", "--set", "Face/Groove width=2 mm"});
  BOOST_TEST(run_program(grooved).fails(2, "lacks Face/Groove count = 4"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
