// What an earlier run has left in the output folder: a released checkpoint, other data, or a run that is still going.

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "support/program.h"

namespace tribofem::test {

namespace fs = std::filesystem;

BOOST_AUTO_TEST_SUITE(old_files_test)

// Each folder is that of a run of commit 57b4f3b that was killed.
BOOST_AUTO_TEST_CASE(released_checkpoints_of_every_kind_resume) {
  for (const std::string kind : {"orbit", "squeeze", "duty", "sliding"}) {
    BOOST_TEST_INFO_SCOPE(kind);
    const fs::path kept = source_path("tests/data/released-checkpoints/" + kind);
    const Outcome whole = run_program({kept / "case.prm"});
    const Scratch scratch;
    fs::copy(kept, scratch / "out", fs::copy_options::recursive);
    const Outcome resumed = run_program({kept / "case.prm", "--output", scratch / "out", "--resume"});
    BOOST_TEST_REQUIRE(resumed.status == 0, resumed.err);
    BOOST_TEST(!resumed.warns("no checkpoint"));
    // The orbit keeps the steps that were done. Their voids were of first order, which leaves up to 3 % in its results.
    const double allowed = kind == "orbit" ? 0.03 : 1e-4;
    for (const auto& [name, value] : whole.results())
      if (!contains(name, "_x") && !contains(name, "_y") && !contains(name, "_z"))  // places in a symmetric film
        BOOST_TEST(is_close(resumed[name], value, allowed), name);
  }
}

BOOST_AUTO_TEST_CASE(a_released_sweep_is_taken_up) {
  const Scratch scratch;
  fs::copy(source_path("tests/data/released-checkpoints/sweep"), scratch / "out", fs::copy_options::recursive);
  std::string journal = read_file(scratch / "out/checkpoint/designs.0.jsonl");
  scratch.write("out/checkpoint/designs.0.jsonl",
                journal.replace(journal.find("\"warnings\":["), 12, R"("warnings":["kept")"));
  BOOST_TEST(run_program({scratch / "out/case.prm", "--output", scratch / "out", "--resume", "--sweep",
                          "Operation/Speed=1 m/s;2 m/s"})
                 .warns("at point 1: kept"));
}

BOOST_AUTO_TEST_CASE(a_value_that_only_serves_a_warning_may_be_new_to_a_checkpoint) {
  const Scratch scratch;
  fs::copy(source_path("tests/data/released-checkpoints/squeeze"), scratch / "out", fs::copy_options::recursive);
  BOOST_TEST(run_program({scratch / "out/case.prm", "--output", scratch / "out", "--resume", "--check", "--set",
                          "Lubricant/Density=900"})
                 .status == 0);
}

BOOST_AUTO_TEST_CASE(other_data_is_noticed_whatever_the_name_of_its_file) {
  const Scratch scratch;
  const std::string name = "blow #1.csv";
  const std::vector<std::string> words{
      source_path("tests/cases/squeeze-pulse.prm"),   "--output", scratch / "out",      "--set",
      "Operation/Table=" + (scratch / name).string(), "--set",    "Mesh/Tolerance=0.1", "--resume"};
  scratch.write(name, "Time [s],Height [um]\n0,80\n1,60\n");
  BOOST_TEST(run_program(words).status == 0);

  // Release 0.1 kept the path in place of the checksum. Such a checkpoint goes on while the file is the older one.
  std::string index = read_file(scratch / "out/checkpoint/checkpoint.json");
  const std::size_t start = index.find("a file with checksum");
  index.replace(start, index.find('"', start) - start, (scratch / "blow \\\\#1.csv").string());
  fs::last_write_time(scratch / name, fs::file_time_type::clock::now() - std::chrono::hours(1));
  scratch.write("out/checkpoint/checkpoint.json", index);
  BOOST_TEST(run_program(words).status == 0);

  scratch.write(name, "Time [s],Height [um]\n0,80\n1,40\n");
  BOOST_TEST(contains(run_program(words).err, "belongs to a different case"));
  scratch.write("out/checkpoint/checkpoint.json", index);
  fs::last_write_time(scratch / name, fs::file_time_type::clock::now() + std::chrono::hours(1));
  BOOST_TEST(contains(run_program(words).err, "belongs to a different case"));
}

BOOST_AUTO_TEST_CASE(a_folder_that_another_run_holds_is_left_alone) {
  const Scratch scratch;
  const std::vector<std::string> words{source_path("params/belt.prm"), "--output", scratch / "out"};
  BOOST_TEST(run_program(words).status == 0);
  const int lock = open((scratch / "out/.tribofem-lock").c_str(), O_RDWR | O_CLOEXEC);
  BOOST_TEST_REQUIRE(flock(lock, LOCK_EX | LOCK_NB) == 0);
  const Outcome second = run_program(words);
  BOOST_TEST((second.status == 1 && contains(second.err, "in use by another run")), second.err);
  BOOST_TEST(second.has_summary());
  close(lock);
  BOOST_TEST(run_program(words).status == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tribofem::test
