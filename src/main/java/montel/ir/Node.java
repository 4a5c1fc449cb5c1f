package montel.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An immutable node of an expression graph. Nodes of the same structure are equal, by a 128-bit
 * fingerprint, so a map keyed by node shares common subexpressions and compares in constant time.
 */
public abstract class Node<N extends Node<N>> {
  private final List<N> args;
  private final long low;
  private final long high;

  /** The label and the datum stand for whatever, besides its arguments, tells this node apart. */
  protected Node(int label, long datum, List<N> args) {
    this.args = args;
    long a = mix(mix(label + 1) ^ datum);
    long b = mix(mix(datum + 0x632BE59BD9B4E019L) + label);
    for (int i = 0; i < args.size(); i++) {
      Node<N> arg = args.get(i);
      a = mix(a * 3 + arg.low);
      b = mix(b * 5 ^ arg.high);
    }
    low = a;
    high = b;
  }

  /** A 64-bit hash of a text, for use as a datum. */
  protected static long datum(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash * 31 + text.charAt(i));
    }
    return hash;
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants. */
  private static long mix(long value) {
    long x = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return (x ^ (x >>> 31)) + 0x9E3779B97F4A7C15L;
  }

  /**
   * Each distinct node under the roots once, after its arguments. Graphs can be deep: no recursion.
   */
  public static <N extends Node<N>> List<N> postOrder(Collection<N> roots) {
    return postOrder(roots, Set.of());
  }

  /** The same, leaving out the known nodes and whatever is reached only through them. */
  public static <N extends Node<N>> List<N> postOrder(Collection<N> roots, Set<N> known) {
    List<N> order = new ArrayList<>();
    Set<N> done = new HashSet<>();
    List<N> path = new ArrayList<>();
    for (N root : roots) {
      if (!done.contains(root) && !known.contains(root)) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int depth = path.size();
        List<N> args = path.get(depth - 1).args();
        for (int i = 0; i < args.size() && path.size() == depth; i++) {
          if (!done.contains(args.get(i)) && !known.contains(args.get(i))) {
            path.add(args.get(i));
          }
        }
        if (path.size() == depth) {
          N node = path.remove(depth - 1);
          done.add(node);
          order.add(node);
        }
      }
    }
    return order;
  }

  public final List<N> args() {
    return args;
  }

  public final N arg(int index) {
    return args.get(index);
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof Node<?> node && low == node.low && high == node.high;
  }

  @Override
  public final int hashCode() {
    return (int) low;
  }
}
