package segcom.internal.cli;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import segcom.internal.cluster.Packet;
import segcom.internal.cluster.PacketSerializer;

/** Loses every third packet once: Artery drops a message that cannot be serialized. */
public final class LossySerializer extends PacketSerializer {
  static final String SETTINGS =
      "akka.actor.serializers.segcom = " + LossySerializer.class.getName();

  private final Set<List<Long>> dropped = ConcurrentHashMap.newKeySet();

  @Override
  public byte[] toBinary(Object message) {
    if (message instanceof Packet.Data data
        && data.bytes().nonEmpty()
        && data.number() % 3 == 1
        && dropped.add(List.of(data.to(), data.number()))) {
      throw new IllegalStateException("lost on purpose");
    }
    return super.toBinary(message);
  }
}
