package segcom.internal.runtime;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Hides the cluster's libraries from a local run. Akka parses every {@code reference.conf} and
 * manifest that its class loader shows, and starts the extensions that they name.
 */
final class LocalLoader extends ClassLoader {
  private static final Pattern CLUSTER_JAR =
      Pattern.compile(
          "/(akka-(cluster|coordination|distributed-data|pki|protobuf|remote|stream)|ssl-config)"
              + "[^/]*\\.jar!/");

  LocalLoader() {
    super(LocalLoader.class.getClassLoader());
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> urls = Collections.list(super.getResources(name));
    urls.removeIf(url -> CLUSTER_JAR.matcher(url.toString()).find());
    return Collections.enumeration(urls);
  }
}
