package montel.gallery;

/** Places far below the reach of doubles. */
final class DeepExamples {
  static final Chapter CHAPTER =
      new Chapter(
          "In the depths",
          new Example(
                  "Four spirals at 10⁻²⁷",
                  "On the way down to a small copy of the Mandelbrot set, what surrounds it doubles and doubles again.",
                  QuadraticExamples.SCRIPT)
              .view(
                  "-0.7756837821046587653722678448422",
                  "0.1364673708382412812089410061756",
                  "2.0e-27")
              .alone(),
          new Example(
                  "A rosette at 10⁻⁴⁴",
                  "A copy of period 439 lies at the centre, five decades further down. Zoom in to find it.",
                  QuadraticExamples.SCRIPT)
              .view(
                  "-0.562202962447452060379265663368047426681215464391",
                  "0.642817304723033226953296782056405723599660542453",
                  "3.8e-44")
              .alone(),
          new Example(
                  "The point i at 10⁻¹⁰⁰⁰",
                  "Near a Misiurewicz point the Mandelbrot set and the Julia set agree, up to a turn and a scale.",
                  QuadraticExamples.SCRIPT)
              .view("0", "1", "1e-1000")
              .c("0", "1")
              .otherView("0", "1", "1e-1000"),
          new Example(
                  "A cubic copy at 10⁻²⁴",
                  "The whole Multibrot set of z³ + c again, with period 199.",
                  PolynomialExamples.CUBIC)
              .view("0.4084819279464121049658452940", "0.6958123750018547122103228434", "3.3e-24")
              .palette("lagoon")
              .alone(),
          new Example(
                  "The logistic map at 10⁻³¹",
                  "It is the quadratic family in another coordinate, so the same shapes appear. Any script zooms this far.",
                  PolynomialExamples.LOGISTIC)
              .view(
                  "3.54342407044557542325050243784974237",
                  "0.06824537396495501896874301298911212",
                  "2.2e-31")
              .palette("orchid")
              .alone(),
          new Example(
                  "The tricorn at 10⁻³¹",
                  "The map is not analytic in c, so its parameter plane comes out sheared in the depths.",
                  PolynomialExamples.TRICORN)
              .view(
                  "-1.22072317217438885249987739563017250",
                  "0.08371198620058923770064033347243250",
                  "1.0e-31")
              .palette("ember")
              .with("offset", "0.4")
              .alone(),
          new Example(
                  "Newton’s method at 10⁻⁵¹",
                  "However close you come to the boundary, all three basins are still there.",
                  "iterate z - (1 + 0.5i)*(z^3 - 1)/(3z^2)\nuntil z stops.")
              .view(
                  "-0.3801869831159474044616286391748835087420254130490695875",
                  "0.2596420696083275152871063642595480038927676091414148625",
                  "4.0e-51"),
          new Example(
                  "A carpet at 10⁻⁴²",
                  "The holes of a McMullen carpet never touch, at any scale.",
                  RationalExamples.MCMULLEN)
              .julia("0", "0.125")
              .view(
                  "0.7921109792620668575068154596938330537328936250",
                  "0.3431968596810984804735709512097931722328136250",
                  "8.2e-42")
              .palette("lagoon")
              .alone(),
          new Example(
                  "The sine at 10⁻²⁶",
                  "Transcendental maps go as deep as polynomials: these spirals are in a Julia set of c·sin(z).",
                  "par set z to pi/2.\niterate c*sin(z) until z escapes past 50.")
              .julia("1", "0.3")
              .view(
                  "0.437346013729370513963775437500", "0.463689542050716959809749087500", "6.3e-26")
              .alone());

  private DeepExamples() {}
}
