/**
 * Reading and writing count how far they have come. If no choice of an `anyOf` fits, the fault that
 * is reported is that of the choice with the highest count.
 */
export const enum Progress {
  /** Is added for each value that has been accepted or entered. */
  Value = 2,
  /** Is added for a value with a fault, so that a wrong member ranks above a missing one. */
  WrongValue = 1,
}
