package dev.lockstep.tla.internal.tlc;

import tlc2.tool.TLCState;
import tlc2.util.FP64;
import tlc2.value.IMVPerm;
import tlc2.value.IValue;

/**
 * A state's fingerprint, made from TLC's fingerprints of its variables, which an {@link Interned}
 * value keeps. Under symmetry it is that of the state's image whose list of those is least.
 */
final class Fingerprints {
  /** The symmetry group but for the identity. Image 0 is the value itself. */
  private final IMVPerm[] permutations;

  Fingerprints(IMVPerm[] permutations) {
    this.permutations = permutations;
  }

  long of(TLCState state) {
    int[] images = new int[permutations.length + 1];
    for (int i = 0; i < images.length; i++) {
      images[i] = i;
    }
    int tied = images.length;
    long print = 0;
    for (IValue value : Lookups.values(state)) {
      long[] known = known(value);
      long least = Long.MAX_VALUE;
      int stillTied = 0;
      for (int i = 0; i < tied; i++) {
        int image = images[i];
        if (known[image] == 0) {
          known[image] = ofImage(value, image);
        }
        if (known[image] < least) {
          least = known[image];
          stillTied = 0;
        }
        if (known[image] == least) {
          images[stillTied++] = image;
        }
      }
      tied = stillTied;
      print = mixed(print + least);
    }
    return print;
  }

  /** Returns the fingerprints of the value's images, with 0 for those that nobody has needed. */
  private long[] known(IValue value) {
    Interned entry = ValueTable.entryOf(value);
    // Small numbers and the Booleans outlive a model, and may have another model's entry.
    if (entry == null || value.isAtom()) {
      long[] prints = new long[permutations.length + 1];
      // TLC relies on this to write a lazy value out, before the state is shared or stored.
      prints[0] = ofImage(value, 0);
      return prints;
    }
    if (entry.prints.length == 0) {
      entry.prints = new long[permutations.length + 1];
    }
    return entry.prints;
  }

  private long ofImage(IValue value, int image) {
    return (image == 0 ? value : value.permute(permutations[image - 1])).fingerPrint(FP64.New());
  }

  /**
   * SplitMix64's bijection. TLC's fingerprints are linear, so that without it a change to one
   * variable could undo a change to another.
   */
  private static long mixed(long bits) {
    long mixed = bits + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
