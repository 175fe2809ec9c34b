#include "solver/input/bytes/signatures.hpp"

#include <array>

namespace wvc::input {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* name;
  const char* remedy;
  std::size_t offset = 0;
};

constexpr const char* kUntar = "Unpack it with 'tar -xf FILE', and give the graph that is in it";
constexpr const char* kFromR = "Load it in R, and save the edges with write.csv or the graph with write_graph";
constexpr const char* kFromMatlab =
    "Load it in MATLAB or Octave, and save the adjacency matrix with writematrix or csvwrite";
constexpr const char* kFromPickle = "Load it in Python, and pass the graph to the wvc package";
constexpr const char* kToCsv = "Export the table of edges as CSV";

constexpr std::array<Signature, 29> kSignatures = {{
    {"ustar\0"sv, "a tar archive", kUntar, 257},
    {"ustar  \0"sv, "a tar archive", kUntar, 257},
    {"PK\x03\x04", "a ZIP archive, such as a workbook, an .npz file or a Gephi project",
     "Unpack it with 'unzip FILE', or export the sheet or the graph as CSV"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook", "Save the sheet as CSV"},
    {"7z\xBC\xAF\x27\x1C", "a 7-Zip archive", "Unpack it with '7z x FILE'"},
    {"Rar!\x1A\x07", "a RAR archive", "Unpack it with 'unrar x FILE'"},
    {"\x04\x22\x4D\x18", "LZ4 data", "Unpack it with 'lz4 -d FILE'"},
    {"LZIP\x01", "lzip data", "Unpack it with 'lzip -d FILE'"},
    {"\x5D\0\0"sv, "LZMA data", "Unpack it with 'unlzma FILE'"},
    {"\x1F\x9D", "the output of compress", "Unpack it with 'gzip -d FILE'"},
    {"\x93NUMPY", "a NumPy array", "Pass numpy.load(FILE) to the wvc package, or save it with numpy.savetxt"},
    {"\x80\x02", "a Python pickle", kFromPickle},
    {"\x80\x03", "a Python pickle", kFromPickle},
    {"\x80\x04", "a Python pickle", kFromPickle},
    {"\x80\x05", "a Python pickle", kFromPickle},
    {"MATLAB 5.0 MAT", "a MATLAB file", kFromMatlab},
    {"MATLAB 7.3 MAT", "a MATLAB file", kFromMatlab},
    {"\x89HDF\r\n", "an HDF5 file", kToCsv},
    {"X\n\0\0\0"sv, "an RDS file of R", kFromR},
    {"RDX2\nX\n", "an RData file", kFromR},
    {"RDX3\nX\n", "an RData file", kFromR},
    {"PAR1\x15", "a Parquet file", kToCsv},
    {"ARROW1\0"sv, "an Arrow or Feather file", kToCsv},
    {"SQLite format 3\0"sv, "an SQLite database", kToCsv},
    {"\xE2\x9B\xBE gt", "a graph-tool file", "Load it with graph-tool, and save it as GraphML"},
    {"\x6C\x1B\x01", "a PLINK file of genotypes", "Make a table of pairs with 'plink2 --make-king-table'"},
    {">>planar_code", "planar code", "Have plantri write graph6, with -g"},
    {"%PDF-", "a PDF document", kToCsv},
    {"\x89PNG", "a PNG picture", kToCsv},
}};

}  // namespace

void refuse_binary_formats(const Source& source) {
  for (const auto& [bytes, name, remedy, offset] : kSignatures) {
    if (source.text.size() > offset && source.text.substr(offset).starts_with(bytes)) {
      source.fail(std::string("this is ") + name + ". " + remedy);
    }
  }
}

}  // namespace wvc::input
