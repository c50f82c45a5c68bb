#include "support/scans.h"

#include <zip.h>

#include <cmath>
#include <cstdint>
#include <functional>

#include "core/constants.h"
#include "core/text.h"
#include "support/files.h"

namespace tribofem::test::scan {
namespace {

template <class Number>
std::string bytes_of(Number number) {
  return {reinterpret_cast<const char*>(&number), sizeof number};
}

/// Of every point in turn, with x running fastest.
std::string for_points(const std::function<std::string(int i, int j, double height)>& write) {
  std::string text;
  for (int k = 0; k < columns * rows; ++k)
    text += write(k % columns, k / columns, nanometers(k % columns, k / columns));
  return text;
}

template <class Number>
std::string packed(double factor, Number missing) {
  return for_points([&](int, int, double height) {
    return bytes_of(std::isnan(height) ? missing : static_cast<Number>(factor * height));
  });
}

std::string zero_ended(const std::string& text) { return text + '\0'; }

std::string gwy_object(const std::string& type, const std::string& components) {
  return zero_ended(type) + bytes_of(static_cast<std::uint32_t>(components.size())) + components;
}

std::string gwy_field(const std::string& unit, const std::string& data) {
  const auto unit_object = [](const std::string& text) {
    return gwy_object("GwySIUnit", zero_ended("unitstr") + "s" + zero_ended(text));
  };
  return gwy_object("GwyDataField", zero_ended("xres") + "i" + bytes_of(columns) + zero_ended("yres") + "i" +
                                        bytes_of(rows) + zero_ended("xreal") + "d" + bytes_of(columns * spacing) +
                                        zero_ended("yreal") + "d" + bytes_of(rows * spacing) +
                                        zero_ended("si_unit_xy") + "o" + unit_object("m") + zero_ended("si_unit_z") +
                                        "o" + unit_object(unit) + zero_ended("data") + "D" + bytes_of(columns * rows) +
                                        data);
}

}  // namespace

double nanometers(int i, int j) {
  return i == 7 && j == 3 ? not_a_number : std::round(60 * std::sin(1.3 * i * i + 2.1 * j * j + i * j));
}

std::string matrix(double unit, const std::string& separator, const std::string& missing) {
  return for_points([&](int i, int, double height) {
    return (std::isnan(height) ? missing : to_text(height / unit, 8)) + (i + 1 < columns ? separator : "\n");
  });
}

std::string gwyddion_text(const std::vector<std::string>& names, const std::string& channel, const std::string& unit) {
  return "# " + names[0] + ": " + channel + "\n# " + names[1] + ": 48.00 µm\n# " + names[2] + ": 0,04000 mm\n# " +
         names[3] + ": " + unit + "\n" + matrix(1e9, "\t");
}

std::string keyence_csv() {
  return "\"Model\",\"VK-X\"\r\n\"XY Calibration\",\"4000.000\",\"nm\"\r\n\"Output image data\",\"Height\"\r\n"
         "\"Horizontal\",\"12\"\r\n\"Vertical\",\"10\"\r\n\"Unit\",\"\xb5m\"\r\n\r\n\"Height\"\r\n" +
         matrix(1e3, ",", "");
}

std::string zygo_xyz() {
  return "Zygo XYZ Data File - Format 1\n1 8 3 5 \"date\"\n0 0 12 10 1 255\n20 30 12 10\n\"a\"\n\"\"\n\"\"\n"
         "0 0.5 5.5e-007 0 1 0 4e-006 0\n640 480 1 0 1 0 \"10X\"\n0 0 1\n0 1 60\n0 \"\"\n1 0\n#\n" +
         for_points([](int i, int j, double height) {
           return to_text(20 + i) + " " + to_text(30 + j) + " " +
                  (std::isnan(height) ? "No Data" : to_text(height / 1e3)) + "\n";
         }) +
         "#\n";
}

std::string jittered_columns() {
  return "x [um];y [um];z [nm]\n" + for_points([](int i, int j, double height) {
           const auto missed = [&](int line, int other) {
             return to_text(4 * line + 0.02 * std::sin(3.0 * line + 7 * other), 8);
           };
           return std::isnan(height) ? "" : missed(i, j) + ";" + missed(j, i) + ";" + to_text(height) + "\n";
         });
}

std::string wyko_ascii() {
  std::string text =
      "Wyko ASCII Data File Format 0\t1\t1\nX Size\t12\nY Size\t10\nBlock Name\tType\tLength\tValue\n"
      "Wavelength\t7\t4\t600.0\nMult\t7\t4\t1\nAspect\t7\t4\t1\nPixel_size\t7\t4\t0.004\nRAW_DATA\t3\t480\t\n";
  for (int i = 0; i < columns; ++i)  // a line for each column, from the last row to the first
    for (int j = rows - 1; j >= 0; --j)
      text += (std::isnan(nanometers(i, j)) ? "Bad" : to_text(nanometers(i, j))) + (j > 0 ? "\t" : "\t\n");
  return text;
}

std::string text_sdf() {
  return "aISO-1.0\nManufacID = TEST\nCreateDate = 050120261000\nModDate = 050120261000\nNumPoints = 12\nNumProfiles = "
         "10\nXscale = 4.0E-6\nYscale = 4.0E-6\n"
         "Zscale = 1.0E-9\nZresolution = -1\nCompression = 0\nDataType = 7\nCheckType = 0\n*\n" +
         for_points([](int i, int j, double height) {
           return (std::isnan(height) ? "BAD" : to_text(height)) + ((j * columns + i) % 7 == 6 ? "\n" : " ");
         }) +
         "\n*\nOperator = 12 13\n*\n";
}

std::string binary_sdf(int version, int data_type) {
  const std::string counts = version == 2 ? bytes_of(columns) + bytes_of(rows)
                                          : bytes_of<std::uint16_t>(columns) + bytes_of<std::uint16_t>(rows);
  const std::string data = data_type == 5   ? packed<std::int16_t>(1, INT16_MIN)
                           : data_type == 6 ? packed<std::int32_t>(1, INT32_MIN)
                                            : packed(1, not_a_number);
  return "bISO-" + std::to_string(version) + ".0" + std::string(34, ' ') + counts + bytes_of(spacing) +
         bytes_of(spacing) + bytes_of(1e-9) + bytes_of(-1.0) + '\0' + static_cast<char>(data_type) + '\0' + data;
}

std::map<std::string, std::string> x3p_files(const std::string& type) {
  const auto tag = [](const std::string& name, const std::string& content) {
    return "<" + name + ">" + content + "</" + name + ">";
  };
  const bool whole = type == "I" || type == "L";
  const std::string axis = tag("AxisType", "I") + tag("Increment", "4e-6") + tag("Offset", "1e-3");
  const std::string axes =
      tag("CX", axis) + tag("CY", axis) +
      tag("CZ", tag("AxisType", "A") + tag("DataType", type) + (whole ? tag("Increment", "1e-9") : ""));
  const std::string data = type.empty()
                               ? tag("DataList", for_points([&](int, int, double height) {
                                       return tag("Datum", std::isnan(height) ? "" : to_text(height * 1e-9));
                                     }))
                               : tag("DataLink", tag("PointDataLink", "bindata/data.bin") +
                                                     (whole ? tag("ValidPointsLink", "bindata/valid.bin") : ""));
  std::string valid(columns * rows / 8, '\xff');
  valid[(3 * columns + 7) / 8] = static_cast<char>(~(1U << (3 * columns + 7) % 8U));
  return {{"main.xml",
           tag("p:ISO5436_2",
               tag("Record1", tag("FeatureType", "SUR") + tag("Axes", axes)) +
                   tag("Record3",
                       tag("MatrixDimension", tag("SizeX", "12") + tag("SizeY", "10") + tag("SizeZ", "1")) + data))},
          {"bindata/valid.bin", valid},
          {"bindata/data.bin", type == "I"   ? packed<std::int16_t>(1, 0)
                               : type == "L" ? packed<std::int32_t>(1, 0)
                               : type == "F" ? packed<float>(1e-9, NAN)
                                             : packed(1e-9, not_a_number)}};
}

std::string zipped(const std::map<std::string, std::string>& files) {
  const Scratch scratch;
  zip_t* archive = zip_open((scratch / "scan.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : files)
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
  zip_close(archive);
  return read_file(scratch / "scan.zip");
}

std::string gwy(const std::vector<std::pair<std::string, std::string>>& channels) {
  const std::string mask = for_points([](int, int, double height) { return bytes_of(std::isnan(height) ? 1.0 : 0.0); });
  std::string components;
  for (std::size_t k = 0; k < channels.size(); ++k) {
    const std::string key = "/" + std::to_string(5 * k);
    components += zero_ended(key + "/data") + "o" + gwy_field(channels[k].second, packed(1e-9 * (k + 1.0), 1e-3));
    components += zero_ended(key + "/data/title") + "s" + zero_ended(channels[k].first);
    components += zero_ended(key + "/mask") + "o" + gwy_field("", mask);
  }
  return "GWYP" + gwy_object("GwyContainer", components);
}

}  // namespace tribofem::test::scan
