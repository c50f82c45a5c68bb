// X3P (ISO 25178-72): a zip archive in which main.xml describes the axes, and lists the heights or links to them.
#include <zip.h>

#include <vtksys/MD5.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <pugixml.hpp>

#include "core/text.h"
#include "input/surfaces/byte_reader.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

/// Some writers use backslashes, or another letter case than in their links.
std::string plain_path(const std::string& path) {
  std::string plain = lower_case(path);
  std::replace(plain.begin(), plain.end(), '\\', '/');
  while (starts_with(plain, "./") || starts_with(plain, "/")) plain.erase(0, plain.find('/') + 1);
  return plain;
}

/// Whether the bytes fit a stated MD5 sum. Writers that compute none leave it empty, or put in zeros or a word.
bool fits_sum(const std::string& bytes, const std::string& stated) {
  std::string sum(32, '0');
  const std::string wanted = lower_case(trim(stated).substr(0, sum.size()));
  if (wanted.size() < sum.size() || wanted == sum || wanted.find_first_not_of("0123456789abcdef") != std::string::npos)
    return true;
  const std::unique_ptr<vtksysMD5, void (*)(vtksysMD5*)> state(vtksysMD5_New(), vtksysMD5_Delete);
  vtksysMD5_Initialize(state.get());
  vtksysMD5_Append(state.get(), reinterpret_cast<const unsigned char*>(bytes.data()), static_cast<int>(bytes.size()));
  vtksysMD5_FinalizeHex(state.get(), sum.data());
  return sum == wanted;
}

class Archive {
 public:
  explicit Archive(const std::string& bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!zip_) {
      zip_source_free(source);
      throw bad_input("the archive is damaged or cut short.");
    }
    for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k) {
      const char* name = zip_get_name(zip_.get(), k, 0);
      paths_.push_back(plain_path(name != nullptr ? name : ""));
    }
    // Some writers put everything in a folder.
    if (const zip_int64_t main = find("main.xml"); main >= 0)
      folder_ = paths_[main].substr(0, paths_[main].rfind('/') + 1);
  }

  bool has(const std::string& name) const { return find(name) >= 0; }

  /// Its stated size is checked before anything is unpacked, and no more than that is.
  std::string unpack(const std::string& name, std::size_t limit_in_mebibytes, const std::string& sum = "") const {
    zip_stat_t stated{};
    if (!has(name) || zip_stat_index(zip_.get(), find(name), 0, &stated) != 0)
      throw bad_input("the archive lacks " + quote(name) + ".");
    if (stated.size > (limit_in_mebibytes << 20U))
      throw bad_input(quote(name) + " in the archive unpacks to more than the limit of " +
                      std::to_string(limit_in_mebibytes) + " MiB.");
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), find(name), 0),
                                                                 zip_fclose);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    zip_int64_t count = file ? 1 : -1;
    while (count > 0 && bytes.size() <= stated.size) {  // the read at the end checks the checksum
      count = zip_fread(file.get(), block.data(), block.size());
      if (count > 0) bytes.append(block.data(), count);
    }
    if (count != 0 || bytes.size() != stated.size) throw bad_input("the archive is damaged in " + quote(name) + ".");
    if (!fits_sum(bytes, sum))
      throw bad_input(
          quote(name) +
          " in the archive does not have the MD5 checksum that main.xml states: it is damaged, or has been changed.");
    return bytes;
  }

 private:
  /// By its path from main.xml or, if nothing lies there, by its name alone.
  zip_int64_t find(const std::string& link) const {
    const std::string path = plain_path(link);
    if (const auto exact = std::find(paths_.begin(), paths_.end(), folder_ + path); exact != paths_.end())
      return exact - paths_.begin();
    const auto is_namesake = [name = path.substr(path.rfind('/') + 1)](const std::string& other) {
      return other.substr(other.rfind('/') + 1) == name;
    };
    const auto namesakes = std::count_if(paths_.begin(), paths_.end(), is_namesake);
    if (namesakes > 1)
      throw bad_input("the archive has no " + quote(link) + ", but several files of that name in other folders.");
    return namesakes == 0 ? -1 : std::find_if(paths_.begin(), paths_.end(), is_namesake) - paths_.begin();
  }

  std::vector<std::string> paths_;
  std::string folder_;

  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
};

std::string text_of(const pugi::xml_node& node, const char* path) {
  return trim(node.first_element_by_path(path).text().get());
}

double number_of(const pugi::xml_node& node, const char* path, double if_absent = not_a_number) {
  const std::string text = text_of(node, path);
  const double value = text.empty() ? if_absent : csv::parse_cell(text).value_or(not_a_number);
  if (std::isnan(value)) throw bad_input(std::string("its main.xml has no number for ") + path + ".");
  return value;
}

void require_plain_grid(const pugi::xml_node& root) {
  const bool is_trace = text_of(root, "Record1/FeatureType") == "PRF";
  if ((!is_trace && text_of(root, "Record1/FeatureType") != "SUR") ||
      number_of(root, "Record3/MatrixDimension/SizeZ", 1) != 1)
    throw bad_input("it holds a cloud of points or several layers, and not one surface or profile.");
  if (text_of(root, "Record1/Axes/CX/AxisType") != "I" || text_of(root, "Record1/Axes/CY/AxisType") != "I")
    throw bad_input("its points are not on a grid with even steps. Export it with incremental x and y.");
  for (const char* diagonal : {"Record1/Axes/Rotation/r11", "Record1/Axes/Rotation/r22", "Record1/Axes/Rotation/r33"})
    if (std::abs(number_of(root, diagonal, 1) - 1) > 1e-12)
      throw bad_input("its axes are rotated. Export it without a rotation.");
}

std::vector<double> linked_heights(const Archive& archive, const pugi::xml_node& link, const std::string& type,
                                   std::size_t count) {
  const std::string data = archive.unpack(text_of(link, "PointDataLink"), height_file_limit_in_mebibytes,
                                          text_of(link, "MD5ChecksumPointData"));
  ByteReader bytes(data);
  std::vector<double> heights = type == "D"   ? bytes.numbers<double>(count)
                                : type == "F" ? bytes.numbers<float>(count)
                                : type == "L" ? bytes.numbers<std::int32_t>(count)
                                : type == "I"
                                    ? bytes.numbers<std::int16_t>(count)
                                    : throw bad_input("its heights are of the unknown type " + quote(type) + ".");
  if (!bytes.is_at_end()) throw bad_input("it has more data than its main.xml states.");
  if (const std::string name = text_of(link, "ValidPointsLink"); !name.empty()) {
    const std::string flags =
        archive.unpack(name, height_file_limit_in_mebibytes / 8, text_of(link, "MD5ChecksumValidPoints"));
    const std::string_view valid = ByteReader(flags).take((count + 7) / 8);
    for (std::size_t at = 0; at < count; ++at)
      if ((static_cast<unsigned char>(valid[at / 8]) >> (at % 8) & 1U) == 0) heights[at] = not_a_number;
  }
  return heights;
}

std::vector<double> listed_heights(const pugi::xml_node& list, std::size_t count) {
  std::vector<double> heights;
  for (const pugi::xml_node& datum : list.children("Datum")) {
    const std::optional<double> height = csv::parse_cell(trim(datum.text().get()));
    if (!height) throw bad_input(quote(datum.text().get()) + " among its heights is not a number.");
    heights.push_back(*height);
  }
  if (heights.size() != count)
    throw bad_input("its main.xml states " + std::to_string(count) + " points, but lists " +
                    std::to_string(heights.size()) + ".");
  return heights;
}

}  // namespace

std::optional<HeightMap> parse_x3p(const std::string& bytes) {
  constexpr std::size_t xml_limit_in_mebibytes = 256;
  const Archive archive(bytes);
  if (!archive.has("main.xml")) return std::nullopt;
  const std::string xml = archive.unpack("main.xml", xml_limit_in_mebibytes);
  pugi::xml_document document;
  if (const pugi::xml_parse_result parsed = document.load_buffer(xml.data(), xml.size()); !parsed)
    throw bad_input(std::string("its main.xml is damaged: ") + parsed.description() + ".");
  const pugi::xml_node root = document.document_element();
  require_plain_grid(root);

  const double columns = number_of(root, "Record3/MatrixDimension/SizeX");
  const double rows = number_of(root, "Record3/MatrixDimension/SizeY");
  HeightMap map = sized_map(
      columns, rows,
      {number_of(root, "Record1/Axes/CX/Increment"), rows == 1 ? 0 : number_of(root, "Record1/Axes/CY/Increment")});
  const std::size_t count = map.x.size() * map.y.size();
  const pugi::xml_node link = root.first_element_by_path("Record3/DataLink");
  map.heights = !link.empty() ? linked_heights(archive, link, text_of(root, "Record1/Axes/CZ/DataType"), count)
                              : listed_heights(root.first_element_by_path("Record3/DataList"), count);

  const double increment = number_of(root, "Record1/Axes/CZ/Increment", 1);
  const double offset = number_of(root, "Record1/Axes/CZ/Offset", 0);
  if (increment == 0) throw bad_input("the increment of its heights is 0.");
  for (double& height : map.heights) height = offset + increment * height;
  map.height_unit = 1;
  map.format = "X3P (ISO 25178-72)";
  if (const std::string sums = text_of(root, "Record4/ChecksumFile"), name = sums.empty() ? "md5checksum.hex" : sums;
      archive.has(name) && !fits_sum(xml, archive.unpack(name, 1)))
    throw bad_input(
        "its main.xml does not have the MD5 checksum that the archive states: it is damaged, or has been changed. If "
        "the change is meant, take " +
        quote(name) + " out of the archive.");
  return map;
}

}  // namespace tribofem
