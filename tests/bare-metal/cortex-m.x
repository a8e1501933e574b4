/* The MPS2 AN386 board. The program has no mutable statics, so nothing needs copying to RAM. */
ENTRY(_start)
SECTIONS {
  .vectors 0 : { LONG(0x20010000) LONG(_start | 1) }
  .text : { *(.text*) }
  .rodata : { *(.rodata*) }
  /DISCARD/ : { *(.ARM.exidx*) }
}
