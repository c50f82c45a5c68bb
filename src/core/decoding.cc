
#include <iconv.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "core/errors.h"
#include "core/files.h"
#include "core/text.h"

namespace tribofem {
namespace {

using namespace std::string_view_literals;

bool is_ascii(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c > 0 && c < 0x80; });
}

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// Line by line, since a UTF-8 file may have had a line added by an editor that writes Windows-1252.
std::optional<std::string> mixed_to_utf8(const std::string& bytes) {
  std::string text;
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
    end = std::min(bytes.find_first_of("\r\n", start), bytes.size() - 1) + 1;
    std::string line = bytes.substr(start, end - start);
    auto decoded = is_ascii(line) ? line : to_utf8(line, "UTF-8");
    if (!decoded) decoded = to_utf8(line, "WINDOWS-1252");
    if (!decoded) return std::nullopt;
    text += *decoded;
  }
  return text;
}

const char* guess_encoding(std::string_view bytes) {
  if (starts_with(bytes, "\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (starts_with(bytes, "\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (starts_with(bytes, "\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) return "UTF-16LE";
  if (starts_with(bytes, "\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) return "UTF-16BE";
  return "UTF-8";
}

void replace_all(std::string& text, std::string_view old_text, std::string_view new_text) {
  std::size_t found = text.find(old_text);
  if (found == std::string::npos) return;
  std::string changed;
  std::size_t start = 0;
  for (; found != std::string::npos; start = found + old_text.size(), found = text.find(old_text, start))
    changed.append(text, start, found - start).append(new_text);
  text = changed.append(text, start);
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (!is_ascii(bytes)) {
    const char* encoding = guess_encoding(bytes);
    auto text = to_utf8(bytes, encoding);
    if (!text && encoding == "UTF-8"sv) {
      if (starts_with(bytes, "\uFEFF")) bytes.erase(0, 3);
      text = mixed_to_utf8(bytes);
    }
    if (!text || text->find('\0') != std::string::npos)
      throw bad_input("this is not a text file in UTF-8, UTF-16 or Windows-1252.");
    bytes = std::move(*text);
    for (const char* invisible : {"\uFEFF", "\u200B"}) replace_all(bytes, invisible, "");
    for (const char* space : {"\u00A0", "\u2009", "\u202F"}) replace_all(bytes, space, " ");
    for (const char* minus : {"\u2212", "\u2013"}) replace_all(bytes, minus, "-");
    for (const char* mark : {"\u201C", "\u201D"}) replace_all(bytes, mark, "\"");
  }
  replace_all(bytes, "\r\r\n", "\n");
  replace_all(bytes, "\r\n", "\n");
  std::replace(bytes.begin(), bytes.end(), '\r', '\n');
  if (!bytes.empty() && bytes.back() == '\x1A') bytes.pop_back();  // the end-of-file mark of DOS
  return bytes;
}

}  // namespace tribofem
