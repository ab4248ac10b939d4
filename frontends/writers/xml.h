/* Text in SVG and JUnit files. */
#ifndef FRONTENDS_WRITERS_XML_H
#define FRONTENDS_WRITERS_XML_H

#include <stdio.h>

/* Any bytes as the text of an element or an attribute. What XML cannot hold becomes '?'. */
void xml_write_text(FILE *stream, const char *text);

#endif
