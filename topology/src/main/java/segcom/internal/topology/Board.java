package segcom.internal.topology;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import segcom.internal.netlist.Circuit;

/**
 * A board, ready for a host to be joined to its ports.
 *
 * @param hostType its value is the type's name, which is {@code pins} if the file gives none
 * @param settle how long a write takes to show, if the file says so
 * @param idle the levels that the file gives some ports before anything drives them
 */
public record Board(
    String name,
    String description,
    Circuit circuit,
    List<Port> ports,
    Setting hostType,
    List<Setting> hostOptions,
    OptionalLong settle,
    Map<String, Boolean> idle) {
  /** One wire of the connector, with its place in {@link Circuit#wires}. */
  public record Port(String name, int wire) {}
}
