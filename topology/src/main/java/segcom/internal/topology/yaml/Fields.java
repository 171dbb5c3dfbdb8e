package segcom.internal.topology.yaml;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import segcom.internal.topology.Mistake;
import segcom.internal.topology.Mistakes;
import segcom.internal.topology.Names;
import segcom.internal.topology.Place;

/** A mapping whose keys are known beforehand, and match in any letter case. */
public final class Fields {
  private final Place place;
  private final Mistakes mistakes;
  private final Map<String, Node> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Mistake> misspelt = new HashMap<>();

  /** Reads a mapping, and adds a mistake for each key that is not one of these. */
  public Fields(Node mapping, List<String> keys, Mistakes mistakes) {
    this.place = mapping.place();
    this.mistakes = mistakes;
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    known.addAll(keys);
    for (Node.Entry entry : mapping.entries()) {
      if (known.contains(entry.name())) {
        values.put(entry.name(), entry.value());
      } else {
        Mistake unknown = unknownKey(entry.key(), keys);
        Names.nearest(entry.name(), keys).forEach(key -> misspelt.put(key, unknown));
        mistakes.add(unknown);
      }
    }
  }

  /** The mistake for a key that is not one of these. */
  public static Mistake unknownKey(Node key, Collection<String> keys) {
    String hint =
        key.text().contains(":") ? "; put a space after the colon" : Names.hint(key.text(), keys);
    return key.place().error("unknown key '" + key.text() + "'" + hint);
  }

  /** The value of one key of any mapping. */
  public static Optional<Node> find(Node mapping, String key) {
    for (Node.Entry entry : mapping.entries()) {
      if (entry.name().equalsIgnoreCase(key)) {
        return Optional.of(entry.value());
      }
    }
    return Optional.empty();
  }

  public Place place() {
    return place;
  }

  public Optional<Node> get(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** A value that must be there. If its key is only misspelt, that stays the one mistake. */
  public Node require(String key) {
    return get(key).orElseThrow(() -> missing(key));
  }

  private Mistake missing(String key) {
    return misspelt.getOrDefault(key, place.error("'" + key + "' is missing here"));
  }

  /** A value, or none if it is left out or has a mistake, which is kept. */
  public <T> Optional<T> read(String key, Function<Node, T> reader) {
    return mistakes.attempt(() -> get(key).map(reader), Optional.empty());
  }

  /** The entries of a value that is a mapping, or none. */
  public List<Node.Entry> entries(String key) {
    return read(key, Node::entries).orElse(List.of());
  }
}
