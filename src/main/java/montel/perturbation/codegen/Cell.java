package montel.perturbation.codegen;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;
import montel.number.FloatExp;
import montel.wasm.WasmHost;

/** Where a number's parts lie in a record of doubles; −1 for a part that it lacks. */
public record Cell(int re, int im, int exponent) {
  /** Writes (re + i·im)·2^exponent into the record at an address. */
  public void write(WasmHost host, int address, double real, double imaginary, double shift) {
    int scale = exponent < 0 ? (int) Math.max(-4000, Math.min(4000, shift)) : 0;
    host.writeDouble(address + Double.BYTES * re, FloatExp.scale(real, scale));
    if (im >= 0) {
      host.writeDouble(address + Double.BYTES * im, FloatExp.scale(imaginary, scale));
    }
    if (exponent >= 0) {
      host.writeDouble(address + Double.BYTES * exponent, shift);
    }
  }

  /** Loads the number from the record whose address each lane holds. */
  FloatExpVec gather(Vec address) {
    ComplexVec mantissa =
        new ComplexVec(address.gather(re), im < 0 ? Vec.ZERO : address.gather(im));
    return exponent < 0
        ? FloatExpVec.narrow(mantissa)
        : new FloatExpVec(mantissa, address.gather(exponent), 1);
  }
}
