#include "common/map_file.h"

namespace tribofem {

std::shared_ptr<const HeightMap> read_height_map(Case& input, const HeightMapKeys& keys, const Box& box,
                                                 const std::string& if_too_small) {
  const auto path = input.file(keys.file);
  const double meters = input.unit(keys.height_unit);
  auto map = std::make_shared<HeightMap>(input.about(
      keys.file, [&] { return make_height_map(read_number_table(input.comm(), path), meters, path.string()); }));
  if (map->positioned) {
    input.blame("position unit", keys.position_unit);
    map->scale_positions(input.unit(keys.position_unit));
    if (!map->covers(box)) throw input.refusal(keys.file, if_too_small);
  } else {
    map->spread_over(box);
  }
  for (const std::string& warning : map->warnings) input.warn(warning);
  return map;
}

}  // namespace tribofem
