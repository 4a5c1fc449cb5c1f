package montel.gallery;

/** Polynomials of higher degree, and quadratic maps with a reflection or a fold. */
final class PolynomialExamples {
  static final String CUBIC = "iterate z^3 + c until z escapes.";
  static final String TRICORN = "iterate bar(z)^2 + c until z escapes.";
  static final String LOGISTIC = "par set z to 1/2.\niterate c*z*(1 - z) until z escapes.";
  private static final String BURNING_SHIP =
      "iterate (|re(z)| + i*|im(z)|)^2 + c\nuntil z escapes.";

  static final Chapter CHAPTER =
      new Chapter(
          "Higher powers, reflections and folds",
          new Example(
                  "The cubic Multibrot set",
                  "For z³ + c the parameter plane has twofold symmetry, and every Julia set threefold.",
                  CUBIC)
              .view("0", "0", "3")
              .c("0.41", "0.005")
              .otherView("0", "0", "2.8")
              .palette("lagoon"),
          new Example(
                  "A Julia set of degree 6",
                  "Six arms, since the map takes the same value at z and at each of its turns by 60°.",
                  "iterate z^6 + c until z escapes.")
              .julia("0.736", "-0.417355")
              .view("0", "0", "2.6")
              .otherView("0", "0", "2.7")
              .palette("ember"),
          new Example(
                  "Two critical points",
                  "A slice of the cubics that have a Siegel disc. Flags tell which critical orbit escapes.",
                  """
              // The critical points are 1 and c.
              set m to exp(i*pi*(sqrt(5) - 1)).
              par set z to 1.
              iterate m*z*(1 - (1 + 1/c)*z/2 + z^2/(3c))
              until z escapes.
              par if z escapes then [1 escapes | orange]
              else block
                set z to c.
                iterate m*z*(1 - (1 + 1/c)*z/2 + z^2/(3c))
                until z escapes.
                if z escapes then [c escapes | #8fd0f0].
              end.""")
              .view("3.4", "0.6", "15")
              .c("3", "0")
              .otherView("3", "0", "11")
              .with("maxRadius", "1000")
              .iterations(400),
          new Example(
                  "The logistic map",
                  "The population model cz(1 − z), with complex growth rates. Periods double along the real axis.",
                  LOGISTIC)
              .view("1", "0", "6.4")
              .c("2.97", "0.26")
              .otherView("0.5", "0", "1.2"),
          new Example(
                  "The tricorn",
                  "Conjugating z before squaring gives three corners, and arcs of parabolic parameters.",
                  TRICORN)
              .view("-0.35", "0", "3.8")
              .c("0.37", "0.8")
              .otherView("0", "0", "3.4")
              .palette("lagoon"),
          new Example(
                  "The Burning Ship",
                  "Folding the plane into one quadrant before squaring breaks analyticity. Shown with the imaginary axis down.",
                  BURNING_SHIP)
              .view("-0.45", "-0.5", "3.4")
              .with("reflect", "1")
              .c("-0.6", "-1.05")
              .palette("ember"),
          new Example(
                  "A ship of the armada",
                  "A small copy of period 3 sails the Burning Ship’s antenna under tall masts.",
                  BURNING_SHIP)
              .view("-1.755", "-0.035", "0.115")
              .with("reflect", "1")
              .alone()
              .palette("ember"));

  private PolynomialExamples() {}
}
