package segcom.internal.viewer.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** The page's files, which ship inside segcom. */
public final class Assets {
  /** No folder and no second dot, so that no name leads out of this package. */
  private static final Pattern NAME = Pattern.compile("[a-z]+\\.(html|css|js)");

  private Assets() {}

  public static String text(String name) {
    return new String(find(name).orElseThrow(), StandardCharsets.UTF_8);
  }

  static Optional<byte[]> find(String name) {
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
