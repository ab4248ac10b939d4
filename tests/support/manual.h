/* Running the examples of a page of the manual as they are written. */
#ifndef TESTS_SUPPORT_MANUAL_H
#define TESTS_SUPPORT_MANUAL_H

/* Gives each block fenced as `language` in docs/`page` to `program` as a file, in the scratch
 * folder, where `examples` is the tree's. Fails the test if one fails. Returns their number. */
int manual_run(const char *page, const char *language, const char *program);

#endif
