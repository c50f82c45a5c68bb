#include "input/surfaces/scan_formats.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <regex>

#include "core/errors.h"
#include "core/files.h"
#include "core/text.h"
#include "input/surfaces/header_statements.h"

namespace tribofem {
namespace {

using namespace std::string_view_literals;

bool is_wyko(const std::string& start) { return start.substr(0, 64).find("Wyko ASCII") != std::string::npos; }

/// Nothing for a binary file, even one that starts with pages of text.
std::optional<std::string> as_text(const std::string& bytes) {
  try {
    std::string text = decode_text(bytes);
    const auto is_control = [](unsigned char c) { return c < '\t' || (c > '\r' && c < ' '); };
    if (std::none_of(text.begin(), text.end(), is_control)) return text;
  } catch (const Error& error) {
    if (error.status() != Status::bad_input) throw;
  }
  return std::nullopt;
}

HeightMap through_gwyddion(const std::string& bytes, const std::string& name, const ScanChoices& choices) {
  HeightMap map = parse_gwy(convert_to_gwy(bytes, name), choices);
  map.format = "an instrument's, read by Gwyddion";
  return map;
}

/// Gwyddion stops at the first sign that it does not expect in a number, so a file must be as Vision wrote it.
HeightMap parse_wyko(const std::string& text, const std::string& name, const ScanChoices& choices) {
  for (const std::string& line : split(text, '\n')) {
    const bool has_number = line.find_first_of("+-0123456789") == 0 || starts_with(line, "Pixel_size") ||
                            starts_with(line, "Wavelength") || starts_with(line, "Aspect") || starts_with(line, "Mult");
    if (has_number && line.find_first_of(",;\"") != std::string::npos)
      throw bad_input("this Wyko file has been saved again with other separators or decimal commas. Use the original.");
  }
  HeightMap map = through_gwyddion(text.substr(text.find("Wyko ASCII")), name, choices);
  map.converted_text = true;
  return map;
}

/// Matrices of one size, one below the other, are channels: Gwyddion writes them so if it writes no header.
HeightMap parse_table(const std::string& text, const std::string& name, const ScanChoices& choices) {
  NumberTable table = parse_number_table(text, name);
  if (auto trace = lay_out_trace(table, name, choices)) return std::move(*trace);
  const std::vector<std::size_t> breaks = table.breaks;
  const std::size_t rows = table.rows / (breaks.size() + 1);
  bool stacked = !breaks.empty() && rows > 2 && rows * (breaks.size() + 1) == table.rows;
  for (std::size_t k = 0; k < breaks.size(); ++k) stacked = stacked && breaks[k] == (k + 1) * rows;
  HeightMap map = lay_out_heights(std::move(table), name);
  if (!stacked || map.positioned) return map;
  return read_channel(std::vector<Channel>(breaks.size() + 1, {"matrix between empty lines", "", true}), choices,
                      [&](std::size_t channel) {
                        const auto size = static_cast<std::ptrdiff_t>(rows * map.x.size());
                        map.heights = std::vector(map.heights.begin() + channel * size,
                                                  map.heights.begin() + (channel + 1) * size);
                        map.y.resize(rows);
                        return std::move(map);
                      });
}

HeightMap parse_array(std::string_view bytes, const std::string& name, const ScanChoices& choices) {
  NumberTable table = parse_npy(bytes);
  std::optional<HeightMap> trace = lay_out_trace(table, name, choices);
  HeightMap map = trace ? std::move(*trace) : lay_out_heights(std::move(table), name);
  map.format = "NumPy's array" + map.format.substr(map.format.find(','));
  return map;
}

/// Gwyddion knows an instrument's text by its header. It stops at the first sign that it does not expect in a number,
/// so it gets no file that has been saved again with semicolons, quotes or decimal commas.
std::optional<HeightMap> parse_instruments_text(const std::string& text, const std::string& name,
                                                const ScanChoices& choices) {
  static const std::regex resaved(R"([0-9][;"]|[0-9],[0-9e+-]+[ \t]+-?[0-9])");
  if (header_lines(text).size() < 3 ||
      std::regex_search(text.substr(text.size() - std::min<std::size_t>(text.size(), 400)), resaved))
    return std::nullopt;
  try {
    parse_gwy(convert_to_gwy(text, name), {"", {}, true});
  } catch (const Error& error) {
    if (error.status() != Status::bad_input) throw;
    return std::nullopt;
  }
  HeightMap map = through_gwyddion(text, name, choices);
  map.converted_text = true;
  return map;
}

/// A plain table, unless that fails or leaves a header unread, and Gwyddion knows the format.
HeightMap parse_unknown_text(const std::string& text, const std::string& name, const ScanChoices& choices) {
  const std::vector<std::string> header = header_lines(text);
  HeightMap map;
  try {
    map = parse_table(text, name, choices);
  } catch (const Error& error) {
    if (error.status() != Status::bad_input || header.size() < 3) throw;
    if (auto known = parse_instruments_text(text, name, choices)) return std::move(*known);
    throw bad_input(error.what() + std::string(" If it is no plain table, ") + unsupported_scan);
  }
  map.statements = statements_in(header);
  if (map.height_unit && (map.position_unit || map.runs_along == "angle") && !map.statements.empty())
    map.statements.pop_back();  // the headings of its columns
  if (map.statements.empty() || map.positioned) return map;
  return parse_instruments_text(text, name, choices).value_or(std::move(map));
}

HeightMap parse_any(std::string bytes, const std::string& name, const ScanChoices& choices) {
  if (lower_case(std::filesystem::path(name).extension().string()) == ".vti") return parse_image(bytes);
  if (starts_with(bytes, "\x93NUMPY")) return parse_array(bytes, name, choices);
  if (starts_with(bytes, "GWYP")) return parse_gwy(bytes, choices);
  if (starts_with(bytes, "b") && is_sdf(bytes)) return parse_binary_sdf(bytes);
  if (starts_with(bytes, "PK\3\4"sv))
    if (auto map = parse_x3p(bytes)) return std::move(*map);
  const std::optional<std::string> text = as_text(bytes);
  if (!text) return through_gwyddion(bytes, name, choices);
  bytes = {};
  if (is_sdf(*text)) return parse_text_sdf(*text);
  if (is_wyko(*text)) return parse_wyko(*text, name, choices);
  if (auto map = parse_export(*text, name, choices)) return std::move(*map);
  return parse_unknown_text(*text, name, choices);
}

bool sounds_like_heights(const Channel& channel) {
  const std::string title = lower_case(channel.title);
  const auto has = [&](const char* word) { return title.find(word) != std::string::npos; };
  return (has("height") || has("topo") || has("zsensor") || title == "z") && !has("error");
}

}  // namespace

HeightMap read_channel(const std::vector<Channel>& channels, const ScanChoices& choices,
                       const std::function<HeightMap(std::size_t)>& read) {
  std::vector<std::string> described;
  std::vector<std::size_t> fitting;
  std::vector<std::size_t> likely;
  for (std::size_t k = 0; k < channels.size(); ++k) {
    const auto& [title, unit, is_length] = channels[k];
    const std::string number = std::to_string(k + 1);
    described.push_back(number + " " + quote(title) + (unit.empty() ? "" : " in " + quote(unit)));
    if (choices.channel.empty() ? is_length
                                : choices.channel == number || lower_case(choices.channel) == lower_case(title))
      fitting.push_back(k);
    if (choices.channel.empty() && is_length && sounds_like_heights(channels[k])) likely.push_back(k);
  }
  if (likely.size() == 1) fitting = likely;

  const std::string list = " Its channels are: " + join(described, ", ") + ".";
  const std::string doubt = "several channels may hold the heights: choose one with the key Channel.";
  if (channels.empty()) throw bad_input("it holds no image of a surface.");
  if (fitting.empty())
    throw bad_input((choices.channel.empty() ? "it has no channel of lengths."
                                             : "it has no channel " + quote(choices.channel) + ".") +
                    list);
  if (fitting.size() > 1 && !choices.any_channel) throw bad_input(doubt + list);
  if (!channels[fitting[0]].is_length)
    throw bad_input("the channel " + described[fitting[0]] + " holds no lengths." + list);
  HeightMap map = read(fitting[0]);
  map.channels = described;
  map.channel = fitting[0];
  if (fitting.size() > 1) map.warnings.push_back(doubt);
  return map;
}

bool is_bare_table(const std::string& start) {
  const std::optional<std::string> text = as_text(start);
  if (!text || is_sdf(*text) || is_wyko(*text) || is_export(*text)) return false;
  const std::vector<std::string> header = header_lines(*text);
  const std::vector<std::string> statements = statements_in(header);
  return statements.empty() || (statements == std::vector{header.back()} && first_word(header.back()) == "x");
}

HeightMap parse_scan(std::string bytes, const std::string& name, const ScanChoices& choices) {
  HeightMap map = parse_any(std::move(bytes), name, choices);
  if (!choices.channel.empty() && map.channels.empty()) throw bad_input("it has no channels to choose from.");
  for (double& height : map.heights)
    if (std::isinf(height)) height = not_a_number;
  remove_marks(map.heights, choices.missing_value, name);
  return map;
}

}  // namespace tribofem
