package segcom.internal.cluster;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what an {@link Encoder} wrote. */
final class Decoder {
  private final List<String> words = new ArrayList<>();
  private final ByteBuffer in;

  Decoder(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  long number() {
    long bits = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      bits |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
  }

  int integer() {
    return Math.toIntExact(number());
  }

  long sparse() {
    long value = 0;
    for (int mask = in.get() & 0xff; mask != 0; mask &= mask - 1) {
      value |= (in.get() & 0xffL) << (8 * Integer.numberOfTrailingZeros(mask));
    }
    return value;
  }

  long bits(int count) {
    long value = 0;
    for (int shift = 0; shift < count; shift += 8) {
      value |= (in.get() & 0xffL) << shift;
    }
    return value;
  }

  byte[] bytes() {
    byte[] bytes = new byte[integer()];
    in.get(bytes);
    return bytes;
  }

  String text() {
    int number = integer();
    if (number == words.size()) {
      words.add(new String(bytes(), StandardCharsets.UTF_8));
    }
    return words.get(number);
  }
}
