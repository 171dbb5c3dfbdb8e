package segcom.internal.cluster;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import segcom.internal.io.BadInputException;

/**
 * Where a node listens. It is kept as a number, because Akka takes {@code localhost} and {@code
 * 127.0.0.1} for different nodes.
 *
 * @param port 0 for any free one
 */
public record Endpoint(InetAddress host, int port) {
  private static final Pattern FORM = Pattern.compile("(\\[[^\\]]+]|[^:\\s]+):(\\d{1,5})");

  /** Reads {@code HOST:PORT}, which the user gave with a flag. */
  public static Endpoint parse(String flag, String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches() || Integer.parseInt(form.group(2)) > 65_535) {
      throw new BadInputException(
          flag + " " + text + ": give HOST:PORT, such as 127.0.0.1:2551, with a port up to 65535");
    }
    try {
      return new Endpoint(InetAddress.getByName(form.group(1)), Integer.parseInt(form.group(2)));
    } catch (UnknownHostException e) {
      throw new BadInputException(flag + " " + text + ": no host is called " + form.group(1));
    }
  }

  /** The host as it stands in a URI. */
  String hostname() {
    return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
  }

  @Override
  public String toString() {
    return hostname() + ":" + port;
  }
}
