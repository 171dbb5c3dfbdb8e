package segcom.internal.topology.board;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import segcom.internal.topology.Source;
import segcom.internal.topology.yaml.Node;
import segcom.internal.topology.yaml.Values;

/** A stock board, or a user's. */
record BoardFile(Path path, Source source) {
  private static final Pattern PATH = Pattern.compile("[./\\\\]");

  /** The stock board with such a name, or the file if the name has a dot or a slash. */
  static Optional<BoardFile> find(Node name, Path folder, Source source) {
    return PATH.matcher(name.text()).find()
        ? Optional.of(new BoardFile(Values.path(name, folder), source))
        : Boards.STOCK.find(name.text()).map(path -> new BoardFile(path, Boards.STOCK));
  }

  /** The same for all the ways to write one path. */
  BoardFile normalized() {
    return new BoardFile(path.toAbsolutePath().normalize(), source);
  }

  Path folder() {
    return Objects.requireNonNullElse(path.getParent(), Path.of(""));
  }

  /** The file's name without its ending. */
  String name() {
    return String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
