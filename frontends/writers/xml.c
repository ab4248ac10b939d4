#include "frontends/writers/xml.h"

#include "frontends/writers/report.h"

#include <string.h>

void xml_write_text(FILE *stream, const char *text)
{
    json_t *valid = json_text(text); /* now UTF-8 */
    for (const char *c = valid ? json_string_value(valid) : ""; *c; c++) {
        if (strchr("<>&'\"\n\t", *c)) {
            (void)fprintf(stream, "&#%d;", *c);
        } else {
            (void)fputc((unsigned char)*c < ' ' ? '?' : *c, stream);
        }
    }
    json_decref(valid);
}
