#pragma once

#include <vtkXMLDataParser.h>

#include <string>
#include <string_view>

namespace tribofem {

/// One of VTK's XML readers that reads appended data with any Expat.
///
/// VTK hands Expat the tag <AppendedData> in scraps, and stops once Expat reports it. A recent Expat puts scraps off
/// until more text has come, and ParaView 5.11's VTK then feeds it the data. Blanks after the tag make it catch up.
template <class Reader>
class XmlReader : public Reader {
 public:
  static XmlReader* New() { return made<XmlReader>(); }  // NOLINT(readability-identifier-naming): vtkNew calls it

 protected:
  void CreateXMLParser() override {
    if (this->XMLParser != nullptr) this->DestroyXMLParser();
    this->XMLParser = made<Parser>();
  }

 private:
  class Parser : public vtkXMLDataParser {
    int ParseBuffer(const char* buffer, unsigned int count) override {
      if (vtkXMLDataParser::ParseBuffer(buffer, count) == 0) return 0;
      if (AppendedDataMatched != static_cast<int>(std::string_view("<AppendedData").size())) return 1;
      const std::string blanks(4096, ' ');
      return vtkXMLParser::ParseBuffer(blanks.data(), blanks.size());  // NOLINT(bugprone-parent-virtual-call)
    }
  };

  template <class Object>
  static Object* made() {
    auto* object = new Object;
    object->InitializeObjectBase();
    return object;
  }
};

}  // namespace tribofem
