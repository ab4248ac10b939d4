#include "models/parts/broadcast.h"

broadcast broadcast_of(jungle_system system)
{
    switch (system) {
    case JUNGLE_SYSTEM_I:
        return (broadcast){.picture_if_hz = 38.9e6, .sound_hz = 6.0e6, .white = 0.2};
    case JUNGLE_SYSTEM_D:
    case JUNGLE_SYSTEM_K:
        return (broadcast){.picture_if_hz = 38.9e6, .sound_hz = 6.5e6, .white = 0.125};
    case JUNGLE_SYSTEM_M:
    case JUNGLE_SYSTEM_N:
        return (broadcast){.picture_if_hz = 45.75e6, .sound_hz = 4.5e6, .white = 0.125};
    case JUNGLE_SYSTEM_L:
        return (broadcast){
            .picture_if_hz = 38.9e6, .sound_hz = 6.5e6, .positive = true, .white = 1};
    case JUNGLE_SYSTEM_L1:
        return (broadcast){.picture_if_hz = 33.9e6,
                           .sound_hz = 6.5e6,
                           .sound_above_if = true,
                           .positive = true,
                           .white = 1};
    default:
        return (broadcast){.picture_if_hz = 38.9e6, .sound_hz = 5.5e6, .white = 0.125};
    }
}
