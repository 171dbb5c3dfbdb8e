package segcom.internal.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Finds the loops of a directed graph, by Kosaraju's two searches. */
final class Loops {
  private final List<List<Integer>> forward = new ArrayList<>();
  private final List<List<Integer>> backward = new ArrayList<>();

  Loops(int nodes) {
    for (int node = 0; node < nodes; node++) {
      forward.add(new ArrayList<>());
      backward.add(new ArrayList<>());
    }
  }

  void link(int from, int to) {
    forward.get(from).add(to);
    backward.get(to).add(from);
  }

  /** For each node, a number that it shares with all the others on its loop, or -1 if on none. */
  int[] find() {
    List<Integer> finished = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int node = 0; node < forward.size(); node++) {
      finished.addAll(search(forward, node, seen));
    }
    Collections.reverse(finished);
    seen.clear();
    int[] loops = new int[forward.size()];
    for (int root : finished) {
      List<Integer> members = search(backward, root, seen);
      members.forEach(member -> loops[member] = members.size() > 1 ? root : -1);
    }
    return loops;
  }

  /** The new nodes that one reaches, deepest first. A chain is too long to search by recursion. */
  private static List<Integer> search(List<List<Integer>> links, int root, BitSet seen) {
    record Visit(int node, Iterator<Integer> next) {}
    List<Integer> finished = new ArrayList<>();
    Deque<Visit> path = new ArrayDeque<>();
    if (!seen.get(root)) {
      seen.set(root);
      path.push(new Visit(root, links.get(root).iterator()));
    }
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (!visit.next().hasNext()) {
        finished.add(path.pop().node());
        continue;
      }
      int node = visit.next().next();
      if (!seen.get(node)) {
        seen.set(node);
        path.push(new Visit(node, links.get(node).iterator()));
      }
    }
    return finished;
  }
}
