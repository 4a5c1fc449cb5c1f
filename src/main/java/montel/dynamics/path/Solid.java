package montel.dynamics.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import montel.base.InputException;

/**
 * Stacks filled Julia sets into a solid, by marching tetrahedra. Every cube is cut into the same
 * six tetrahedra, so neighbours agree on their faces, and the stack is padded with empty cells: the
 * surface is closed, and each edge is on exactly two triangles.
 */
public final class Solid {
  /** A cell is this many pixels each way. Their number is odd, so no cell is exactly half full. */
  public static final int PIXELS_PER_CELL = 3;

  /** The solid's height, and the width of the view that it is cut from. */
  public static final double MILLIMETRES = 100;

  /** The corners of each tetrahedron, as bits for x, y and z. */
  private static final int[][] TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
  };

  /** The empty layers lie this close to the ends, which makes those flat. */
  private static final double LID = 0.02;

  private final Stl stl = new Stl();
  private final int cells;
  private final int layers;
  private final int stride;
  private int added;

  /** The share of each cell that is inside, less a half, in the last two layers. */
  private final double[][] fill = new double[2][];

  private final double[] heights = {0, 0};

  public Solid(int cells, int layers) {
    this.cells = cells;
    this.layers = layers;
    stride = cells + 2;
    fill[1] = emptyLayer();
  }

  /** Adds a square picture's counts, row by row from the top. Count 0 is inside. */
  public void add(int[] counts) {
    double[] layer = emptyLayer();
    int side = cells * PIXELS_PER_CELL;
    for (int i = 0; i < side * side; i++) {
      int row = cells - i / side / PIXELS_PER_CELL;
      layer[row * stride + i % side / PIXELS_PER_CELL + 1] +=
          counts[i] == 0 ? 1.0 / (PIXELS_PER_CELL * PIXELS_PER_CELL) : 0;
    }
    march(layer, LID + MILLIMETRES * added++ / (layers - 1));
  }

  /** The STL file, once every layer is added. Throws InputException if all are empty. */
  public byte[] finish() {
    march(emptyLayer(), MILLIMETRES + 2 * LID);
    if (stl.triangles() == 0) {
      throw new InputException(
          "The solid is empty: in this view every point finishes within the solid's iterations."
              + " Lower them to thicken it, or move the path into the set.");
    }
    return stl.bytes();
  }

  private double[] emptyLayer() {
    double[] layer = new double[stride * stride];
    Arrays.fill(layer, -0.5);
    return layer;
  }

  private void march(double[] layer, double height) {
    fill[0] = fill[1];
    fill[1] = layer;
    heights[0] = heights[1];
    heights[1] = height;
    for (int y = 0; y <= cells; y++) {
      for (int x = 0; x <= cells; x++) {
        int inside = 0;
        for (int corner = 0; corner < 8; corner++) {
          inside += value(x, y, corner) > 0 ? 1 : 0;
        }
        for (int i = 0; inside % 8 != 0 && i < TETRAHEDRA.length; i++) {
          cut(x, y, TETRAHEDRA[i]);
        }
      }
    }
  }

  private double value(int x, int y, int corner) {
    return fill[corner >> 2][(y + (corner >> 1 & 1)) * stride + x + (corner & 1)];
  }

  private double[] position(int x, int y, int corner) {
    double cell = MILLIMETRES / cells;
    return new double[] {
      (x + (corner & 1)) * cell, (y + (corner >> 1 & 1)) * cell, heights[corner >> 2]
    };
  }

  /** The surface crosses each edge from an inner corner to an outer one: three edges, or four. */
  private void cut(int x, int y, int[] corners) {
    List<double[]> crossings = new ArrayList<>();
    List<double[]> outwards = new ArrayList<>();
    for (int inner : corners) {
      for (int outer : corners) {
        if (value(x, y, inner) > 0 && value(x, y, outer) < 0) {
          double share = value(x, y, inner) / (value(x, y, inner) - value(x, y, outer));
          double[] point = position(x, y, inner);
          double[] edge = position(x, y, outer);
          for (int i = 0; i < 3; i++) {
            edge[i] -= point[i];
            point[i] += share * edge[i];
          }
          crossings.add(point);
          outwards.add(edge);
        }
      }
    }
    for (int i = 0; i + 2 < crossings.size(); i++) {
      stl.add(crossings.get(i), crossings.get(i + 1), crossings.get(i + 2), outwards.get(i));
    }
  }
}
