package segcom.internal.topology;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Where a run's files come from. A cluster's workers are given those that the client read. */
public interface Source {
  Source DISK = Files::newInputStream;

  InputStream open(Path file) throws IOException;

  /**
   * A whole file.
   *
   * @param named where the user named it
   * @throws Mistake if it cannot be read, or is over the limit
   */
  default byte[] read(Path file, int mebibytes, Place named) {
    try (InputStream in = open(file)) {
      byte[] bytes = in.readNBytes(mebibytes << 20);
      if (in.read() >= 0) {
        throw named.error(file + " is over the limit of " + mebibytes + " MiB");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw named.error("cannot read " + file + ": there is no such file");
    } catch (AccessDeniedException e) {
      throw named.error("cannot read " + file + ": permission denied");
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
      throw named.error("cannot read " + file + ": " + reason);
    }
  }
}
