// Walks through an XML document, with Expat. Names come without their namespaces.
#pragma once

#include "libs/base/text.h"

// Either may be NULL. `contents` is the text since the last tag: all of an element that holds no
// other. Any status but STATUS_OK ends the walk.
typedef struct {
  status (*begin)(void *context, const char *element, const char **attributes);
  status (*end)(void *context, const char *element, span contents);
} xml_visitor;

// `name` is for the message about a malformed document.
MUST_USE status xml_walk(span document, const char *name, xml_visitor visitor, void *context,
                         diagnostic *why);

// "" if there is none.
const char *xml_attribute(const char **attributes, const char *name);
