#pragma once

#include <map>
#include <string>
#include <vector>

/// One small surface, written in each format from that format's description.
namespace tribofem::test::scan {

inline constexpr int columns = 12;
inline constexpr int rows = 10;
inline constexpr double spacing = 4e-6;

/// In whole nanometers, with no symmetry and hardly any tilt. One point is missing.
double nanometers(int i, int j);

/// Rows of the heights over `unit`, in nanometers.
std::string matrix(double unit, const std::string& separator, const std::string& missing = "NaN");

std::string gwyddion_text(const std::vector<std::string>& names, const std::string& channel = "Height",
                          const std::string& unit = "m");
std::string keyence_csv();
std::string zygo_xyz();
std::string jittered_columns();
std::string wyko_ascii();
std::string text_sdf();
std::string binary_sdf(int version, int data_type);

/// `type` is a letter of the standard, or empty for a list in main.xml.
std::map<std::string, std::string> x3p_files(const std::string& type);
std::string zipped(const std::map<std::string, std::string>& files);

/// A channel for each title and unit. The k-th, from 0, has the heights times k + 1; the missing point is masked.
std::string gwy(const std::vector<std::pair<std::string, std::string>>& channels);

}  // namespace tribofem::test::scan
