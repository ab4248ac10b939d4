/* The bench's colours and measures. */
#ifndef FRONTENDS_VIEWER_UI_THEME_H
#define FRONTENDS_VIEWER_UI_THEME_H

#define COLOR_BENCH 0xFF0E1114U   /* behind the cards */
#define COLOR_CARD 0xFF191E23U    /* a panel */
#define COLOR_SCREEN 0xFF070A0CU  /* an instrument's face */
#define COLOR_CONTROL 0xFF272E36U /* a button at rest */
#define COLOR_HOVER 0xFF343D47U
#define COLOR_EDGE 0xFF2B333BU
#define COLOR_GRID 0xFF1C252BU
#define COLOR_AXIS 0xFF37464FU
#define COLOR_TEXT 0xFFE3E8ECU
#define COLOR_DIM 0xFF98A4AEU
#define COLOR_FAINT 0xFF66727DU
#define COLOR_ACCENT 0xFF3FD6A0U
#define COLOR_SELECTED 0xFF1D3833U
#define COLOR_CHANGED 0xFFFFB84DU /* what the user has written, and warnings */
#define COLOR_ALARM 0xFFFF6B62U
#define COLOR_BLUE 0xFF62B8FFU

#define GAP 8.0F
#define RADIUS 6.0F
#define CONTROL_HEIGHT 24.0F

#endif
