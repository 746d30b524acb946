// Finds and loads the plug-in that holds all the code that uses Arb.
#pragma once

#include "libs/proof/certificate/request.h"

// The plug-in stays loaded until the process ends.
MUST_USE status plugin_load(const plugin **out, diagnostic *why);

// STATUS_IO if its file is missing. Loading it takes longer than proving (4,3).
MUST_USE status plugin_check_installed(diagnostic *why);

// Loads it when it is first used, by any thread. If that fails, `why` says so.
typedef struct plugin_link {
  diagnostic *why;
  const plugin *loaded;
  status failure;
  pthread_mutex_t lock;
} plugin_link;

MUST_USE status plugin_link_load(plugin_link *self);
MUST_USE status plugin_serve(plugin_link *self, plugin_request *request);
