package montel.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads binary STL files. */
public final class Meshes {
  private record Vertex(double x, double y, double z) {}

  private Meshes() {}

  /** The enclosed volume, having checked that each edge is on two triangles, once each way. */
  public static double watertightVolume(byte[] stl) {
    ByteBuffer bytes = ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(84 + 50 * bytes.getInt(80), stl.length);
    Set<List<Vertex>> edges = new HashSet<>();
    double volume = 0;
    for (int at = 84; at < stl.length; at += 50) {
      Vertex a = vertex(bytes, at + 12);
      Vertex b = vertex(bytes, at + 24);
      Vertex c = vertex(bytes, at + 36);
      for (List<Vertex> edge : List.of(List.of(a, b), List.of(b, c), List.of(c, a))) {
        assertTrue(!edge.get(0).equals(edge.get(1)) && edges.add(edge), "edges are distinct");
      }
      volume +=
          a.x * (b.y * c.z - b.z * c.y)
              + a.y * (b.z * c.x - b.x * c.z)
              + a.z * (b.x * c.y - b.y * c.x);
    }
    edges.forEach(edge -> assertTrue(edges.contains(List.of(edge.get(1), edge.get(0))), "a hole"));
    return volume / 6;
  }

  private static Vertex vertex(ByteBuffer bytes, int at) {
    return new Vertex(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8));
  }
}
