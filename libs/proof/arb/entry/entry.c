// The plug-in's entry.
#include <stdlib.h>

#include "libs/proof/arb/balls.h"
#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/orbits/serve.h"
#include "libs/proof/arb/requests.h"
#include "libs/proof/arb/rung/evaluate.h"
#include "libs/proof/arb/rung/path.h"
#include "libs/proof/arb/rung/slice.h"
#include "libs/proof/arb/tubes/stretch.h"

// A FLINT that the host has loaded for all to see takes the place of ours, and FLINT's structs
// change from one minor version to the next.
static status begin(bool is_own_process, diagnostic *why) {
  char *rest;
  if (strtol(flint_version, &rest, 10) != __FLINT_VERSION ||
      strtol(rest + 1, NULL, 10) != __FLINT_VERSION_MINOR) {
    diagnose(why, "this process has loaded FLINT %s; expected %s, for proofs and digits",
             flint_version, FLINT_VERSION);
    return STATUS_IO;
  }
  memory_take_over_if_alone(is_own_process);
  return STATUS_OK;
}

static status dispatch(void *opaque) {
  plugin_request *request = opaque;
  const request_kind kind = request->kind;
  if (request->orbits) return orbits_serve(request);
  if (kind != REQUEST_FOLLOW && kind != REQUEST_SLICE && kind != REQUEST_EVALUATE &&
      kind != REQUEST_STRETCH)
    return serve_request(request);
  if (!request->by) return evaluation_serve(request->formula, NULL, request->memory);
  SCOPED(parameter_cache_clear) parameter_cache exact;
  parameter_cache_init(&exact, request->by);
  if (kind == REQUEST_FOLLOW) return long_path_serve(request->path, &exact, request->memory);
  if (kind == REQUEST_STRETCH) return long_stretch_serve(request->stretch, &exact);
  return kind == REQUEST_SLICE ? long_slice_serve(request->slice, &exact)
                               : evaluation_serve(request->formula, &exact, request->memory);
}

static status serve(plugin_request *request) {
  STOP_SCOPE(request->stop);
  PROGRESS_SCOPE(request->watcher);
  return memory_guard(dispatch, request);
}

const plugin schubert_arb_plugin = {PLUGIN_INTERFACE, begin, serve};
