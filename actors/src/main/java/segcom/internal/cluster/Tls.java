package segcom.internal.cluster;

import akka.remote.artery.tcp.SSLEngineProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import scala.Option;
import segcom.internal.io.BadInputException;

/**
 * Mutual TLS from PEM files. Whoever holds a certificate that the cluster's own authority signed is
 * a member, under any host name.
 */
public final class Tls implements SSLEngineProvider {
  /** Akka's own choice. In it both sides learn of a refusal during the handshake. */
  private static final String[] PROTOCOLS = {"TLSv1.2"};

  private static final String[] CIPHERS = {
    "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384", "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384"
  };
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----");
  private static final int MAX_FILE_BYTES = 1 << 20;

  private final SSLContext context;

  private Tls(SSLContext context) {
    this.context = context;
  }

  /**
   * Reads a node's certificate and key, and the certificate of the cluster's authority.
   *
   * @throws BadInputException if a file is at fault
   */
  public static Tls read(Path certificate, Path key, Path authority) {
    List<X509Certificate> chain = certificates(certificate);
    X509Certificate own = chain.get(0);
    try {
      own.checkValidity();
    } catch (CertificateException e) {
      throw new BadInputException(
          "%s: the certificate is valid only from %s to %s"
              .formatted(
                  certificate, own.getNotBefore().toInstant(), own.getNotAfter().toInstant()));
    }
    try {
      char[] noPassword = {};
      KeyStore keys = emptyStore();
      keys.setKeyEntry("node", key(key, own), noPassword, chain.toArray(X509Certificate[]::new));
      KeyManagerFactory identity = KeyManagerFactory.getInstance("SunX509");
      identity.init(keys, noPassword);
      KeyStore authorities = emptyStore();
      for (X509Certificate trusted : certificates(authority)) {
        authorities.setCertificateEntry("authority" + authorities.size(), trusted);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(authorities);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
      return new Tls(context);
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(certificate + ": cannot be used for TLS: " + e.getMessage());
    }
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> found = new ArrayList<>();
    try {
      for (Matcher pem = CERTIFICATE.matcher(text(file)); pem.find(); ) {
        InputStream der = new ByteArrayInputStream(Base64.getMimeDecoder().decode(pem.group(1)));
        found.add(
            (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(der));
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw new BadInputException(file + ": the certificate is damaged");
    }
    if (found.isEmpty()) {
      throw new BadInputException(file + ": holds no PEM certificate (BEGIN CERTIFICATE)");
    }
    return found;
  }

  private static PrivateKey key(Path file, X509Certificate certificate) {
    Matcher pem = KEY.matcher(text(file));
    if (!pem.find()) {
      throw new BadInputException(
          file
              + ": holds no unencrypted PKCS #8 key (BEGIN PRIVATE KEY); convert a key with"
              + " openssl pkcs8 -topk8 -nocrypt");
    }
    String algorithm = certificate.getPublicKey().getAlgorithm();
    String fault = file + ": is not the certificate's own EC or RSA key";
    try {
      PKCS8EncodedKeySpec der =
          new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1)));
      PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(der);
      Signature signature =
          Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      if (!signature.verify(signed)) {
        throw new BadInputException(fault);
      }
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInputException(fault);
    }
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zero bytes, PEM that Windows saved as UTF-16 is ASCII again.
      return new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.ISO_8859_1)
          .replace("\0", "");
    } catch (IOException e) {
      throw new BadInputException(
          file + (e instanceof NoSuchFileException ? ": no such file" : ": cannot be read"));
    }
  }

  /** Shakes hands on an open connection, and closes it. */
  void shakeHands(Socket plain, Endpoint peer) throws IOException {
    try (SSLSocket socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(plain, peer.hostname(), peer.port(), true)) {
      socket.setEnabledProtocols(PROTOCOLS);
      socket.setEnabledCipherSuites(CIPHERS);
      socket.startHandshake();
    }
  }

  @Override
  public SSLEngine createServerSSLEngine(String hostname, int port) {
    SSLEngine engine = engine(false);
    engine.setNeedClientAuth(true);
    return engine;
  }

  @Override
  public SSLEngine createClientSSLEngine(String hostname, int port) {
    return engine(true);
  }

  private SSLEngine engine(boolean client) {
    SSLEngine engine = context.createSSLEngine();
    engine.setUseClientMode(client);
    engine.setEnabledProtocols(PROTOCOLS);
    engine.setEnabledCipherSuites(CIPHERS);
    return engine;
  }

  @Override
  public Option<Throwable> verifyClientSession(String hostname, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String hostname, SSLSession session) {
    return Option.empty();
  }
}
