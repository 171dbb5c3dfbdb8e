package segcom.internal.cluster;

import akka.actor.Address;
import akka.cluster.Member;

/**
 * A member of the cluster. A node that starts again at the same address is another peer.
 *
 * @param threads how many it offers as a worker; 0 for a client
 */
record Peer(String address, long uid, int threads) {
  /** A worker's role is this and its number of threads, which all members thus learn at once. */
  static final String WORKER_ROLE = "worker-";

  static Peer of(Member member) {
    int threads =
        member.getRoles().stream()
            .filter(role -> role.startsWith(WORKER_ROLE))
            .mapToInt(role -> Integer.parseInt(role.substring(WORKER_ROLE.length())))
            .sum();
    Address address = member.address();
    return new Peer(
        address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow(),
        member.uniqueAddress().longUid(),
        threads);
  }

  boolean isWorker() {
    return threads > 0;
  }

  @Override
  public String toString() {
    return (isWorker() ? "worker " : "client ") + address;
  }
}
