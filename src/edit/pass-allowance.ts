// The line of an error takes a pass over the text, if that has changed. A loop of edits that catches
// errors would so take quadratic time, and these passes therefore draw on an allowance.

const FIRST_UNITS = 1 << 22;
/** The allowance may be overdrawn by this many passes, so that the first errors in a text of any length have lines. */
const OVERDRAWN_PASSES = 8;
/** Each edit adds this much, which takes about as long to read as an exception takes to make. */
const UNITS_PER_EDIT = 1024;

/** How many units of text an editor may still read to find the lines of errors. */
export class PassAllowance {
  private units = FIRST_UNITS;

  addForEdit(): void {
    this.units += UNITS_PER_EDIT;
  }

  /** Pays for a pass over a text of this length, or gives false. */
  tryPass(length: number): boolean {
    if (this.units < -OVERDRAWN_PASSES * length) return false;
    this.units -= length;
    return true;
  }
}
