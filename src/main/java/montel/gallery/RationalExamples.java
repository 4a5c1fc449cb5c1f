package montel.gallery;

/** Rational maps. */
final class RationalExamples {
  static final String MCMULLEN =
      """
      par set z to c^(1/6).
      iterate z^3 + c/z^3 until z escapes.""";

  static final Chapter CHAPTER =
      new Chapter(
          "Rational maps",
          new Example(
                  "c²z²/(z³ − 1)",
                  "The origin always attracts. The parameter plane follows a free critical point, a cube root of −2.",
                  """
              par set z to (-2)^(1/3).
              iterate c^2*z^2/(z^3 - 1) until z vanishes.""")
              .view("0", "0", "5.6")
              .c("1.3", "0.7")
              .otherView("0", "0", "7")
              .with("minRadius", "0.001")
              // Orbits wander for so long that an automatic limit would rise to 256,000.
              .iterations(1000),
          new Example(
                  "The McMullen family",
                  "A pole added to z³. Around the central hole lie rings of carpets and small Mandelbrot sets.",
                  MCMULLEN)
              .view("0", "0", "0.56")
              .c("0", "0.125")
              .otherView("0", "0", "2.6")
              .palette("lagoon"),
          new Example(
                  "A Sierpiński carpet",
                  "When the critical orbits escape through the trap door at 0, the Julia set is a carpet.",
                  """
              par set z to c^(1/4).
              iterate z^2 + c/z^2 until z escapes.""")
              .julia("-0.0625", "0")
              .view("0", "0", "2.5")
              .otherView("-0.08", "0", "0.7")
              .palette("ember"),
          new Example(
                  "A Herman ring",
                  "Between the basins of 0 and ∞ lies a ring on which the map is an irrational rotation.",
                  """
              iterate exp(2*pi*i*0.6151732)
                * z^2*(z - 4)/(1 - 4z)
              until z escapes or z vanishes.
              if z escapes then [To ∞ | #8fd0f0]
              else if z vanishes then [To 0 | orange].""")
              .view("2.2", "0", "10")
              .with("maxRadius", "100")
              .with("minRadius", "0.01")
              .with("orbit", "1.2")
              .with("orbitLength", "1000"),
          new Example(
                  "A magnet",
                  "The renormalisation map of the Potts model on a diamond lattice, with c states per spin.",
                  """
              iterate ((z^2 + c - 1)/(2z + c - 2))^2
              until z escapes or z = 1.""")
              .view("1.3", "0", "5")
              .c("1.2", "1.4")
              .otherView("0", "0", "12")
              .with("maxRadius", "1000")
              .with("basins", "0"));

  private RationalExamples() {}
}
