#include "libs/proof/plugin.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLUGIN_FILE "schubert-arb.so"

// The folder of the program or shared library that holds this code.
static bool find_own_folder(char folder[PATH_MAX], bool *is_library) {
  static const char landmark = 0;
  Dl_info unused;
  struct link_map *module = NULL;
  *is_library = dladdr1(&landmark, &unused, (void **)&module, RTLD_DL_LINKMAP) && module->l_name[0];
  if (!realpath(*is_library ? module->l_name : "/proc/self/exe", folder)) return false;
  *strrchr(folder, '/') = 0;
  return true;
}

// Leaves `path` naming the plug-in, or else the place where an installation would have it.
static status find_plugin(text *path, const char *folder) {
  const char *outputs = strstr(folder, "/bazel-out/"),
             *bin = outputs ? strstr(outputs, "/bin/") : NULL;
  if (bin) {
    text_format(path, "%.*s/bin/libs/proof/" PLUGIN_FILE, (int)(bin - folder), folder);
    if (access(text_string(path), F_OK) == 0) return text_status(path);
  }
  // From PREFIX/lib, and from PREFIX/bin.
  static const char *const places[] = {"schubert", "../lib/schubert"};
  for (size_t i = 0; i < LENGTH_OF(places); i++) {
    text_truncate(path, 0);
    text_format(path, "%s/%s/" PLUGIN_FILE, folder, places[i]);
    if (access(text_string(path), F_OK) == 0) break;
  }
  return text_status(path);
}

status plugin_load(const plugin **out, diagnostic *why) {
  char folder[PATH_MAX];
  bool is_library;
  if (!find_own_folder(folder, &is_library)) {
    diagnose(why, "cannot find this program's own folder, and so " PLUGIN_FILE "; expected /proc");
    return STATUS_IO;
  }
  SCOPED_TEXT(path);
  TRY(find_plugin(&path, folder));
  void *library = dlopen(text_string(&path), RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
  if (!library) {
    diagnose(why,
             "cannot load the plug-in for proofs and digits: %s; expected it where ./run install "
             "puts it, and the FLINT and Arb that it was built with",
             dlerror());
    return STATUS_IO;
  }
  *out = dlsym(library, PLUGIN_SYMBOL);
  dlclose(library);
  if (*out && (*out)->interface == PLUGIN_INTERFACE) return (*out)->begin(!is_library, why);
  diagnose(why, "%s is of another release; expected the one built with this program",
           text_string(&path));
  return STATUS_IO;
}
