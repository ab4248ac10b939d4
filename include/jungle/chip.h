/* The chips' tables: bus fields and pins. They are constant and live as long as the program. */
#ifndef JUNGLE_CHIP_H
#define JUNGLE_CHIP_H

#include "jungle/base.h"

typedef struct {
    const char *name;
    const char *group; /* the block it belongs to, such as "chroma" */
    uint8_t address;   /* subaddress, or the index of the status byte */
    uint8_t msb, lsb;
    uint8_t reset;       /* value at power-on; 0 for a status field */
    const char *summary; /* what it does, in a line */
    const char *codes;   /* the meaning of each code from 0, parted by '|'; NULL for a magnitude */
} jungle_field;

typedef enum {
    JUNGLE_PIN_INPUT,  /* can be driven */
    JUNGLE_PIN_OUTPUT, /* cannot */
    JUNGLE_PIN_FILTER, /* a loop filter: follows the loop unless it is driven */
    JUNGLE_PIN_BOTH    /* an input on which the chip also puts a signal */
} jungle_pin_role;

typedef enum {
    JUNGLE_UNIT_VOLTS,
    JUNGLE_UNIT_AMPERES,
    JUNGLE_UNIT_ENVELOPE /* volts, as the complex envelope around a stated frequency */
} jungle_unit;

/* What a pin is for, so that a front end can find it on any chip. */
typedef enum {
    JUNGLE_USE_OTHER,
    JUNGLE_USE_VIDEO_IN,
    JUNGLE_USE_IF_IN,
    JUNGLE_USE_RED,
    JUNGLE_USE_GREEN,
    JUNGLE_USE_BLUE,
    JUNGLE_USE_CB,
    JUNGLE_USE_CR,
    JUNGLE_USE_H_OUT,
    JUNGLE_USE_SANDCASTLE,
    JUNGLE_USE_V_OUT,
    JUNGLE_USE_EAST_WEST,
    JUNGLE_USE_AUDIO,
    JUNGLE_USE_SCL,
    JUNGLE_USE_SDA
} jungle_pin_use;

typedef struct {
    int number; /* as in the datasheet */
    const char *name;
    jungle_pin_role role;
    jungle_unit unit;
    jungle_pin_use use;
    const char *summary;
} jungle_pin;

typedef enum {
    JUNGLE_SYMPTOM_BLACK,
    JUNGLE_SYMPTOM_NO_SYNC, /* the line loop finds nothing to lock to */
    JUNGLE_SYMPTOM_COLORLESS,
    JUNGLE_SYMPTOM_NO_IDENT, /* colourless, and the chip identifies no colour system */
    JUNGLE_SYMPTOM_COLLAPSED /* to a line, on the tube */
} jungle_symptom;

/* Values of a field that can spoil the picture. The firmware's choices are never suspect. */
typedef struct {
    const jungle_field *field;
    uint8_t low, high;
    jungle_symptom symptom;
    unsigned signals;   /* a bit for each jungle_signal with which it does; 0 for all */
    const char *effect; /* completes "FIELD=VALUE ...", such as "mutes the luma" */
} jungle_hazard;

typedef struct {
    const char *name; /* as `--chip` takes it */
    const char *maker;
    const char *summary;
    uint8_t bus_address; /* the 8-bit write address; 0 if the bus map is unknown */
    bool takes_if;
    const jungle_field *fields; /* written over the bus */
    size_t field_count;
    const jungle_field *status; /* read over the bus */
    size_t status_count;
    const jungle_pin *pins; /* those that are modelled, by rising number */
    size_t pin_count;
    const jungle_hazard *hazards; /* the likeliest first */
    size_t hazard_count;
} jungle_chip;

/* The chips in turn, the default first; NULL past the last. */
JUNGLE_API const jungle_chip *jungle_chip_at(size_t index);

/* Look-ups. Names match in either letter case; a miss suggests the nearest. A NULL name finds the
 * default chip. */
JUNGLE_API const jungle_chip *jungle_chip_find(const char *name, jungle_error *error);
JUNGLE_API const jungle_field *jungle_chip_field(const jungle_chip *chip, const char *name,
                                                 jungle_error *error);
JUNGLE_API const jungle_field *jungle_chip_status(const jungle_chip *chip, const char *name,
                                                  jungle_error *error);
JUNGLE_API const jungle_pin *jungle_chip_pin(const jungle_chip *chip, int number,
                                             jungle_error *error);
/* NULL if the chip has no pin for that use. */
JUNGLE_API const jungle_pin *jungle_chip_pin_for(const jungle_chip *chip, jungle_pin_use use);
/* False, with the reason, if the chip's bus map is unknown and it takes no raw I2C. */
JUNGLE_API bool jungle_chip_has_map(const jungle_chip *chip, jungle_error *error);

JUNGLE_API int jungle_field_max(const jungle_field *field);
JUNGLE_API bool jungle_field_accepts(const jungle_field *field, int64_t value, jungle_error *error);
/* The field's value within the register byte that holds it. */
JUNGLE_API int jungle_field_extract(const jungle_field *field, uint8_t byte);
/* Copies the meaning of one code into `text`. False if the field has no list of codes. */
JUNGLE_API bool jungle_field_meaning(const jungle_field *field, int value, char *text, size_t size);

#endif
