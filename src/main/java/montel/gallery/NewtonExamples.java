package montel.gallery;

/** Newton's method. */
final class NewtonExamples {
  private static final String CUBIC_FAMILY =
      """
      set a to -1/2 + c.
      set b to -1/2 - c.
      iterate z - (z-1)(z-a)(z-b) /
        diff((z-1)(z-a)(z-b)) until z stops.
      if z = 1 then [Root 1 | gold].
      if z = a then [Root a | teal].
      if z = b then [Root b | crimson].""";

  static final Chapter CHAPTER =
      new Chapter(
          "Newton’s method",
          new Example(
                  "The cube roots of 1",
                  "Each point has the colour of the root that it finds. Wherever two basins meet, so does the third.",
                  method("z^3 - 1"))
              .view("0", "0", "3"),
          new Example(
                  "Eight roots",
                  "The roots of z⁸ + 15z⁴ − 16 lie on two circles. The script leaves the derivative to diff.",
                  method("z^8 + 15z^4 - 16"))
              .view("0", "0", "4.4"),
          new Example(
                  "Where Newton fails",
                  "For z³ − 2z + 2 the black regions never find a root: they fall into the cycle 0, 1.",
                  method("z^3 - 2z + 2"))
              .view("0", "0", "3.6")
              .with("orbit", "0.1+0.05i"),
          new Example(
                  "Roots to drag",
                  "Each default is a point on the picture. Move a root and watch the basins follow.",
                  """
              default p to 1.
              default q to -0.6 + 0.9i.
              default r to -0.9 - 0.5i.
              default s to 0.3 - i.
              iterate z - 1/(1/(z-p) + 1/(z-q) + 1/(z-r) + 1/(z-s))
              until z stops.""")
              .view("0", "0", "3.2"),
          new Example(
                  "Over-relaxation",
                  "Steps of a complex length twist the basins of z⁵ − 1 into spirals.",
                  """
              default step to 1 + 0.6i.
              iterate z - step*(z^5 - 1)/diff(z^5 - 1)
              until z stops.""")
              .view("0", "0", "3"),
          new Example(
                  "The zeros of the sine",
                  "Infinitely many basins, one for each multiple of π, crowd between any two neighbours.",
                  "iterate z - sin(z)/cos(z) until z stops.")
              .view("1.5707963", "0", "0.95"),
          new Example(
                  "The cubic Newton family",
                  "Each point is a cubic, coloured by the root that Newton’s method finds from the free critical point 0.",
                  CUBIC_FAMILY)
              .view("0", "0", "3.6")
              .c("0", "0.33332")
              .otherView("0", "0", "2.4"),
          new Example(
                  "A Mandelbrot set among the cubics",
                  "For these cubics Newton’s method has an attracting cycle that is no root.",
                  CUBIC_FAMILY)
              .view("0", "0.3315", "0.03")
              .c("0", "0.33332")
              .otherView("0", "0", "0.5"));

  private NewtonExamples() {}

  static String method(String function) {
    return "iterate z - (" + function + ")/diff(" + function + ")\nuntil z stops.";
  }
}
