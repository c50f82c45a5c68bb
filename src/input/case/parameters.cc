#include "input/case/parameters.h"

#include <algorithm>
#include <map>
#include <regex>

#include "core/errors.h"
#include "core/text.h"
#include "input/case/units.h"

namespace tribofem {
namespace {

const std::string section = "Parameters/";

const Key& declare(const std::string& name, const std::string& value) {
  static const std::regex word("[a-z][a-z0-9_]*");
  static std::map<std::pair<std::string, std::string>, Key> declared;
  if (name.size() > 60 || !std::regex_match(name, word))
    throw bad_input("a parameter's name has letters, digits and _, and starts with a letter.");
  const Dimension dimension = dimension_of(split_quantity(value).unit);
  const Key key{Key::Kind::quantity, section + name, "A parameter of the case.", dimension.usually(0, infinity)};
  return declared.emplace(std::pair{name, dimension.unit}, key).first->second;
}

}  // namespace

std::vector<const Key*> parameter_keys(const std::vector<Setting>& settings) {
  std::vector<const Key*> keys;
  for (const Setting& setting : settings) {
    const std::string path = normalize_name(setting.path);
    if (!starts_with(path, lower_case(section)) || setting.value.empty()) continue;
    const std::string name = path.substr(section.size());
    if (std::any_of(keys.begin(), keys.end(), [&](const Key* key) { return key->path == section + name; })) continue;
    try {
      keys.push_back(&declare(name, setting.value));
    } catch (const Error& error) {
      throw Error(error.status(),
                  setting.origin + ": " + setting.path + " = " + quote(setting.value) + ": " + error.what());
    }
  }
  return keys;
}

bool is_parameter(const Key& key) { return starts_with(key.path, section); }

}  // namespace tribofem
