package segcom.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * An output file that appears whole or not at all. It is written beside its place and moved there
 * by {@link #commit}; closing it without that, or the end of the program, removes it.
 */
public final class AtomicFile implements AutoCloseable {
  /** What to write. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Names of files that the shell has opened, perhaps to append to. */
  private static final Pattern INHERITED = Pattern.compile("/dev/stderr|/(dev|proc/self)/fd/\\d+");

  private final Path target;
  private final Path draft;
  private final OutputStream stream;

  /**
   * Starts a file, and makes its folder if need be.
   *
   * @throws BadInputException if no file can be made there
   */
  public AtomicFile(Path path) {
    try {
      if (Files.isDirectory(path)) {
        throw new BadInputException("cannot write " + path + ": it is a folder");
      }
      // A stream, a pipe or a device must be written to, not replaced.
      boolean special =
          isStandardOutput(path)
              || INHERITED.matcher(path.toString()).matches()
              || (Files.exists(path) && !Files.isRegularFile(path));
      target = special || !Files.exists(path) ? path : path.toRealPath();
      String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
      draft = special ? path : target.resolveSibling(".segcom-" + suffix + ".tmp");
      if (!special) {
        Path folder = requireNonNull(draft.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        draft.toFile().deleteOnExit();
      }
      stream = new BufferedOutputStream(open(draft), 1 << 16);
    } catch (IOException e) {
      throw new BadInputException("cannot write " + path + ": " + reason(e));
    }
  }

  public static boolean isStandardOutput(Path path) {
    return Set.of("-", "/dev/stdout").contains(path.toString());
  }

  private static OutputStream open(Path file) throws IOException {
    if (!isStandardOutput(file)) {
      return Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    return new FileOutputStream(FileDescriptor.out) {
      @Override
      public void close() {
        // The rest of the program may still print.
      }
    };
  }

  public static void write(Path path, Content content) {
    try (AtomicFile file = new AtomicFile(path)) {
      try {
        content.writeTo(file.stream);
      } catch (IOException e) {
        throw file.failure(e);
      }
      file.commit();
    }
  }

  public OutputStream stream() {
    return stream;
  }

  public void commit() {
    try {
      stream.close();
      if (!draft.equals(target)) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A failure to write this file, worded for the user. */
  public UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write " + target + ": " + reason(cause), cause);
  }

  @Override
  public void close() {
    try (stream) {
      if (!draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileSystemException failure) {
      return Objects.requireNonNullElse(failure.getReason(), "its folder cannot be made");
    }
    return String.valueOf(e.getMessage());
  }
}
