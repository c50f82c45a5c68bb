// Gwyddion's own format: a tree of objects, each a type's name, a size, and named components. The top one is a
// container in which channel n has the components /n/data, /n/data/title and /n/mask.
#include <map>

#include "input/surfaces/byte_reader.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

/// The components of one object. Those that are objects stay unread until they are asked for, so nothing recurses.
class Object {
 public:
  explicit Object(std::string_view bytes) {
    ByteReader head(bytes);
    type = head.text();
    for (ByteReader body(head.take(head.number<std::uint32_t>())); !body.is_at_end();) {
      const std::string_view name = body.text();
      const std::string_view kind = body.take(1);
      skip(body, kind[0]);
      components[name] = {kind[0], {kind.data() + 1, static_cast<std::size_t>(body.take(0).data() - kind.data() - 1)}};
    }
  }

  bool has(std::string_view name, char kind) const {
    return components.count(name) > 0 && components.at(name).kind == kind;
  }

  std::string_view bytes_of(std::string_view name, char kind) const {
    if (!has(name, kind)) throw bad_input("the file is damaged: a channel has no " + std::string(name) + ".");
    return components.at(name).bytes;
  }

  std::string text(std::string_view name) const {
    return has(name, 's') ? std::string(ByteReader(bytes_of(name, 's')).text()) : "";
  }

  std::string unit(std::string_view name) const {
    return has(name, 'o') ? Object(bytes_of(name, 'o')).text("unitstr") : "";
  }

  struct Component {
    char kind;
    std::string_view bytes;
  };
  std::string_view type;
  std::map<std::string_view, Component> components;

 private:
  /// A capital is an array of the small letter's kind.
  static void skip(ByteReader& bytes, char kind) {
    const bool is_array = kind >= 'A' && kind <= 'Z';
    const std::size_t count = is_array ? bytes.number<std::uint32_t>() : 1;
    const char element = is_array ? static_cast<char>(kind - 'A' + 'a') : kind;
    static const std::map<char, std::size_t> sizes = {{'b', 1}, {'c', 1}, {'i', 4}, {'q', 8}, {'d', 8}};
    if (sizes.count(element) > 0) return void(bytes.take(count * sizes.at(element)));
    if (element != 's' && element != 'o') throw bad_input("the file is damaged: it has a value of no known kind.");
    for (std::size_t k = 0; k < count; ++k) {
      bytes.text();
      if (element == 'o') bytes.take(bytes.number<std::uint32_t>());
    }
  }
};

HeightMap read_field(const Object& field) {
  const double columns = ByteReader(field.bytes_of("xres", 'i')).number<std::int32_t>();
  const double rows = ByteReader(field.bytes_of("yres", 'i')).number<std::int32_t>();
  const auto side = [&](const char* name) { return ByteReader(field.bytes_of(name, 'd')).number<double>(); };
  HeightMap map = sized_map(columns, rows, {side("xreal") / columns, side("yreal") / rows});
  ByteReader data(field.bytes_of("data", 'D'));
  const std::size_t count = data.number<std::uint32_t>();
  if (count != map.x.size() * map.y.size()) throw bad_input("the file is damaged: a channel's data do not fill it.");
  map.heights = data.numbers<double>(count);
  return map;
}

}  // namespace

HeightMap parse_gwy(std::string_view bytes, const ScanChoices& choices) {
  const Object container(bytes.substr(std::min<std::size_t>(4, bytes.size())));
  std::map<std::pair<std::size_t, std::string>, Object> fields;  // by their numbers
  for (const auto& [name, component] : container.components) {
    const std::size_t end = name.find_first_not_of("0123456789", 1);
    if (component.kind == 'o' && end > 1 && end < name.size() && name.substr(end) == "/data")
      fields.emplace(std::pair{end, std::string(name.substr(0, end))}, Object(component.bytes));
  }
  std::vector<Channel> channels;
  for (const auto& [key, field] : fields) {
    const std::string unit = field.unit("si_unit_z");
    channels.push_back({container.text(key.second + "/data/title"), unit, unit == "m"});
  }

  return read_channel(channels, choices, [&](std::size_t chosen) {
    const auto& [key, field] = *std::next(fields.begin(), static_cast<std::ptrdiff_t>(chosen));
    if (field.unit("si_unit_xy") != "m")
      throw bad_input("its x and y are not lengths: the instrument was not calibrated.");
    HeightMap map = read_field(field);
    if (const std::string name = key.second + "/mask"; container.has(name, 'o')) {
      const HeightMap mask = read_field(Object(container.bytes_of(name, 'o')));
      if (mask.heights.size() != map.heights.size())
        throw bad_input("the file is damaged: a mask does not fit its channel.");
      for (std::size_t at = 0; at < mask.heights.size(); ++at)
        if (mask.heights[at] > 0) map.heights[at] = not_a_number;
    }
    map.height_unit = 1;
    map.format = "Gwyddion";
    return map;
  });
}

}  // namespace tribofem
