#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/surfaces/height_map.h"

/// The readers of measured surfaces. Each takes a file's bytes, and throws bad input on what it cannot be sure of.
namespace tribofem {

inline constexpr const char* unsupported_scan =
    "its format is unsupported. Scans are read from X3P, SDF, .gwy, .npy and .vti files, from tables of text, and from "
    "the instruments' formats that Gwyddion knows.";

/// In any format, which its content tells. `name` is for messages, and its ending helps Gwyddion.
HeightMap parse_scan(std::string bytes, const std::string& name, const ScanChoices& choices);

/// Whether a text that starts so is a bare table, with no header that says anything of its shape.
bool is_bare_table(const std::string& start);

/// Nothing unless the table has one column of positions in order. Each other column is a channel.
std::optional<HeightMap> lay_out_trace(const NumberTable& table, const std::string& name, const ScanChoices& choices);

/// NumPy's array of two dimensions.
NumberTable parse_npy(std::string_view bytes);

/// ISO 25178-72. Nothing if the archive is of another kind.
std::optional<HeightMap> parse_x3p(const std::string& bytes);

/// ISO 25178-71, in either form.
bool is_sdf(std::string_view start);
HeightMap parse_binary_sdf(std::string_view bytes);
HeightMap parse_text_sdf(const std::string& text);

HeightMap parse_gwy(std::string_view bytes, const ScanChoices& choices);

/// The bytes of a .gwy file with what Gwyddion reads in a vendor's file.
const std::string& convert_to_gwy(const std::string& bytes, const std::string& name);

/// The text exports of Gwyddion, SPIP, Keyence and Zygo. Nothing if the text is none of them.
std::optional<HeightMap> parse_export(const std::string& text, const std::string& name, const ScanChoices& choices);
bool is_export(const std::string& start);

struct Channel {
  std::string title;
  std::string unit;
  bool is_length;
};

/// Reads the channel that is chosen or, failing that, the one that holds the heights. Throws bad input if in doubt.
HeightMap read_channel(const std::vector<Channel>& channels, const ScanChoices& choices,
                       const std::function<HeightMap(std::size_t)>& read);

/// The heights of a .vti image as they stand in it, holes included.
HeightMap parse_image(const std::string& bytes);

/// One of several bands of its rows. Neighboring bands may share a row.
HeightMap read_image_band(const std::filesystem::path& file, int part, int parts);

}  // namespace tribofem
