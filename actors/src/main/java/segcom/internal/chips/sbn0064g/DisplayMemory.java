package segcom.internal.chips.sbn0064g;

import java.nio.ByteBuffer;
import segcom.chip.Setup;

/** 64 lines of 64 dots, which the bus reaches as eight pages of 64 bytes. */
final class DisplayMemory {
  static final int COLUMNS = 64;
  static final int PAGES = 8;
  static final int LINES = PAGES * Byte.SIZE;

  /** Kept by lines, because the scan reads far more often than the bus writes. */
  private final long[] lines = new long[LINES];

  DisplayMemory(Setup setup) {
    ByteBuffer.wrap(setup.powerOnRam(PAGES * COLUMNS)).asLongBuffer().get(lines);
  }

  /** Column 0 is bit 0. */
  long line(int line) {
    return lines[line];
  }

  int read(int page, int column) {
    int data = 0;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      data |= (int) (lines[page * Byte.SIZE + bit] >>> column & 1) << bit;
    }
    return data;
  }

  void write(int page, int column, int data) {
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      int line = page * Byte.SIZE + bit;
      lines[line] = (lines[line] & ~(1L << column)) | (long) (data >> bit & 1) << column;
    }
  }

  byte[] page(int page) {
    byte[] bytes = new byte[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
      bytes[column] = (byte) read(page, column);
    }
    return bytes;
  }
}
