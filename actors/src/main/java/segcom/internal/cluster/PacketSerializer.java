package segcom.internal.cluster;

import akka.serialization.JSerializer;
import akka.util.ByteString;
import java.nio.ByteBuffer;

/** Puts packets into Artery's frames. */
public class PacketSerializer extends JSerializer {
  private static final int HEADER_BYTES = 29;
  private static final byte DATA = 0;
  private static final byte RECEIVED = 1;
  private static final byte MISSED = 2;

  @Override
  public int identifier() {
    return 3086;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object message) {
    if (message instanceof Packet.Data data) {
      return frame(DATA, data, data.number(), data.bytes());
    }
    Packet.Receipt receipt = (Packet.Receipt) message;
    return frame(
        receipt.missed() ? MISSED : RECEIVED,
        receipt,
        receipt.next(),
        ByteString.emptyByteString());
  }

  private static byte[] frame(byte kind, Packet packet, long number, ByteString bytes) {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + bytes.size());
    out.put(kind)
        .putLong(packet.from())
        .putLong(packet.to())
        .putInt(packet.round())
        .putLong(number);
    bytes.copyToBuffer(out);
    return out.array();
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte kind = in.get();
    long from = in.getLong();
    long to = in.getLong();
    int round = in.getInt();
    long number = in.getLong();
    return kind == DATA
        ? new Packet.Data(from, to, round, number, ByteString.fromByteBuffer(in))
        : new Packet.Receipt(from, to, round, number, kind == MISSED);
  }
}
