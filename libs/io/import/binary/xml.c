#include "libs/io/import/binary/xml.h"

#include <expat.h>
#include <string.h>

enum { AFTER_NAMESPACE = ' ' };

typedef struct {
  XML_Parser parser;
  xml_visitor visitor;
  void *context;
  text contents;
  status result;
} walk;

static const char *local_name(const char *name) {
  const char *separator = strrchr(name, AFTER_NAMESPACE);
  return separator ? separator + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
  for (; *attributes; attributes += 2) {
    if (!strcmp(local_name(attributes[0]), name)) return attributes[1];
  }
  return "";
}

static void after_tag(walk *self) {
  text_truncate(&self->contents, 0);
  if (self->result != STATUS_OK) XML_StopParser(self->parser, XML_FALSE);
}

static void on_begin(void *given, const char *name, const char **attributes) {
  walk *self = given;
  if (self->result == STATUS_OK && self->visitor.begin) {
    self->result = self->visitor.begin(self->context, local_name(name), attributes);
  }
  after_tag(self);
}

static void on_end(void *given, const char *name) {
  walk *self = given;
  if (self->result == STATUS_OK) self->result = text_status(&self->contents);
  if (self->result == STATUS_OK && self->visitor.end) {
    const span contents = {text_string(&self->contents), self->contents.length};
    self->result = self->visitor.end(self->context, local_name(name), contents);
  }
  after_tag(self);
}

static void on_text(void *given, const char *bytes, int length) {
  text_append(&((walk *)given)->contents, bytes, (size_t)length);
}

status xml_walk(span document, const char *name, xml_visitor visitor, void *context,
                diagnostic *why) {
  walk self = {XML_ParserCreateNS(NULL, AFTER_NAMESPACE), visitor, context, {0}, STATUS_OK};
  if (!self.parser) return STATUS_NO_MEMORY;
  XML_SetUserData(self.parser, &self);
  XML_SetElementHandler(self.parser, on_begin, on_end);
  XML_SetCharacterDataHandler(self.parser, on_text);
  if (XML_Parse(self.parser, document.bytes, (int)document.length, XML_TRUE) != XML_STATUS_OK &&
      self.result == STATUS_OK) {
    const enum XML_Error error = XML_GetErrorCode(self.parser);
    self.result = error == XML_ERROR_NO_MEMORY
                      ? STATUS_NO_MEMORY
                      : REFUSE(why, "%.100s is damaged (%s); expected well-formed XML", name,
                               XML_ErrorString(error));
  }
  XML_ParserFree(self.parser);
  text_clear(&self.contents);
  return self.result;
}
