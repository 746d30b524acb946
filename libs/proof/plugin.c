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

static status locate(text *path, bool *is_library, diagnostic *why) {
  char folder[PATH_MAX];
  if (find_own_folder(folder, is_library)) return find_plugin(path, folder);
  diagnose(why, "cannot find this program's own folder, and so " PLUGIN_FILE "; expected /proc");
  return STATUS_IO;
}

status plugin_load(const plugin **out, diagnostic *why) {
  SCOPED_TEXT(path);
  bool is_library;
  TRY(locate(&path, &is_library, why));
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

status plugin_check_installed(diagnostic *why) {
  SCOPED_TEXT(path);
  bool is_library;
  const plugin *unused;
  TRY(locate(&path, &is_library, why));
  return access(text_string(&path), R_OK) == 0 ? STATUS_OK : plugin_load(&unused, why);
}

status plugin_link_load(plugin_link *self) {
  pthread_mutex_lock(&self->lock);
  if (!self->loaded && self->failure == STATUS_OK)
    self->failure = plugin_load(&self->loaded, self->why);
  const status result = self->failure;
  pthread_mutex_unlock(&self->lock);
  return result;
}

status plugin_serve(plugin_link *self, plugin_request *request) {
  TRY(plugin_link_load(self));
  return self->loaded->serve(request);
}
