#pragma once

#include <mpi.h>

#include <any>
#include <filesystem>
#include <string>
#include <vector>

namespace tribofem {

/// One "set" line of a case file, or one --set.
struct Setting {
  std::string path;  ///< "Section/Key", as it was typed
  std::string value;
  std::string origin;            ///< "pad.prm:12", or "--set"
  std::filesystem::path folder;  ///< what a file name in the value is relative to
  bool overrides = false;        ///< from the command line
  /// What a calling program gives in place of a formula or a file; `value` then describes it. See given_objects.h.
  std::any object = {};

  std::string file() const { return origin.substr(0, origin.rfind(':')); }
};

/// The form in which names are compared: lower case, single spaces.
std::string normalize_name(const std::string& name);

/// The settings of a file in deal.II's .prm syntax and of those it includes, in order. Rank 0 reads for all.
std::vector<Setting> read_case_file(MPI_Comm comm, const std::filesystem::path& file);

/// Reads "Section/Key=value" from the command line.
Setting parse_override(const std::string& text, const std::string& flag);

/// A text file of any common encoding as UTF-8. Rank 0 reads for all.
std::string read_text(MPI_Comm comm, const std::filesystem::path& file, std::size_t limit_in_mebibytes);

}  // namespace tribofem
