package segcom.internal.topology;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a run's files come from. A cluster's workers are given those that the client read. */
public interface Source {
  Source DISK = Files::newInputStream;

  InputStream open(Path file) throws IOException;
}
