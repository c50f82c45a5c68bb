#include "problems/bearings/ross_file.h"

#include <algorithm>
#include <set>

#include "core/text.h"

namespace tribofem::ross_file {
namespace {

/// TOML tells floats from integers, and ROSS takes no mixture.
std::string toml_array(const std::string& name, const std::vector<Coefficients>& speeds, const std::string& entry) {
  std::vector<std::string> numbers;
  for (const Coefficients& point : speeds) {
    const std::string number = to_exact_text(point.at(entry));
    numbers.push_back(number.find_first_of(".e") == std::string::npos ? number + ".0" : number);
  }
  return name + " = [" + join(numbers, ", ") + "]\n";
}

}  // namespace

void write(std::vector<Coefficients> speeds, const std::string& stem, const std::string& title, OutputFolder& folder) {
  std::stable_sort(speeds.begin(), speeds.end(),
                   [](const auto& a, const auto& b) { return a.at("speed") < b.at("speed"); });
  const auto is_same = [](const auto& a, const auto& b) { return a.at("speed") == b.at("speed"); };
  speeds.erase(std::unique(speeds.begin(), speeds.end(), is_same), speeds.end());
  std::string coefficients;
  for (const std::string kind : {"k", "c", "m"})
    for (const char* axes : {"xx", "xy", "yx", "yy"})
      if (speeds[0].count(kind + axes) > 0) coefficients += toml_array(kind + axes, speeds, kind + axes);
  const auto file_with = [&](const std::string& axis) {
    return "# " + title + "[BearingElement_" + stem + "]\nn = 0\n" + toml_array(axis, speeds, "speed") + coefficients;
  };
  folder.write(stem + ".toml", file_with("speed"));
  folder.write(stem + "_v2.toml", file_with("frequency"));
}

std::vector<Bearing> bearings_in(std::vector<SweptPoint>& points, const Key& speed, Report& report) {
  std::vector<Bearing> bearings;
  for (SweptPoint& point : points) {
    if (point.swept.count(&speed) == 0) return {};
    std::string remark;
    for (const auto& [key, value] : point.swept)
      if (key != &speed) remark += "# " + key->path + " = " + quote(value) + "\n";
    auto own =
        std::find_if(bearings.begin(), bearings.end(), [&](const Bearing& other) { return other.remark == remark; });
    if (own == bearings.end())
      own = bearings.insert(own, {remark.empty() ? "ross" : "ross_" + std::to_string(bearings.size() + 1), remark, {}});
    own->points.push_back(&point);
  }
  for (const Bearing& bearing : bearings) {
    std::set<double> speeds;
    for (const SweptPoint* point : bearing.points) speeds.insert(point->input().quantity(speed));
    if (speeds.size() < 5)
      report.warn(bearing.stem + ".toml has fewer than five speeds, which is too few for the splines of ROSS.");
  }
  return bearings;
}

}  // namespace tribofem::ross_file
