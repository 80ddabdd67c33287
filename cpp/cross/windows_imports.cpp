// Binds Node-API to the program that loads the binary. An import table would have to name that
// program, and it may be node.exe, electron.exe, bun.exe or a renamed copy.
#ifdef _WIN32

#include <windows.h>

namespace sdvrp::cross {

FARPROC findInHost(const char* name) {
  const FARPROC own = GetProcAddress(GetModuleHandleW(nullptr), name);
  // A program that embeds Node may have it as a library.
  return own != nullptr ? own : GetProcAddress(GetModuleHandleW(L"libnode.dll"), name);
}

// A call to an imported function goes through the pointer of this name, which the loader would
// fill. scripts/cross/compile.ts defines SDVRP_NODE_API to list the functions.
#define SDVRP_IMPORT(name) extern "C" const FARPROC __imp_##name = findInHost(#name);
SDVRP_NODE_API(SDVRP_IMPORT)

}  // namespace sdvrp::cross

#endif
