package montel.gallery;

/** Maps of two complex variables, and systems in real mode. */
final class TwoVariableExamples {
  private static final String REAL_HENON =
      """
      {real}
      iterate (1 - a*x^2 + y, b*x)
      until (x, y) escapes.""";

  static final Chapter CHAPTER =
      new Chapter(
          "Two variables, complex or real",
          new Example(
                  "A complex Hénon map",
                  "The bounded orbits of a map of ℂ², seen in the unstable manifold of a saddle point.",
                  """
              default a to 0.2.
              default b to -0.75 + 0.5i.
              // A saddle (p, p), and its eigenvalue m.
              set p to (1 + a + sqrt((1 + a)^2 - 4b))/2.
              set m to p + sqrt(p^2 - a).
              set w to p + z/m^9.
              set z to p + z/m^8.
              do
                set u to z^2 + b - a*w.
                set w to z.
                set z to u.
              until z escapes.""")
              .view("-16", "8", "44")
              .with("maxRadius", "100"),
          new Example(
                  "Hénon’s attractor",
                  "At a = 1.4, b = 0.3 an orbit that does not escape is drawn onto a strange attractor.",
                  REAL_HENON)
              .julia("1.4", "0.3")
              .view("0", "0", "3.4")
              .otherView("1", "0", "3")
              .with("maxRadius", "100")
              .iterations(200)
              .with("orbit", "0")
              .with("orbitLength", "3000"),
          new Example(
                  "A pendulum over three magnets",
                  "Let the bob go from a point: its colour names the magnet above which it comes to rest.",
                  """
              {real}
              do
                set p to 1/sqrt((x - 1)^2 + y^2 + 0.1)^3.
                set q to 1/sqrt((x + 0.5)^2 + (y - 0.866)^2 + 0.1)^3.
                set r to 1/sqrt((x + 0.5)^2 + (y + 0.866)^2 + 0.1)^3.
                set k to 0.5 + p + q + r.
                set u to 0.98u + 0.1(p - q/2 - r/2 - k*x).
                set v to 0.98v + 0.1(0.866(q - r) - k*y).
                set (x, y) to (x + 0.1u, y + 0.1v).
              until u^2 + v^2 < 0.5 and k > 20.
              if p > 15 then [East | gold]
              else if q > 15 then [North | crimson]
              else [South | teal].""")
              .view("0", "0", "7")
              .iterations(2000),
          new Example(
                  "A Lyapunov fractal",
                  "The logistic map with rates a and b in turn, coloured by its Lyapunov exponent. Chaos is black.",
                  """
              {real}
              par set x to 0.5.
              repeat 50 times:
                set x to a*x*(1 - x).
                set x to b*x*(1 - x).
              end.
              repeat 100 times:
                set d to a*(1 - 2x).
                set x to a*x*(1 - x).
                set sum to sum + log(|d*b*(1 - 2x)|).
                set x to b*x*(1 - x).
              end.
              report sum/200.
              if sum > 0 then fail.""")
              .view("3", "3", "2")
              .with("colouring", "value")
              .alone());

  private TwoVariableExamples() {}
}
