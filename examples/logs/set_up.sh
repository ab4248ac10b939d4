#!/bin/sh
# A TB1261F brought up by hand from a Linux machine's I2C port.
i2cset -y 1 0x44 0x00 0x50                   # contrast
i2cset -y 1 0x44 0x01 0x40                   # brightness
i2ctransfer -y 1 w4@0x44 0x87 0x80=          # the three cut-offs, by auto-increment
i2cset -y 1 0x44 0x06 0x02                   # chroma trap on, automatic colour system
i2ctransfer -y 1 w4@0x60 0x1f 0xe2 0xce 0x08 # the tuner
sleep 0.1
i2cset -y 1 0x44 0x06 0x82                   # mute
